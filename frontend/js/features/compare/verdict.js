/** @import { Component, Condition, Fishery } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h } from "../../base/dom.js";
import { verdictWords } from "../../scenario/verdict-words.js";
import { conditionsEditor } from "../../widgets/conditions.js";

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
  const named = (fishery.standards ?? []).map((offer) => {
    const { name, description, first_year, years, ...standard } = offer;
    function add() {
      const standards = [...editor.read(), standard];
      session.edit({ ...session.work.draft, ...session.periodFor(offer), standards });
    }
    return {
      standard,
      element: button(`Add “${name}”`, add, { class: "quiet", title: description }),
    };
  });
  editor.element.append(...named.map(({ element }) => element));
  const words = verdictWords(session);

  return {
    element: h(
      "section",
      { class: "card verdict-card", "aria-label": "Verdict" },
      words.element,
      editor.element,
    ),
    update(scene) {
      const { standards = [] } = scene.draft;
      if (JSON.stringify(standards) !== shown) editor.show(standards);
      shown = JSON.stringify(standards);
      for (const { standard, element } of named) {
        element.hidden = standards.some(({ measure }) => measure === standard.measure);
      }
      words.update(scene);
    },
  };
}
