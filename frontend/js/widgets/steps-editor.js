/** @import { Parameter } from "../base/types.js" */

import { button, fold, h, refill, setText } from "../base/dom.js";

const COLUMNS = ["From a ratio of", "Times the base TAC"];

/**
 * A table of steps, as rows of two numbers.
 * @param {(steps: number[][]) => void} onChange
 */
export function stepsEditor(onChange) {
  /** @type {number[][]} */
  let steps = [];
  const [about, rows] = [h("p", { class: "help" }), h("div", { class: "step-rows" })];
  const error = h("p", { class: "error", role: "alert" });
  const add = button(
    "Add a step",
    () =>
      onChange([
        ...steps,
        steps[steps.length - 1].map((last) => Number((last + 0.1).toPrecision(6))),
      ]),
    { class: "quiet" },
  );

  /** @param {number} row */
  function cells(row) {
    const boxes = COLUMNS.map((label, column) =>
      h("input", {
        type: "number",
        step: "any",
        disabled: row + column === 0,
        "aria-label": `Step ${row + 1}: ${label.toLowerCase()}`,
        onchange() {
          const typed = boxes.map((box) => box.valueAsNumber);
          if (typed.every(Number.isFinite))
            onChange(steps.map((step, at) => (at === row ? typed : step)));
        },
      }),
    );
    const remove = () => {
      onChange(steps.filter((_, at) => at !== row));
      add.focus();
    };
    return [
      ...boxes,
      button("×", remove, {
        class: "quiet",
        disabled: !row,
        "aria-label": `Remove step ${row + 1}`,
      }),
    ];
  }

  return {
    element: h("div", {}, fold("The steps as a table", about, rows, add), error),
    /** @type {(parameter: Parameter, value: number[][], problem: string) => void} */
    update(parameter, value, problem) {
      setText(about, parameter.help);
      setText(error, problem);
      if (value === steps) return;
      steps = value;
      refill(rows, steps.length, () => [
        ...[...COLUMNS, ""].map((label) => h("small", {}, label)),
        ...steps.flatMap((_, row) => cells(row)),
      ]);
      for (const [at, box] of rows.querySelectorAll("input").entries())
        box.value = String(steps.flat()[at]);
    },
  };
}
