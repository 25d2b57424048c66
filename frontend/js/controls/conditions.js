/** @import { Condition, Fishery } from "../types.js" */
import { findMeasure } from "../charts/measures.js";
import { button, h } from "../dom.js";
import { formatClosely, isRisk } from "../format.js";
import { amountBox, scaleOf } from "./amount.js";
import { measurePicker } from "./measure-picker.js";
import { select } from "./select.js";

/** @typedef {{measure: string, side: "at_most" | "at_least", bound: number | null}} Clause */

const SIDES = { at_most: "at most", at_least: "at least" };
const MOST_CONDITIONS = 20;

/**
 * @param {Condition[]} conditions
 * @returns {(Clause & {bound: number})[]}
 */
const clausesOf = (conditions) =>
  conditions.flatMap((condition) =>
    /** @type {Clause["side"][]} */ (Object.keys(SIDES)).flatMap((side) => {
      const bound = condition[side];
      return bound == null ? [] : [{ measure: condition.measure, side, bound }];
    }),
  );

/**
 * @param {Condition[]} conditions
 * @param {Fishery} fishery
 */
export const conditionsInWords = (conditions, fishery) =>
  clausesOf(conditions)
    .map(({ measure: id, side, bound }) => {
      const measure = findMeasure(fishery, id);
      return `${measure.label}: ${SIDES[side]} ${formatClosely(bound, measure)}`;
    })
    .join("; ");

/**
 * Conditions as sentences that can be changed, added and removed.
 * @param {Fishery} fishery
 */
export function conditionsEditor(fishery) {
  /** @type {Clause[]} */
  let clauses = [];
  const list = h("ul");
  const add = button("Add a condition", addClause, { class: "quiet" });

  function addClause() {
    clauses.push({ measure: findMeasure(fishery).id, side: "at_least", bound: null });
    draw();
    list.lastElementChild?.querySelector("select")?.focus();
  }

  /**
   * @param {Clause} clause
   * @param {number} index
   */
  function row(clause, index) {
    const name = `Condition ${index + 1}`;
    const measures = measurePicker(`${name}: result`, fishery, (id) => {
      const side = findMeasure(fishery, id).better === "higher" ? "at_least" : "at_most";
      Object.assign(clause, { measure: id, side, bound: null });
      show();
    });
    const sides = select(`${name}: side`, (side) => Object.assign(clause, { side }));
    const amount = amountBox(`${name}: value`, (bound) => Object.assign(clause, { bound }));
    function show() {
      const measure = findMeasure(fishery, clause.measure);
      measures.update(measure);
      sides.update(
        Object.entries(SIDES).map(([value, label]) => ({ value, label })),
        clause.side,
      );
      amount.show(clause.bound, scaleOf(measure), isRisk(measure) ? [0, 1] : []);
    }
    function remove() {
      clauses.splice(index, 1);
      draw();
      add.focus();
    }
    show();
    const remover = button("×", remove, {
      class: "quiet",
      "aria-label": `Remove condition ${index + 1}`,
    });
    return h(
      "li",
      { class: "condition" },
      measures.element,
      remover,
      sides.element,
      amount.element,
    );
  }

  function draw() {
    list.replaceChildren(...clauses.map(row));
    add.hidden = clauses.length >= MOST_CONDITIONS;
  }

  return {
    element: h("fieldset", {}, h("legend", {}, "Keep only rules with"), list, add),
    /** @param {Condition[]} conditions */
    show(conditions) {
      clauses = clausesOf(conditions);
      draw();
    },
    /** @returns {Condition[]} */
    read: () => clauses.map(({ measure, side, bound }) => ({ measure, [side]: bound })),
  };
}
