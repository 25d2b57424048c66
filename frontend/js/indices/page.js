/** @import { Scene, StandalonePage } from "../types.js" */
/** @import { Session } from "../state/session.js" */
/** @import { Method } from "./types.js" */
import { ApiError, RETRY_MS, request } from "../api.js";
import { radios } from "../controls/radios.js";
import { h, setText } from "../dom.js";
import { optionsForm } from "./options-form.js";
import { Preparation } from "./preparation.js";
import { recordsCard } from "./records-card.js";
import { resultView } from "./result.js";
import { runPanel } from "./run-panel.js";
import { KINDS } from "./wording.js";

/** Pages are made anew when the fishery changes, and a file must outlast that. @type {Map<string, Preparation>} */
const preparations = new Map();

/** @param {Method} method */
function methodFace({ kind, summary, columns }) {
  const named = (/** @type {boolean} */ needed) =>
    columns.flatMap(({ required, label }) => (required === needed ? label.toLowerCase() : []));
  return h(
    "span",
    {},
    h("strong", {}, KINDS[kind].choice),
    h("span", {}, summary),
    h("small", {}, h("b", {}, "Needs: "), `${named(true).join(", ")}.`),
    h("small", {}, h("b", {}, "Can use: "), `${named(false).join(", ")}.`),
  );
}

/**
 * One method's steps, from its file to its result.
 * @param {Session} session
 * @param {Method} method
 */
function methodSteps(session, method) {
  const { kind } = method;
  const work =
    preparations.get(kind) ?? new Preparation(kind, session.jobs, () => session.refresh());
  preparations.set(kind, work);
  const records = recordsCard(method, work);
  const options = optionsForm(kind, (change) => work.edit({ typed: { ...work.typed, ...change } }));
  const view = resultView(session);
  const panel = runPanel(work, view.reveal);
  const settings = h(
    "section",
    { class: "card" },
    h(
      "header",
      {},
      h("h2", {}, "3. Prepare it"),
      h("p", { class: "help" }, "Every option has a default, so you can leave these closed."),
    ),
    options.element,
    panel.element,
  );
  return {
    element: h("div", { class: "stack" }, records.element, settings, view.element),
    work,
    /** @param {Scene} scene */
    update(scene) {
      const { finished } = work;
      options.update(work.typed, work.problems);
      panel.update(records.update());
      view.element.hidden = !finished;
      if (finished) view.show(finished, scene);
    },
  };
}

/**
 * From raw records to an index, for the season's TAC or a user's own fishery.
 * @param {Session} session
 * @returns {StandalonePage}
 */
export function prepareIndexPage(session) {
  /** @type {({method: Method} & ReturnType<typeof methodSteps>)[]} */
  let methods = [];
  let coming = true;
  const picker = radios("Kind of index", "methods", (index) => session.look({ index }));
  const loading = h("p", { class: "empty", role: "status" }, "Loading…");
  const body = h("div", {}, loading);

  async function load() {
    try {
      /** @type {Method[]} */
      const listed = await request("/api/indices");
      methods = listed.map((method) => ({ method, ...methodSteps(session, method) }));
      session.refresh();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      setText(loading, `${error.message} Plimsoll will keep trying.`);
      setTimeout(load, RETRY_MS);
    }
  }

  load();
  return {
    element: h(
      "div",
      { class: "stack prepare-index" },
      h(
        "div",
        { class: "page-head" },
        h("h1", {}, "Prepare an index"),
        h("p", {}, "Turn raw records into the yearly index that a procedure or a fishery needs."),
      ),
      h(
        "section",
        { class: "card" },
        h("header", {}, h("h2", {}, "1. Choose what to make")),
        picker.element,
      ),
      body,
    ),
    update(scene) {
      const find = (/** @type {string | undefined} */ kind) =>
        methods.find(({ method }) => method.kind === kind);
      const shown = find(scene.view.index) ?? methods[0];
      if (!shown) return;
      picker.update(
        methods.map(({ method: { kind } }) => ({ value: kind, label: KINDS[kind].choice })),
        shown.method.kind,
        (kind) => methodFace((find(kind) ?? shown).method),
      );
      if (shown.element.parentElement !== body) body.replaceChildren(shown.element);
      shown.update(scene);
      coming = shown.work.busy || !shown.work.preview().settled;
    },
    state: () => (coming ? "coming" : "current"),
  };
}
