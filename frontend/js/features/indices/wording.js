/** @import { PreparedIndex, Run } from "./types.js" */
import { h } from "../../base/dom.js";
import { formatCount } from "../../base/format.js";

export const KINDS = {
  survey: { choice: "Survey", noun: "Survey index" },
  cpue: { choice: "Logbook catch rate (CPUE)", noun: "Standardised catch rate" },
  growth: { choice: "Growth from tags", noun: "Growth of a 70 mm male" },
};

export const SIMULATED = "Simulated records, not observed";
export const simulatedTag = () => h("strong", { class: "tag assumed" }, SIMULATED);

/**
 * @param {Run} run
 * @param {PreparedIndex} result
 * @param {string} series Its name.
 */
export const seriesTitle = ({ kind }, result, series) =>
  result.series.length > 1 || kind === "survey"
    ? `${KINDS[kind].noun}, ${series}`.replace(/, All$/, "")
    : KINDS[kind].noun;

/**
 * What a result rests on, for the page and for every download.
 * @param {Run} run
 * @param {PreparedIndex} result
 */
export const restsOn = ({ file, settings }, { method, records_read, records_used }) => [
  `From ${formatCount(records_used)} of the ${formatCount(records_read)} records in ${file}. Method: ${method}.`,
  settings.length ? `${settings.join(". ")}.` : "Default options.",
];
