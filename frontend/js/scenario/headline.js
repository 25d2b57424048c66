/** @import { Component, Fishery, Outcome, Run } from "../base/types.js" */

import { h, refill } from "../base/dom.js";
import { formatValue, futuresInWords } from "../base/format.js";
import { findMeasure, leadingOf, leadingPart, leadingRisk, yardstickOf } from "../base/measures.js";
import { badge } from "../widgets/candidates.js";
import { withTerms } from "../widgets/terms.js";

/** @param {string} text */
const figure = (text) => h("strong", {}, ...withTerms(text));

/** @param {number} value */
const percent = (value) => figure(formatValue(value, { format: "percent", unit: "" }));

/**
 * @param {Outcome} outcome
 * @param {Run} run
 * @param {Fishery} fishery
 */
function fishing({ statistics, risks, alerts = [] }, run, fishery) {
  const seasons = run.last_year - run.first_year + 1;
  const open = seasons * (1 - (risks.years_closed?.p ?? 0));
  // The first season's TAC may be set already, and its catch would pass for an average.
  if (open < 1 + 1e-6) {
    const when = open < 1e-6 ? "every season" : `every season after ${run.first_year}`;
    return [" ", figure("closes the fishery"), ` in ${when}. `];
  }
  const [landed, change] = leadingOf(fishery).map((id) => statistics[id]?.median);
  const tonnes = (value = 0) => figure(formatValue(value, { format: "number", unit: "t" }));
  const [early, late] = [statistics.early_catch?.median ?? 0, statistics.late_catch?.median ?? 0];
  // A stock's decline under a level catch shows in the next sentence.
  const moves = Math.abs(late - early) > 0.1 * early;
  if (moves && alerts.some(({ kind }) => kind !== "collapse")) {
    const way = late < early ? "falling" : "rising";
    const path = [", but ", figure(way), " from ", tonnes(early), " to ", tonnes(late), ". "];
    return [" lands about ", tonnes(landed), " a year", ...path];
  }
  return [
    ...[" lands about ", tonnes(landed), " a year"],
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
  return [
    h(
      "span",
      {},
      h("b", { class: "rule-name" }, outcome.name),
      ...fishing(outcome, run, fishery),
      ...(stock === undefined
        ? []
        : [`${subject} ends near `, figure(formatValue(stock, measure)), against]),
    ),
    h("span", { class: "second" }, ...danger(outcome, run, fishery), "."),
  ];
}

/**
 * The leading risk, and then a collapse or else the dips along the way.
 * @param {Outcome} outcome
 * @param {Run} run
 * @param {Fishery} fishery
 */
function danger({ risks, alerts = [] }, run, fishery) {
  const risk = leadingRisk(fishery);
  const count = (/** @type {string} */ id) => futuresInWords(risks[id].p, run.futures);
  const again = (/** @type {string} */ id) => figure(count(id).replace(/ futures?/, ""));
  const against = (/** @type {string} */ id) => h("small", {}, ` (${yardstickOf({ id }, run)})`);
  const ever = risk.id.startsWith("ever_below_limit");
  const lead = ever
    ? "It falls below its limit at some time in "
    : risk.id.startsWith("ends_below_")
      ? `It e${risk.label.slice(1)} in `
      : `${risk.label}: `;
  const first = [...withTerms(lead), figure(count(risk.id)), ever && against(risk.id)];
  if (alerts.some(({ kind }) => kind === "collapse")) {
    return [...first, ", and ", figure("collapses"), " in ", again("collapse")];
  }
  if (risk.id !== "ends_below_limit") return first;
  return [
    ...first,
    ", and dips below it in ",
    again("ever_below_limit"),
    against("ever_below_limit"),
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
      refill(
        element,
        [letter, outcome?.name, outcome?.statistics ?? waiting, outcome?.risks, run],
        () => [badge(letter), ...(outcome && run ? sentences(outcome, run, fishery) : [waiting])],
      );
    },
  };
}
