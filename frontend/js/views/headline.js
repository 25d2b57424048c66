/** @import { Component, Fishery, Outcome, Run } from "../types.js" */
import { findMeasure, leadingOf, leadingPart } from "../charts/measures.js";
import { h, refill } from "../dom.js";
import { formatValue, futuresInWords } from "../format.js";
import { badge } from "./candidates.js";

/** @param {string} text */
const figure = (text) => h("strong", {}, text);

/** @param {number} value */
const percent = (value) => figure(formatValue(value, { format: "percent", unit: "" }));

/**
 * @param {Outcome} outcome
 * @param {Run} run
 * @param {Fishery} fishery
 */
function fishing({ statistics, risks }, run, fishery) {
  const seasons = run.last_year - run.first_year + 1;
  const open = seasons * (1 - (risks.years_closed?.p ?? 0));
  // The first season's TAC may be set already, and its catch would pass for an average.
  if (open < 1 + 1e-6) {
    const when = open < 1e-6 ? "every season" : `every season after ${run.first_year}`;
    return [" ", figure("closes the fishery"), ` in ${when}. `];
  }
  const [landed, change] = leadingOf(fishery).map((id) => statistics[id]?.median);
  const tonnes = figure(formatValue(landed ?? 0, { format: "number", unit: "t" }));
  return [
    ...[" lands about ", tonnes, " a year"],
    ...(change === undefined ? [] : [", changing ", percent(change), " from year to year"]),
    ". ",
  ];
}

/**
 * @param {Outcome} outcome
 * @param {Run} run
 * @param {Fishery} fishery
 */
function sentences(outcome, run, fishery) {
  const measure = findMeasure(fishery, leadingOf(fishery)[2]);
  const stock = outcome.statistics[measure.id]?.median;
  const part = leadingPart(fishery);
  const subject = part ? measure.label.replace(/ (at the end|against .*)$/, "") : "The stock";
  const against =
    measure.format === "ratio" ? ` × its ${fishery.baseline_label} size. ` : " of unfished. ";
  const own = `ever_below_limit${part}` in outcome.risks;
  const [ever, ends] = ["ever_below_limit", "ends_below_limit"].map((id) => {
    const risk = outcome.risks[own ? id + part : id];
    return risk && futuresInWords(risk.p, run.futures);
  });
  return [
    h(
      "span",
      {},
      ...fishing(outcome, run, fishery),
      ...(stock === undefined
        ? []
        : [`${subject} ends near `, figure(formatValue(stock, measure)), against]),
    ),
    h(
      "span",
      { class: "second" },
      own ? (stock === undefined ? subject : "It") : "The whole stock",
      ...[" falls below its limit at some time in ", figure(ever)],
      ...(ends ? [", and ends below it in ", figure(ends.replace(/ futures?/, ""))] : []),
      ".",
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
    update({ fishery, selected: { letter }, results: { outcomes, run, problems }, dragging }) {
      const outcome = outcomes.find((other) => other.letter === letter);
      // Screen readers wait for the end of a drag.
      element.setAttribute("aria-busy", String(dragging));
      const waiting = problems.length
        ? " has no result: see the message below."
        : " is being worked out…";
      refill(element, [letter, outcome?.statistics ?? waiting, outcome?.risks, run], () => [
        badge(letter),
        ...(outcome && run ? sentences(outcome, run, fishery) : [waiting]),
      ]);
    },
  };
}
