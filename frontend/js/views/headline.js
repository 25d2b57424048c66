/** @import { Component, Outcome } from "../types.js" */
import { LEADING } from "../charts/measures.js";
import { h, refill } from "../dom.js";
import { formatValue, futuresInWords } from "../format.js";
import { badge } from "./candidates.js";

/** @param {string} text */
const figure = (text) => h("strong", {}, text);

/**
 * @param {Outcome} outcome
 * @param {number} futures
 */
function sentences({ statistics, risks }, futures) {
  const [landed, change, stock] = LEADING.map((id) => statistics[id]?.median);
  const percent = (/** @type {number} */ value) =>
    figure(formatValue(value, { format: "percent", unit: "" }));
  const tonnes = figure(formatValue(landed ?? 0, { format: "number", unit: "t" }));
  const risk = figure(futuresInWords(risks.ends_below_limit.p, futures));
  return [
    h(
      "span",
      {},
      ...[" lands about ", tonnes, " a year"],
      ...(change === undefined ? [] : [", changing ", percent(change), " from year to year"]),
      ". ",
    ),
    h(
      "span",
      { class: "second" },
      "The stock ends ",
      ...(stock === undefined ? [] : ["near ", percent(stock), " of unfished, and "]),
      ...["below its limit in ", risk, "."],
    ),
  ];
}

/**
 * The selected candidate's result in plain words.
 * @returns {Component}
 */
export function headline() {
  const element = h("p", { class: "headline result", role: "status" });
  return {
    element,
    update({ selected: { letter }, results: { outcomes, run, problems }, dragging }) {
      const outcome = outcomes.find((other) => other.letter === letter);
      // Screen readers wait for the end of a drag.
      element.setAttribute("aria-busy", String(dragging));
      const waiting = problems.length
        ? " has no result: see the message below."
        : " is being worked out…";
      refill(element, [letter, outcome?.statistics ?? waiting, outcome?.risks, run], () => [
        badge(letter),
        ...(outcome && run ? sentences(outcome, run.futures) : [waiting]),
      ]);
    },
  };
}
