/** @import { Breakdown, Fishery, Named, Performance, Table } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { formatNumber, isRisk, isShare, unitInWords } from "../../base/format.js";
import { allMeasures, candidateCell, estimate } from "../../base/measures.js";
import { candidateLabel } from "../../widgets/candidates.js";

/** @typedef {{fishery: Fishery, columns: (Named & Performance)[], futures: number}} Grid */

/**
 * @param {Breakdown} breakdown
 * @param {Fishery} fishery
 */
const rowsOf = ({ rows }, fishery) =>
  Object.entries(rows).flatMap(([label, id]) => {
    const measure = allMeasures(fishery).find((each) => each.id === id);
    return measure ? [{ label, measure }] : [];
  });

/**
 * Each breakdown's rows down the side and candidates across, as median [5th; 95th].
 * @param {Grid} grid
 */
export function breakdownTable({ fishery, columns, futures }) {
  const groups = (fishery.breakdowns ?? []).map((breakdown) => {
    const rows = rowsOf(breakdown, fishery);
    const unit = rows[0] && unitInWords(rows[0].measure);
    const title = h("span", {}, breakdown.title, unit && ` · ${unit}`);
    const body = rows.map(({ label, measure }) => {
      const cells = columns.map((performance) => {
        const found = estimate(performance, measure, futures);
        if (!found) return h("td", {}, "–");
        const centre = isRisk(measure) ? found.text : formatNumber(found.centre, measure);
        const range = h("span", { class: "range" }, `[${found.range.replace(" to ", "; ")}]`);
        return h("td", {}, h("strong", {}, centre), " ", range);
      });
      return h("tr", {}, h("th", { scope: "row", class: "words" }, label), ...cells);
    });
    const heading = h(
      "th",
      { scope: "rowgroup", colspan: columns.length + 1, class: "group" },
      title,
    );
    return h("tbody", {}, h("tr", {}, heading), ...body);
  });
  const heads = columns.map((candidate) => h("th", { scope: "col" }, candidateLabel(candidate)));
  const corner = h("th", { scope: "col", class: "words" }, "Result");
  return h("table", {}, h("thead", {}, h("tr", {}, corner, ...heads)), ...groups);
}

/**
 * The same, a row for each cell, for a spreadsheet.
 * @param {Grid} grid
 * @returns {Table}
 */
export const breakdownRows = ({ fishery, columns, futures }) => ({
  columns: ["Result", "Part", "Candidate", "Unit", "Median or risk", "From", "To", "Range"],
  rows: (fishery.breakdowns ?? []).flatMap((breakdown) =>
    rowsOf(breakdown, fishery).flatMap(({ label, measure }) =>
      columns.map((performance) => {
        const found = estimate(performance, measure, futures);
        return [
          breakdown.title,
          label,
          candidateCell(performance),
          isShare(measure) ? "fraction" : unitInWords(measure),
          ...[found?.centre, found?.low, found?.high].map((value) => ({
            text: String(value ?? ""),
            value: value ?? null,
          })),
          isRisk(measure) ? "95% interval" : "5th to 95th percentile",
        ];
      }),
    ),
  ),
});
