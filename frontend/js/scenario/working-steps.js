/** @import { Step } from "../base/types.js" */
import { h } from "../base/dom.js";
import { formatStep } from "../base/format.js";

/** A longer working folds away the runs of steps between the lines that give the TAC. */
const MOST_UNFOLDED = 16;
const SHORTEST_FOLD = 4;

/** @param {Step} step */
const line = (step) =>
  h(
    "li",
    { class: step.sets_tac ? "sets-tac" : null },
    h("span", {}, step.label),
    " ",
    h("span", { class: step.value === null ? "tag assumed" : "value" }, formatStep(step)),
  );

/**
 * @param {Step[]} run
 * @param {string} purpose
 */
function folded(run, purpose) {
  if (run.length < SHORTEST_FOLD) return run.map(line);
  const summary = h("summary", {}, `${run.length} steps ${purpose}`);
  const list = h("ol", { class: "steps" }, ...run.map(line));
  return [h("li", { class: "run" }, h("details", {}, summary, list))];
}

/**
 * A rule's working, line by line. The lines that give the TAC so far stand out.
 * @param {Step[]} steps
 */
export function stepList(steps) {
  const list = h("ol", { class: "steps" });
  /** @type {Step[]} */
  let run = [];
  for (const step of steps) {
    if (step.sets_tac || steps.length <= MOST_UNFOLDED) {
      list.append(...folded(run, "that lead to the next line"), line(step));
      run = [];
    } else run.push(step);
  }
  list.append(...folded(run, "that follow from the TAC"));
  return list;
}
