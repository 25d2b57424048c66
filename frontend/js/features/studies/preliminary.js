/** @import { Fishery, Named, TriedCandidate } from "../../base/types.js" */
import { h } from "../../base/dom.js";
import { formatCount, formatRisk, formatRiskInterval, formatValue } from "../../base/format.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { scroller, tableOf } from "../../widgets/table.js";

/**
 * How often an early TAC would be above the final one, and by how much.
 * @param {(Named & TriedCandidate)[]} tried
 * @param {Fishery} fishery
 * @param {number} futures
 */
export function preliminaryReport(tried, { preliminary, series }, futures) {
  const known = tried.filter((candidate) => candidate.preliminary.length);
  if (!preliminary || !known.length) return [];
  const late = series
    .filter(({ id }) => preliminary.without.includes(id))
    .map(({ label }) => label);
  const columns = known[0].preliminary.map(({ multiplier }) =>
    multiplier === 1 ? "Announced in full" : `Announced at ${formatCount(multiplier * 100)}%`,
  );
  const rows = known.map((candidate) => [
    h("th", { scope: "row", class: "words" }, candidateLabel(candidate)),
    ...candidate.preliminary.map(({ exceeds: { p, low, high }, mean_excess }) => {
      const excess = formatValue(mean_excess, { format: "number", unit: "t" });
      const detail = p > 0 && h("small", {}, `${formatRiskInterval(low, high)}; by ${excess}`);
      return h("td", {}, formatRisk(p, futures, "years"), detail);
    }),
  ]);
  const box = scroller("Preliminary TAC");
  box.append(tableOf([["Candidate"], ...columns], rows));
  return [
    h("h2", {}, "How often would a preliminary TAC have to be cut?"),
    h("p", { class: "subtitle" }, "Seasons in 100"),
    box,
    h(
      "p",
      { class: "reading" },
      `The preliminary TAC is the same rule before the latest of these arrive: ${late.join("; ")}. The count is the seasons in which it is above the final TAC, in the reference set. Beneath are its 95% interval and the average excess in those seasons.`,
    ),
  ];
}
