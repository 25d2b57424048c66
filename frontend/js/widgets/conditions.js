/** @import { Condition, Fishery } from "../base/types.js" */

import { button, h } from "../base/dom.js";
import { capitalise, formatClosely, isRisk } from "../base/format.js";
import { findMeasure, leadingRisk } from "../base/measures.js";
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
 * @param {{noun: string, legend: string, onChange?: () => void}} words
 */
export function conditionsEditor(fishery, { noun, legend, onChange = () => {} }) {
  /** @type {Clause[]} */
  let clauses = [];
  const list = h("ul", { onchange: onChange });
  const add = button(`Add a ${noun}`, addClause, { class: "quiet" });

  function addClause() {
    const { id, better } = leadingRisk(fishery);
    clauses.push({ measure: id, side: better === "higher" ? "at_least" : "at_most", bound: null });
    draw();
    list.lastElementChild?.querySelector("input")?.focus();
  }

  /**
   * @param {Clause} clause
   * @param {number} index
   */
  function row(clause, index) {
    const name = `${capitalise(noun)} ${index + 1}`;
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
      onChange();
    }
    show();
    const remover = button("×", remove, {
      class: "quiet",
      "aria-label": `Remove ${noun} ${index + 1}`,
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
    element: h("fieldset", { class: "conditions" }, h("legend", {}, legend), list, add),
    /** @param {Condition[]} conditions */
    show(conditions) {
      clauses = clausesOf(conditions);
      draw();
    },
    /** @returns {Condition[]} */
    read: () =>
      clauses.flatMap(({ measure, side, bound }) =>
        bound === null ? [] : { measure, [side]: bound },
      ),
  };
}
