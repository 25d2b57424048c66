/** @import { Measure, Named, Standing } from "../types.js" */
import { scoreInPoints } from "../charts/spider.js";
import { h } from "../dom.js";
import { formatRisk } from "../format.js";
import { candidateStyle } from "../palette.js";
import { candidateLabel } from "./candidates.js";
import { tableOf } from "./table.js";

/**
 * Candidates from best to worst, each with its risk and a bar for how often it comes first.
 * @param {(Named & Standing & {risk?: number})[]} standings
 * @param {Measure} danger The measure of `risk`.
 * @param {number} futures
 */
export function rankingTable(standings, danger, futures) {
  const rows = standings.map((standing) => {
    const { letter, score, first, risk } = standing;
    const style = `${candidateStyle(letter)};--filled:${first}`;
    return [
      h("th", { scope: "row", class: "words" }, candidateLabel(standing)),
      h("td", {}, scoreInPoints(score)),
      h("td", {}, risk === undefined ? "–" : formatRisk(risk, futures)),
      h(
        "td",
        { class: "words" },
        h("div", { class: "meter coloured", style }, formatRisk(first, futures)),
      ),
    ];
  });
  return tableOf([["Candidate"], "Score", danger.label, ["Futures in which it comes first"]], rows);
}
