/** @import { Advice, Table } from "../../base/types.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { formatStep } from "../../base/format.js";
import { scroller, tableOf } from "../../widgets/table.js";

const CASES = { missing: "Missing", low: "Low", high: "High" };
const MOST_SIGMA = 3;
const READING =
  "What the TAC would be if the latest value were missing, or 1.96 errors (σ, on a log scale) lower or higher. Beneath is the change, and the TAC before limits where one held it.";

/** @param {number} value */
const tonnes = (value) => formatStep({ value, unit: "t" });

/**
 * @param {Advice} advice
 * @returns {Table}
 */
const csvOf = ({ what_if, sigmas }) => ({
  columns: [
    "Latest value of",
    "Case",
    "Error (σ)",
    "TAC (tonnes)",
    "Before limits (tonnes)",
    "Note",
  ],
  rows: what_if.map((row) => [
    row.label,
    row.case,
    ...[row.series.length === 1 ? sigmas[row.series[0]] : null, row.tac, row.unconstrained_tac].map(
      (value) => ({ text: "", value }),
    ),
    row.error ?? "",
  ]),
});

/**
 * @param {Advice["what_if"][number] | undefined} row
 * @param {number} actual
 */
function outcome(row, actual) {
  if (row?.tac == null) return ["No TAC", h("small", {}, row?.error)];
  const change = row.tac - actual;
  const moved = Math.abs(change) < 0.05 ? "no change" : (change > 0 ? "+" : "") + tonnes(change);
  const free = row.unconstrained_tac ?? row.tac;
  const held = Math.abs(free - row.tac) >= 0.05;
  return [tonnes(row.tac), h("small", {}, moved, held && ` (${tonnes(free)})`)];
}

/**
 * How much the TAC leans on each latest index.
 * @param {(series: string, sigma: number) => void} onSigma
 * @param {() => string[]} smallPrint
 */
export function whatIfTable(onSigma, smallPrint) {
  /** @type {Advice} */
  let shown;
  /** @type {ReturnType<typeof rowOf>[]} */
  let rows = [];
  const box = scroller("What if");
  const error = h("p", { class: "error", role: "alert" });
  const download = () => downloadTable(`what-if-${shown.year}`, csvOf(shown), smallPrint());
  const element = h(
    "section",
    { class: "card what-if" },
    h(
      "header",
      {},
      h("h2", {}, "What if the latest index were different?"),
      button("Download what-ifs", download),
    ),
    box,
    error,
    h("p", { class: "reading" }, READING),
  );

  /** @param {{label: string, series: string[]}} group */
  function rowOf({ label, series }) {
    const sigma = h("input", {
      type: "number",
      step: "any",
      min: 0,
      max: MOST_SIGMA,
      required: true,
      "aria-label": `Error of ${label}`,
      onchange() {
        const { valid } = sigma.validity;
        sigma.ariaInvalid = String(!valid);
        const refusal = `${label}: type an error from 0 to ${MOST_SIGMA}. The last one is still used.`;
        setText(error, valid ? "" : refusal);
        if (valid) onSigma(series[0], sigma.valueAsNumber);
      },
    });
    const cells = Object.keys(CASES).map((name) => ({ name, cell: h("td") }));
    const own =
      series.length === 1 ? h("span", { class: "amount" }, sigma) : h("small", {}, "each its own");
    const heading = h("th", { scope: "row", class: "words" }, label);
    return {
      label,
      series,
      sigma,
      cells,
      all: [heading, h("td", {}, own), ...cells.map(({ cell }) => cell)],
    };
  }

  return {
    element,
    /** @param {Advice} advice */
    show(advice) {
      shown = advice;
      const groups = [
        ...new Map(advice.what_if.map(({ label, series }) => [label, { label, series }])).values(),
      ];
      element.hidden = groups.length === 0;
      refill(box, groups, () => {
        rows = groups.map(rowOf);
        const columns = ["Error (σ)", ...Object.values(CASES)];
        return [
          tableOf(
            [["Latest value of"], ...columns],
            rows.map(({ all }) => all),
          ),
        ];
      });
      for (const { label, series, sigma, cells } of rows) {
        const used = String(Number(advice.sigmas[series[0]].toFixed(3)));
        // Left alone unless it changed, or an answer arriving would undo typing.
        if (sigma.defaultValue !== used) [sigma.defaultValue, sigma.value] = [used, used];
        for (const { name, cell } of cells) {
          const row = advice.what_if.find((each) => each.label === label && each.case === name);
          refill(cell, [row, advice.tac], () => outcome(row, advice.tac));
        }
      }
    },
  };
}
