/** @import { Gap, Measure, Named, Table, Trial, TriedCandidate } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { candidateCell, column, estimate } from "../../base/measures.js";
import { isClear, signed } from "../../charts/differences.js";
import { candidateLabel, failsTag } from "../../widgets/candidates.js";

/** @typedef {{trials: Trial[], tried: (Named & TriedCandidate)[], measure: Measure, futures: number}} Grid */

/**
 * @param {Gap} gap
 * @param {Measure} measure
 */
function judge(gap, { better }) {
  if (gap.higher === 0 && gap.lower === 0) return "no change";
  if (!isClear(gap)) return "within noise";
  const side = gap.mean > 0 ? "higher" : "lower";
  if (!better) return side;
  return side === better ? "better" : "worse";
}

/** @param {Pick<Trial, "label" | "status">} trial */
export const trialName = ({ label, status }) =>
  status === "published" ? [label, " ", h("span", { class: "tag" }, "Published")] : [label];

/**
 * Trials down the side and candidates across, each cell shaded by its real change from the
 * reference set.
 * @param {Grid} grid
 */
export function trialsTable({ trials, tried, measure, futures }) {
  const gaps = tried.flatMap((each) =>
    trials.flatMap(({ id }) => each.trials[id]?.differences[measure.id] ?? []),
  );
  const largest = Math.max(...gaps.map(({ mean }) => Math.abs(mean)));
  const value = (/** @type {TriedCandidate["reference"] | undefined} */ performance) =>
    h(
      "span",
      { class: "value" },
      (performance && estimate(performance, measure, futures)?.text) ?? "–",
    );
  const heading = (/** @type {Omit<Trial, "id" | "group">} */ trial) =>
    h(
      "th",
      { scope: "row", class: "words" },
      ...trialName(trial),
      h("small", {}, trial.description),
    );

  /** @param {TriedCandidate["trials"][string] | undefined} outcome */
  function cell(outcome) {
    const gap = outcome?.differences[measure.id];
    if (!gap) return h("td", {}, value(outcome), h("small", {}, "no result"));
    const verdict = judge(gap, measure);
    const real = isClear(gap);
    const strength = real ? 0.35 + (0.85 * Math.abs(gap.mean)) / largest : 0;
    return h(
      "td",
      { class: real ? `real ${verdict}` : null, style: `--merit:${strength}` },
      value(outcome),
      h("small", {}, real ? `${signed(gap.mean, gap, measure)} ${verdict}` : verdict),
      outcome.rule && h("small", {}, "reweighted"),
      failsTag(outcome),
      ...(outcome.alerts ?? []).map(({ kind, text }) => h("small", { title: text }, kind)),
    );
  }

  const groups = [...new Set(trials.map(({ group }) => group))].map((group) =>
    h(
      "tbody",
      {},
      h(
        "tr",
        {},
        h(
          "th",
          { scope: "rowgroup", colspan: tried.length + 1, class: "group" },
          h("span", {}, group),
        ),
      ),
      ...trials
        .filter((trial) => trial.group === group)
        .map((trial) =>
          h("tr", {}, heading(trial), ...tried.map((each) => cell(each.trials[trial.id]))),
        ),
    ),
  );
  const columns = tried.map((candidate) => h("th", { scope: "col" }, candidateLabel(candidate)));
  const reference = h(
    "tr",
    { class: "reference" },
    heading({ label: "Reference set", description: "The futures that the other pages use." }),
    ...tried.map((each) => h("td", {}, value(each.reference))),
  );
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, h("th", { scope: "col", class: "words" }, "Trial"), ...columns)),
    h("tbody", {}, reference),
    ...groups,
  );
}

/**
 * The same, a row for each cell, for a spreadsheet.
 * @param {Grid} grid
 * @returns {Table}
 */
export function trialsRows({ trials, tried, measure, futures }) {
  const number = (/** @type {number | null | undefined} */ value) => ({
    text: String(value ?? ""),
    value: value ?? null,
  });
  const numbers = [
    "In the trial",
    "In the reference set",
    "Mean paired difference",
    "95% interval from",
    "95% interval to",
  ];
  return {
    columns: ["Trial", "Candidate", ...numbers.map((name) => column(name, measure)), "Verdict"],
    rows: trials.flatMap(({ id, label }) =>
      tried.map((each) => {
        const outcome = each.trials[id];
        const gap = outcome?.differences[measure.id];
        const centres = [outcome, each.reference].map(
          (one) => one && estimate(one, measure, futures)?.centre,
        );
        return [
          label,
          candidateCell(each),
          ...[...centres, gap?.mean, gap?.low, gap?.high].map(number),
          gap ? judge(gap, measure) : "no result",
        ];
      }),
    ),
  };
}
