/** @import { Candidate, Fishery, Frontier, Gain } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { formatClosely, formatFound } from "../../base/format.js";
import { findMeasure } from "../../base/measures.js";
import { pointName } from "../../charts/frontier.js";
import { badge } from "../../widgets/candidates.js";

/**
 * For each candidate, what a frontier rule gains over it at no cost.
 * @param {Frontier} frontier
 * @param {Candidate[]} asked In the order of the frontier's candidates.
 * @param {Fishery} fishery
 * @param {(index: number, key: string) => HTMLElement} adder The button that adds a frontier rule.
 */
export function frontierVerdicts(frontier, asked, fishery, adder) {
  return frontier.candidates.map(({ outcome, gains, error }, at) => {
    const { letter, name } = asked[at];
    const points = [...new Set(gains.map(({ point }) => point))];

    /** @param {Gain} gain */
    function inWords({ measure: id, point, change }) {
      const measure = findMeasure(fishery, id);
      const theirs = frontier.points[point].fresh[id];
      const alike = formatFound(theirs - change, measure) === formatFound(theirs, measure);
      const format = alike ? formatClosely : formatFound;
      const [from, to] = [theirs - change, theirs].map((value) => format(value, measure));
      return `${change > 0 ? "raises" : "lowers"} “${measure.label}” from ${from} to ${to}`;
    }

    const offers = points.map((point) => {
      const words = gains
        .filter((gain) => gain.point === point)
        .map(inWords)
        .join(" and ");
      const sentence = `${pointName(point)} ${words}, and is no worse on the other objectives. `;
      return h("p", {}, sentence, adder(point, `gain-${letter}-${point}`));
    });
    let standing = gains.length
      ? "can be beaten at no cost."
      : "is not clearly beaten by any rule that was found.";
    if (!outcome) standing = `could not be run. ${error ?? ""}`;
    const fails =
      outcome && !outcome.meets_conditions_afresh && " It fails a condition in fresh futures.";
    const lead = h("p", {}, h("strong", {}, name), ` ${standing}`, fails);
    return h("li", {}, badge(letter), h("div", {}, lead, ...offers));
  });
}
