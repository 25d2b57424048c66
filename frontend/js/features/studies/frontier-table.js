/** @import { Fishery, Frontier, Parameter, Rule } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { formatFound, formatSetting, isRisk } from "../../base/format.js";
import { weighedBy } from "../../base/labels.js";
import { findMeasure } from "../../base/measures.js";
import { pointName } from "../../charts/frontier.js";
import { parametersOf, settingOf } from "../../scenario/draft.js";
import { failsTag, marks } from "../../widgets/candidates.js";
import { apportion } from "../../widgets/shares.js";
import { tableOf } from "../../widgets/table.js";

/**
 * @param {Rule} rule
 * @param {Parameter} parameter
 * @param {Fishery} fishery
 */
function settingInWords(rule, parameter, fishery) {
  const value = settingOf(rule, parameter);
  if (!value || typeof value !== "object" || Array.isArray(value))
    return `${parameter.label} ${formatSetting(value, parameter)}`;
  const series = weighedBy(parameter, fishery.series);
  return apportion(
    series.map(({ id }) => value[id] ?? 0),
    100,
  )
    .flatMap((share, at) => (share ? [`${series[at].label}: ${share}%`] : []))
    .join(" · ");
}

/**
 * The frontier's rules from the best in the first objective down, each with a button to add it.
 * @param {Frontier} frontier
 * @param {Fishery} fishery
 * @param {(index: number, key: string) => HTMLElement} adder
 */
export function frontierTable({ points, objectives }, fishery, adder) {
  const [lead, ...rest] = objectives.map((id) => findMeasure(fishery, id));
  // Risk comes second, since a phone shows only two figures.
  const measures = [lead, ...rest.sort((a, b) => Number(isRisk(b)) - Number(isRisk(a)))];
  const varied = parametersOf(fishery, points[0].rule).filter(
    (parameter) =>
      points.length === 1 ||
      new Set(points.map(({ rule }) => JSON.stringify(settingOf(rule, parameter)))).size > 1,
  );
  const [{ id: first, better }] = measures;
  const order = [...points.keys()].sort(
    (a, b) => (better === "lower" ? 1 : -1) * (points[a].fresh[first] - points[b].fresh[first]),
  );
  const rows = order.map((index) => {
    const { rule, fresh, meets_conditions_afresh } = points[index];
    const fails = !meets_conditions_afresh && h("small", {}, "Fails a condition afresh");
    return [
      h(
        "th",
        { scope: "row", class: "words" },
        pointName(index),
        " ",
        failsTag(points[index]),
        fails,
      ),
      ...measures.map((measure) => h("td", {}, formatFound(fresh[measure.id], measure))),
      h("td", { class: "words" }, adder(index, `row-${index}`)),
      h(
        "td",
        { class: "words settings" },
        varied.map((p) => settingInWords(rule, p, fishery)).join(" · "),
        ...marks(points[index]),
      ),
    ];
  });
  return tableOf(
    [["Rule"], ...measures.map(({ label }) => label), ["Candidate"], ["Settings"]],
    rows,
  );
}
