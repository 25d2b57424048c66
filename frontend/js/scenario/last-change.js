/** @import { Fishery, Measure, Outcome, Scene } from "../base/types.js" */

import { h, refill } from "../base/dom.js";
import { estimate, headlineMeasures } from "../base/measures.js";
import { SAME_GESTURE_MS } from "./session.js";

/**
 * Catch, risk and stability, now and before the last change to the rule.
 * @param {Fishery} fishery
 */
export function lastChange(fishery) {
  const measures = headlineMeasures(fishery).slice(0, 3);
  const element = h("dl", { class: "last-change result" });
  /** @type {{context: string, rule: string, dragging: boolean, outcome?: Outcome}} */
  let last = { context: "", rule: "", dragging: false };
  /** @type {Outcome | undefined} */
  let before;
  let changedAt = 0;

  return {
    element,
    /** @param {Scene} scene @returns {Outcome | undefined} The selected candidate as it was. */
    update({ draft, selected, dragging, results: { outcomes, run } }) {
      const outcome = outcomes.find(({ letter }) => letter === selected.letter);
      const context = JSON.stringify({ ...draft, candidates: selected.letter });
      const rule = JSON.stringify(selected.rule);
      if (context !== last.context) before = undefined;
      else if (rule !== last.rule) {
        const continues = last.dragging || performance.now() - changedAt < SAME_GESTURE_MS;
        if (!continues || !before) before = last.outcome;
        changedAt = performance.now();
      }
      last = { context, rule, dragging, outcome };

      /** @param {Measure} measure */
      function cell(measure) {
        const [now, was] = [outcome, before].map(
          (each) => each && run && estimate(each, measure, run.futures),
        );
        if (!now || !was) return [measure.label, now?.text ?? "–", ""];
        if (now.text === was.text) return [measure.label, now.text, "about the same"];
        return [measure.label, now.text, `${now.centre > was.centre ? "▲" : "▼"} from ${was.text}`];
      }
      const cells = measures.map(cell);
      refill(element, cells, () =>
        cells.map(([label, now, was]) =>
          h(
            "div",
            {},
            h("dt", {}, label),
            h("dd", {}, h("strong", {}, now), " ", h("small", {}, was)),
          ),
        ),
      );
      return before;
    },
  };
}
