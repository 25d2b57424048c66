/** @import { Component } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { ApiError } from "../../base/api.js";
import { button, h, setText } from "../../base/dom.js";
import { formatDate } from "../../base/format.js";
import { writeAddress } from "../../scenario/address.js";
import { recentScenarios } from "../../scenario/recent.js";
import { shareable } from "../../scenario/shareable.js";
import { select } from "../../widgets/select.js";

/**
 * For a page that needs a saved scenario: pick one from Saved, or save the draft.
 * @param {Session} session
 * @returns {Component}
 */
export function scenarioChoice(session) {
  const open = (/** @type {string} */ scenarioId) =>
    session.visit(writeAddress({ scenarioId, view: { page: session.view.page } }));
  const scenarios = select("Saved comparison", open);
  const error = h("p", { class: "error", role: "alert" });
  const save = button("Save the current comparison", saveDraft, { class: "primary" });

  async function saveDraft() {
    const subject = shareable(session);
    if (!subject) return;
    save.disabled = true;
    setText(error, "");
    try {
      await session.visit(subject.address((await subject.save(subject.title)).id));
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not saved. ${failure.message} Your settings are kept.`);
    } finally {
      save.disabled = false;
    }
  }

  return {
    element: h("div", {}, h("div", { class: "tools" }, save, scenarios.element), error),
    update({ saved }) {
      const known = recentScenarios().filter(({ kind, id }) => !kind && id !== saved?.id);
      const options = [...(saved ? [saved] : []), ...known].map(({ id, title, created_at }) => ({
        value: id,
        label: `${title || "Untitled"} (${formatDate(created_at)})`,
      }));
      save.hidden = saved !== null;
      scenarios.element.hidden = options.length === 0;
      scenarios.update(
        [{ value: "", label: "Choose one", disabled: true }, ...options],
        saved?.id ?? "",
      );
    },
  };
}
