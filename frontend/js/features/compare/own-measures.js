/** @import { Component, Fishery, OwnMeasure } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { fold, h, refill, removableItem, setText } from "../../base/dom.js";
import { formatClosely } from "../../base/format.js";
import { amountBox, scaleOf } from "../../widgets/amount.js";
import { select } from "../../widgets/select.js";

const MOST_MEASURES = 12;
let wasOpen = false;
/** Each with its summary, and for a risk its side. @type {Record<string, [OwnMeasure["summary"], ("below" | "above")?]>} */
const QUESTIONS = {
  "under … in any year": ["lowest", "below"],
  "over … in any year": ["highest", "above"],
  "under … on average": ["mean", "below"],
  "over … on average": ["mean", "above"],
  "under … at the end": ["last", "below"],
  average: ["mean"],
  lowest: ["lowest"],
  highest: ["highest"],
  total: ["total"],
  "at the end": ["last"],
};

/**
 * Statistics and risks that belong to this scenario.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function ownMeasures(session, fishery) {
  const quantities = fishery.trajectories.filter(({ group }) => group !== "Indices");
  let [quantity, question] = [quantities[0], Object.keys(QUESTIONS)[0]];
  /** @type {number | null} */
  let threshold = null;
  const what = select("Quantity", (id) => {
    [quantity, threshold] = [quantities.find((each) => each.id === id) ?? quantity, null];
    draw();
  });
  const how = select("Summary", (chosen) => {
    question = chosen;
    draw();
  });
  const amount = amountBox("Threshold", (value) => {
    threshold = value;
  });
  const [first, last] = [1, 5].map((value) =>
    h("input", { type: "number", min: 1, max: 100, value, required: true }),
  );
  const lower = h("input", { type: "checkbox" });
  const direction = h("label", { class: "tick" }, lower, "Lower is better");
  const bound = h(
    "div",
    { class: "field" },
    h("span", { class: "field-title" }, "Threshold"),
    amount.element,
  );
  const [list, error] = [
    h("ul", { class: "file-list" }),
    h("p", { class: "error", role: "alert" }),
  ];

  function draw() {
    const isRisk = Boolean(QUESTIONS[question][1]);
    what.update(
      quantities.map(({ id, label, group }) => ({ value: id, label, group })),
      quantity.id,
    );
    how.update(
      Object.entries(QUESTIONS).map(([words, [, side]]) => ({
        value: words,
        label: words,
        group: side ? "The chance that it is" : "Its value",
      })),
      question,
    );
    amount.show(threshold, scaleOf(quantity), []);
    [bound.hidden, direction.hidden] = [!isRisk, isRisk];
    for (const box of bound.querySelectorAll("input")) box.disabled = !isRisk;
  }

  /** @param {Event} event */
  function add(event) {
    event.preventDefault();
    const { draft } = session.work;
    const { measures = [], years = fishery.years } = draft;
    const [summary, side] = QUESTIONS[question];
    const [from_year, to_year] = [first.valueAsNumber, last.valueAsNumber];
    const problem =
      (side && threshold === null && "Type the threshold.") ||
      ((from_year > to_year || to_year > years) &&
        `The years must be in order, from 1 to ${years}.`) ||
      (measures.length >= MOST_MEASURES &&
        `A scenario can have ${MOST_MEASURES} measures of its own.`);
    setText(error, problem || "");
    if (problem) return;
    const words = question.replace("…", formatClosely(threshold ?? 0, quantity));
    const number = 1 + Math.max(0, ...measures.map(({ id }) => Number(id.slice(4)) || 0));
    /** @type {OwnMeasure} */
    const measure = {
      id: `own_${number}`,
      label: `${quantity.label}${side ? "" : ":"} ${words}, years ${from_year}–${to_year}`.slice(
        -200,
      ),
      quantity: quantity.id,
      from_year,
      to_year,
      summary,
      ...(side ? { [side]: threshold } : lower.checked && { better: "lower" }),
    };
    session.edit({ ...draft, measures: [...measures, measure] });
  }

  /** With any standard or priority that names it. @param {string} gone */
  function remove(gone) {
    const { draft } = session.work;
    const standards = draft.standards?.filter(({ measure }) => measure !== gone);
    const { [gone]: _, ...priorities } = draft.priorities ?? {};
    const measures = draft.measures?.filter(({ id }) => id !== gone);
    session.edit({
      ...draft,
      measures: measures?.length ? measures : undefined,
      standards: standards?.length ? standards : undefined,
      priorities: draft.priorities && priorities,
    });
  }

  const year = (/** @type {string} */ label, /** @type {HTMLElement} */ box) =>
    h("label", { class: "field" }, h("span", { class: "field-title" }, label), box);
  const form = h(
    "form",
    { class: "tools", onsubmit: add },
    what.element,
    how.element,
    bound,
    year("From year", first),
    year("To year", last),
    direction,
    h("button", {}, "Add the measure"),
  );
  const element = fold("A measure of your own", form, error, list);
  element.classList.add("card", "own-measures");
  // The page is made anew when the measures change, and this stays as it was left.
  element.open = wasOpen;
  element.addEventListener("toggle", () => {
    wasOpen = element.open;
  });
  draw();
  return {
    element,
    update({ draft: { measures = [] } }) {
      refill(list, measures, () =>
        measures.map(({ id, label }) => removableItem(label, () => remove(id))),
      );
    },
  };
}
