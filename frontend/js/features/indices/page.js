/** @import { Scene, StandalonePage } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
/** @import { Method } from "./types.js" */
import { request } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { radios } from "../../widgets/radios.js";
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
    preparations.get(kind) ?? new Preparation(method, session.jobs, () => session.refresh());
  preparations.set(kind, work);
  const records = recordsCard(method, work);
  const options = optionsForm(method.options, (change) =>
    work.edit({ typed: { ...work.typed, ...change } }),
  );
  const view = resultView(session);
  const panel = runPanel(work, session.jobs, view.reveal);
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
 * @returns {Promise<StandalonePage>}
 */
export async function prepareIndexPage(session) {
  /** @type {Method[]} */
  const listed = await request("/api/indices");
  const methods = listed.map((method) => ({ method, ...methodSteps(session, method) }));
  let coming = true;
  const picker = radios("Kind of index", "methods", (index) => session.look({ index }));
  const body = h("div");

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
