/** @import { Component, Fishery, Measure, Outcome } from "../types.js" */
import { estimate, findMeasure, objectivesOf } from "../charts/measures.js";
import { h, refill } from "../dom.js";
import { formatFound } from "../format.js";

/**
 * Catch, stability and risk now and before the last change to the rule. It stands in for the
 * charts on a phone, where they are a screen away from the sliders.
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function lastChange(fishery) {
  const measures = objectivesOf(fishery).map((id) => findMeasure(fishery, id));
  const element = h("dl", { class: "last-change result" });
  /** @type {{context: string, rule: string, dragging: boolean, outcome?: Outcome}} */
  let last = { context: "", rule: "", dragging: false };
  /** @type {Outcome | undefined} */
  let before;

  return {
    element,
    update({ draft, selected, dragging, results: { outcomes, run } }) {
      const outcome = outcomes.find(({ letter }) => letter === selected.letter);
      const context = JSON.stringify({ ...draft, candidates: selected.letter });
      const rule = JSON.stringify(selected.rule);
      if (context !== last.context) before = undefined;
      else if (rule !== last.rule && !last.dragging) before = last.outcome;
      last = { context, rule, dragging, outcome };

      /** @param {Measure} measure */
      function cell(measure) {
        const [now, was] = [outcome, before].map((each) => {
          const value = each && run && estimate(each, measure, run.futures)?.centre;
          return value == null ? null : { value, text: formatFound(value, measure) };
        });
        if (!now || !was) return [measure.label, now?.text ?? "–", ""];
        if (now.text === was.text) return [measure.label, now.text, "about the same"];
        return [measure.label, now.text, `${now.value > was.value ? "▲" : "▼"} from ${was.text}`];
      }
      const cells = measures.map(cell);
      refill(element, cells, () =>
        cells.map(([label, now, was]) =>
          h("div", {}, h("dt", {}, label), h("dd", {}, h("strong", {}, now), h("small", {}, was))),
        ),
      );
    },
  };
}
