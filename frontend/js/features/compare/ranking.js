/** @import { Measure, Named, Standing } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { formatRisk } from "../../base/format.js";
import { candidateStyle } from "../../base/palette.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { tableOf } from "../../widgets/table.js";
import { scoreInPoints } from "./spider-chart.js";

/**
 * Candidates from best to worst, each with its risk and a bar for how often it comes first.
 * @param {(Named & Standing & {risk?: number})[]} standings
 * @param {Measure} danger The measure of `risk`.
 * @param {number} futures
 */
export function rankingTable(standings, danger, futures) {
  // Release 0.1.0 counted the futures in which each came first.
  const old = standings[0]?.leads === undefined;
  const rows = standings.map((standing) => {
    const { letter, score, first, risk } = standing;
    const style = `${candidateStyle(letter)};--filled:${first}`;
    return [
      h("th", { scope: "row", class: "words" }, candidateLabel(standing)),
      h("td", {}, scoreInPoints(score)),
      h("td", {}, risk === undefined ? "–" : formatRisk(risk, futures, danger.unit)),
      h(
        "td",
        { class: "words" },
        h(
          "div",
          { class: "meter coloured", style },
          old ? formatRisk(first, futures) : `${scoreInPoints(first)}%`,
        ),
      ),
    ];
  });
  const first = old ? "Futures in which it comes first" : "Chance of first in fresh futures";
  return tableOf([["Candidate"], "Score", danger.label, [first]], rows);
}
