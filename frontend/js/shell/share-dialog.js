/** @import { Session } from "../state/session.js" */
import { ApiError, saveScenario } from "../api.js";
import { button, h, setText } from "../dom.js";
import { sectionOf } from "../pages/index.js";
import { writeAddress } from "../state/address.js";
import { JOB_KINDS, JOB_NOUNS, NO_JOBS } from "../state/jobs.js";
import { prioritiesOf } from "../state/priorities.js";

const TITLE_LENGTH = 200;
const THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]"];

/**
 * The clipboard API exists only on HTTPS and localhost, and a meeting's Wi-Fi is neither.
 * @param {HTMLInputElement} input
 */
async function copy(input) {
  input.focus();
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

/**
 * Save the draft under a title and copy its link. A saved scenario goes straight to its link.
 * @param {Session} session
 */
export function shareDialog(session) {
  const title = h("input", {
    type: "text",
    maxlength: TITLE_LENGTH,
    required: true,
    autocomplete: "off",
  });
  const link = h("input", { type: "text", readonly: true });
  const error = h("p", { class: "error", role: "alert" });
  const status = h("p", { class: "copied", role: "status" });
  const close = (/** @type {string} */ label) => button(label, () => element.close());
  const kept = h("p");
  const jobs = () => JOB_KINDS.flatMap((kind) => session.job(kind) ?? []);
  let saving = false;

  const asking = h(
    "form",
    { onsubmit: save },
    h(
      "p",
      {},
      "Plimsoll saves these rules with their results. Anyone with the link sees the same results, and they can never be changed.",
    ),
    kept,
    h("label", {}, "Title", title),
    error,
    h(
      "div",
      { class: "actions" },
      close("Cancel"),
      h("button", { class: "primary" }, "Save and copy link"),
    ),
  );
  const sharing = h(
    "div",
    {},
    h("label", {}, "Link", link),
    status,
    THIS_COMPUTER.includes(location.hostname) &&
      h(
        "p",
        { class: "help" },
        "This link opens only on this computer. To share it with others, open Plimsoll by this computer's network address.",
      ),
    h(
      "div",
      { class: "actions" },
      close("Done"),
      button("Copy link", copyLink, { class: "primary" }),
    ),
  );
  const element = h(
    "dialog",
    { "aria-label": "Share" },
    h("h2", {}, "Share this comparison"),
    asking,
    sharing,
  );

  /** @param {Event} event */
  async function save(event) {
    event.preventDefault();
    if (saving) return;
    saving = true;
    setText(error, "");
    try {
      const { draft, fishery } = session.work;
      const { id } = await saveScenario(
        { ...draft, priorities: prioritiesOf(draft, fishery) },
        title.value.trim(),
        jobs().flatMap((job) => (job.status === "done" ? [job.id] : [])),
      );
      await showLink(id);
      await session.visit(writeAddress({ scenarioId: id, view: session.view }));
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not saved. ${failure.message} Your settings are kept.`);
    } finally {
      saving = false;
    }
  }

  /** @param {string} scenarioId */
  function showLink(scenarioId) {
    asking.hidden = true;
    sharing.hidden = false;
    // A link made on one of a section's tabs opens on that tab.
    const view =
      sectionOf(session.view.page).pages.length > 1 ? { ...session.view, ...NO_JOBS } : {};
    link.value = location.origin + writeAddress({ scenarioId, view });
    return copyLink();
  }

  async function copyLink() {
    setText(status, "");
    setText(
      status,
      (await copy(link)) ? "Link copied." : "Choose Copy link, or copy it from the box above.",
    );
  }

  return {
    element,
    open() {
      const { saved, fishery, draft } = session.work;
      const { length } = draft.candidates;
      asking.hidden = false;
      sharing.hidden = true;
      setText(error, "");
      const notes = jobs().map(({ kind, status }) =>
        status === "done"
          ? `The ${JOB_NOUNS[kind]} is saved too.`
          : `The ${JOB_NOUNS[kind]} has not finished, so it is left out.`,
      );
      setText(kept, notes.join(" "));
      title.value = `${fishery.name}: ${length} ${length === 1 ? "candidate" : "candidates"}`;
      element.showModal();
      if (saved) showLink(saved.id);
      else title.select();
    },
  };
}
