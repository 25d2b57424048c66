/** @import { Step } from "../types.js" */
import { h } from "../dom.js";
import { formatStep } from "../format.js";

/**
 * A rule's working, line by line. The lines that give the TAC so far stand out.
 * @param {Step[]} steps
 */
export const stepList = (steps) =>
  h(
    "ol",
    { class: "steps" },
    ...steps.map((step) =>
      h(
        "li",
        { class: step.sets_tac ? "sets-tac" : null },
        h("span", {}, step.label),
        " ",
        h("span", { class: step.value === null ? "tag assumed" : "value" }, formatStep(step)),
      ),
    ),
  );
