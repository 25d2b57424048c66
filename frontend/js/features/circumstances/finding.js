/** @import { Review } from "../../base/types.js" */
import { h } from "../../base/dom.js";
import { formatDate, formatStep } from "../../base/format.js";

/** What a group may find, and which way each lets the TAC move. @type {Record<string, {label: string, sign: number}>} */
export const FINDINGS = {
  none: { label: "No exceptional circumstances", sign: 0 },
  "risk-to-stock": { label: "Exceptional circumstances: a risk to the stock", sign: -1 },
  "risk-to-livelihoods": { label: "Exceptional circumstances: a risk to livelihoods", sign: 1 },
};

/**
 * The rule's own TAC beside the group's, and the next review.
 * @param {number} year
 * @param {number} change
 * @param {Review["decision"]} decision
 */
export function decisionFigures(year, change, { rule_tac, rule_tac_source, tac, next_review }) {
  const tonnes = (/** @type {number | null} */ value) =>
    value === null ? "not known" : formatStep({ value, unit: "t" });
  const size = formatStep({ value: Math.abs(change), unit: "%" });
  const entered = rule_tac_source === "entered" ? ", as entered" : "";
  return [
    [`The rule's own TAC for ${year}${entered}`, tonnes(rule_tac)],
    ["Change", change ? `${change < 0 ? "down" : "up"} ${size}` : "none"],
    [`TAC recommended for ${year}`, tonnes(tac)],
    ["Next review of the rule", next_review <= year ? `${next_review}: due` : `${next_review}`],
  ].map(([label, text]) => h("div", {}, h("dt", {}, label), h("dd", {}, text)));
}

/**
 * A finding as it was recorded.
 * @param {Review} review
 */
export function recordedFinding({ request, findings, decision, created_at, engine_version }) {
  const ticked = request.checklist.map((id) => h("li", {}, findings.process.checklist[id]));
  return [
    h("h2", {}, FINDINGS[request.finding].label),
    h(
      "p",
      { class: "subtitle" },
      `Recorded ${formatDate(created_at)} with engine ${engine_version}, for “${request.candidate}” in “${findings.scenario_title}”. It cannot be changed.`,
    ),
    h("dl", { class: "figures" }, ...decisionFigures(findings.year, request.tac_change, decision)),
    h("div", {}, h("h3", {}, "The reason"), h("p", { class: "reason" }, request.reason)),
    h(
      "div",
      {},
      h("h3", {}, "From the checklist"),
      ticked.length ? h("ul", { class: "ticked" }, ...ticked) : h("p", {}, "No item was ticked."),
    ),
    h("p", { class: "reading" }, findings.process.about),
  ];
}
