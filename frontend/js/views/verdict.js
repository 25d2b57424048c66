/** @import { Component, Condition, Fishery } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { conditionsEditor } from "../controls/conditions.js";
import { button, h, refill } from "../dom.js";

/**
 * The conclusion in a few sentences, and the standards that it rests on.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function verdictCard(session, fishery) {
  /** The standards that the editor shows, so that it is not redrawn under someone's typing. */
  let shown = "";
  const set = (/** @type {Condition[]} */ standards) =>
    session.edit({ ...session.work.draft, standards: standards.length ? standards : undefined });
  const editor = conditionsEditor(fishery, {
    noun: "standard",
    legend: "Standards that any rule must meet",
    onChange() {
      const standards = editor.read();
      if (JSON.stringify(standards) === shown) return;
      shown = JSON.stringify(standards);
      set(standards);
    },
  });
  const named = (fishery.standards ?? []).map(({ name, description, ...standard }) => ({
    standard,
    element: button(`Add “${name}”`, () => set([...editor.read(), standard]), {
      class: "quiet",
      title: description,
    }),
  }));
  editor.element.append(...named.map(({ element }) => element));
  const words = h("div", { class: "verdict-words result", role: "status" });

  return {
    element: h(
      "section",
      { class: "card verdict-card", "aria-label": "Verdict" },
      words,
      editor.element,
    ),
    update({ draft: { standards = [], candidates }, results, saved }) {
      if (JSON.stringify(standards) !== shown) editor.show(standards);
      shown = JSON.stringify(standards);
      for (const { standard, element } of named) {
        element.hidden = standards.some(({ measure }) => measure === standard.measure);
      }
      let lack = results.problems.length ? "There is no verdict yet." : "Working out the verdict…";
      if (candidates.length === 1) lack = "Add a standard or a second candidate for a verdict.";
      else if (saved) lack = "This link was saved without a verdict. Rerun gives one.";
      const [lead = lack, ...rest] = results.verdict?.sentences ?? [];
      refill(words, [lead, rest], () => [
        h("h2", {}, lead),
        ...rest.map((sentence) => h("p", {}, sentence)),
      ]);
    },
  };
}
