/** @import { Named, Standing } from "../types.js" */
import { scoreInPoints } from "../charts/spider.js";
import { h } from "../dom.js";
import { formatRisk } from "../format.js";
import { candidateStyle } from "../palette.js";
import { candidateLabel } from "./candidates.js";
import { tableOf } from "./table.js";

/**
 * Candidates from best to worst, each with a bar for how often it comes first.
 * @param {(Named & Standing)[]} standings
 * @param {number} futures
 */
export function rankingTable(standings, futures) {
  const rows = standings.map((standing) => {
    const { letter, score, first } = standing;
    const style = `${candidateStyle(letter)};--filled:${first}`;
    return [
      h("th", { scope: "row", class: "words" }, candidateLabel(standing)),
      h("td", {}, scoreInPoints(score)),
      h(
        "td",
        { class: "words" },
        h("div", { class: "meter coloured", style }, formatRisk(first, futures)),
      ),
    ];
  });
  return tableOf([["Candidate"], "Score", ["Futures in which it comes first"]], rows);
}
