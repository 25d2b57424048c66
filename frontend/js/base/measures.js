/** Statistics and risks, read in one way so that a chart or table can show either. */
/** @import { Cell, Fishery, Measure, Named, Performance, Quantity, Run, Table } from "./types.js" */
import {
  formatNumber,
  formatRisk,
  formatRiskInterval,
  formatValue,
  isRisk,
  isShare,
  unitInWords,
} from "./format.js";

/** @type {["p5", "p25", "median", "p75", "p95"]} */
export const PERCENTILES = ["p5", "p25", "median", "p75", "p95"];
export const PERCENTILE_NAMES = ["5th percentile", "25th", "Median", "75th", "95th"];

/** What a link leads with if it was saved before fisheries named their own. */
const LEADING = ["mean_catch", "aav", "final_depletion"];

/**
 * The three statistics that every summary leads with: catch, its change, and the stock.
 * @param {Fishery} fishery
 */
export const leadingOf = ({ leading }) => leading ?? LEADING;

/**
 * How the ids of the leading stock's measures end, if it is one species or area: "_para".
 * @param {Fishery} fishery
 */
export const leadingPart = (fishery) =>
  leadingOf(fishery)[2].replace(/^(final_depletion|biomass_ratio)/, "");

/**
 * The risk that stands beside catch. A link of release 0.1.0 does not name it.
 * @param {Fishery} fishery
 */
export const leadingRisk = (fishery) =>
  findMeasure(
    fishery,
    fishery.leading_risk,
    `ever_below_limit${leadingPart(fishery)}`,
    "ever_below_limit",
  );

/**
 * Catch, stability and risk: what a search trades off unless told otherwise.
 * @param {Fishery} fishery
 */
export const objectivesOf = (fishery) => [
  ...leadingOf(fishery).slice(0, 2),
  leadingRisk(fishery).id,
];

/**
 * The risks of the first screen, with the leading one first and those like it next.
 * @param {Fishery} fishery
 */
export function headlineRisks(fishery) {
  const first = leadingRisk(fishery);
  const [sense] = first.id.split("_");
  const place = (/** @type {Measure} */ { id }) =>
    id === first.id ? 0 : id.startsWith(sense) ? 1 : 2;
  return fishery.risks.filter(({ headline }) => headline).sort((a, b) => place(a) - place(b));
}

/**
 * What a risk of "ever" must be read against: "in 20 years; 4 in 100 with no fishing".
 * @param {Pick<Measure, "id">} measure
 * @param {Run | null} run
 */
export function yardstickOf({ id }, run) {
  if (!run || !id.startsWith("ever_below_")) return "";
  return run.yardsticks?.[id]?.text ?? `in ${run.last_year - run.first_year + 1} years`;
}

/**
 * The same as a sentence for each of these measures that has one.
 * @param {Measure[]} measures
 * @param {Run | null} run
 */
export const yardstickNote = (measures, run) =>
  [...new Set(measures)]
    .map(
      (measure) => yardstickOf(measure, run) && ` ${measure.label}: ${yardstickOf(measure, run)}.`,
    )
    .join("");

/**
 * Why the two closure risks can disagree, if both are on show.
 * @param {Measure[]} measures
 */
export function closureNote(measures) {
  const [due, done] = ["closure", "ever_closed"].map((id) => measures.find((m) => m.id === id));
  return due && done
    ? ` “${due.label}” is about the stock and “${done.label}” about the TAC: a low stock is still fished unless the rule, or an enforced closure, stops it.`
    : "";
}

/** @param {Fishery} fishery */
export const allMeasures = (fishery) => [...fishery.statistics, ...fishery.risks];

/**
 * @param {Fishery} fishery
 * @param {(string | undefined)[]} ids In order of preference.
 */
export function findMeasure(fishery, ...ids) {
  const measures = allMeasures(fishery);
  const found = ids.map((id) => measures.find((measure) => measure.id === id));
  return found.find(Boolean) ?? measures[0];
}

/**
 * A statistic's median with its 5th and 95th percentiles, or a risk with its 95% interval.
 * @param {Performance} performance
 * @param {Measure} measure
 * @param {number} futures
 */
export function estimate(performance, measure, futures) {
  const risk = performance.risks[measure.id];
  if (risk) {
    const { p, low, high } = risk;
    const text = formatRisk(p, futures, measure.unit);
    return { centre: p, low, high, text, range: formatRiskInterval(low, high) };
  }
  const spread = performance.statistics[measure.id];
  if (!spread) return null;
  const { median, p5, p95 } = spread;
  const range = `${formatNumber(p5, measure)} to ${formatNumber(p95, measure)}`;
  return { centre: median, low: p5, high: p95, text: formatValue(median, measure), range };
}

/** @param {Measure} measure */
export const directionInWords = ({ better }) => (better ? `${better} is better` : "");

/** @param {Measure} measure */
export const subtitleOf = (measure) =>
  [measure.term, unitInWords(measure), directionInWords(measure)].filter(Boolean).join(" · ");

/**
 * A heading whose CSV form says what its unrounded numbers are.
 * @param {string} text
 * @param {Quantity} quantity
 * @returns {Cell}
 */
export function column(text, quantity) {
  const fraction = isShare(quantity);
  return { text, value: `${text} (${fraction ? "fraction" : unitInWords(quantity)})` };
}

/**
 * @param {number | null | undefined} value
 * @param {Quantity} quantity
 * @returns {Cell}
 */
export const numberCell = (value, quantity) =>
  value == null ? { text: "–", value: null } : { text: formatValue(value, quantity), value };

/** @param {Named} candidate */
export const candidateCell = ({ letter, name }) => `${letter}: ${name}`;

/**
 * A measure's full numbers, a row for each performance.
 * @param {Measure} measure
 * @param {string[]} headings The columns that say whose performance a row is.
 * @param {{labels: string[], performance: Performance, futures: number}[]} rows
 * @returns {Table}
 */
export function measureTable(measure, headings, rows) {
  const names = isRisk(measure) ? ["Risk", "95% interval from", "to"] : PERCENTILE_NAMES;
  return {
    columns: [...headings, ...names.map((name) => column(name, measure))],
    rows: rows.map(({ labels, performance, futures }) => {
      const risk = performance.risks[measure.id];
      const spread = performance.statistics[measure.id];
      if (!risk) return [...labels, ...PERCENTILES.map((p) => numberCell(spread?.[p], measure))];
      const [from, to] = formatRiskInterval(risk.low, risk.high).split(" to ");
      return [
        ...labels,
        { text: formatRisk(risk.p, futures, measure.unit), value: risk.p },
        { text: `${from} in 100`, value: risk.low },
        { text: `${to} in 100`, value: risk.high },
      ];
    }),
  };
}

/** What every summary shows, with risk beside catch. @param {Fishery} fishery */
export function headlineMeasures(fishery) {
  const [landed, ...rest] = leadingOf(fishery).map((id) => findMeasure(fishery, id));
  return [landed, leadingRisk(fishery), ...rest];
}
