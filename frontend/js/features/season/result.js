/** @import { Advice, AdviceRequest, Scene, Table } from "../../base/types.js" */
/** @import { Season } from "../../scenario/season.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill } from "../../base/dom.js";
import { capitalise, formatCount, formatDate, formatStep } from "../../base/format.js";
import { readSheet, sheetOf } from "../../base/sheet.js";
import { dataNote } from "../../scenario/season-draft.js";
import { workingView } from "../../scenario/working.js";
import { allocationTables, splitTitle } from "./allocations.js";
import { raisedFlags } from "./headline.js";
import { whatIfTable } from "./what-if.js";

/** @param {Advice} advice */
const carried = ({ tac, carry, labels }) =>
  Object.entries({ tac, ...carry }).map(([id, value]) => ({
    label: id === "tac" ? "TAC" : (labels[id] ?? id),
    value,
  }));

/** @param {Advice} advice */
const early = ({ preliminary }) =>
  preliminary.map(({ multiplier, tac }) => ({
    label:
      multiplier === 1 ? "Announced in full" : `Announced at ${formatCount(multiplier * 100)}%`,
    value: tac,
  }));

/**
 * @param {Advice} advice
 * @returns {Table}
 */
function csvOf(advice) {
  /** @type {(part: string, items: {label: string, value: number | null, unit?: string}[]) => Table["rows"]} */
  const rowsOf = (part, items) =>
    items.map(({ label, value, unit = "t" }) => {
      const scaled = value !== null && unit.startsWith("%") ? value * 100 : value;
      return [part, label, { text: "", value: scaled }, unit];
    });
  const splits = Object.entries(advice.allocations).flatMap(([split, parts]) =>
    rowsOf(
      splitTitle(split),
      Object.entries(parts).map(([id, value]) => ({ label: advice.labels[id] ?? id, value })),
    ),
  );
  return {
    columns: ["Part", "Item", "Value", "Unit"],
    rows: [
      ...rowsOf("Result", [
        { label: `TAC for ${advice.year}`, value: advice.tac },
        { label: "Before any limit", value: advice.unconstrained_tac },
      ]),
      ...splits,
      ...rowsOf("Step", advice.steps),
      ...rowsOf("Preliminary TAC", early(advice)),
      ...rowsOf("For next season", carried(advice)),
    ],
  };
}

/**
 * @param {string} title
 * @param {string} reading
 * @param {{label: string, value: number}[]} amounts
 * @param {HTMLElement} [action]
 */
function amountsCard(title, reading, amounts, action) {
  const items = amounts.map(({ label, value }) =>
    h("div", {}, h("dt", {}, label), h("dd", {}, formatStep({ value, unit: "t" }))),
  );
  const parts = [
    h("p", { class: "reading" }, reading),
    h("dl", { class: "facts inline" }, ...items),
  ];
  return (
    items.length > 0 &&
    h("section", { class: "card" }, h("header", {}, h("h2", {}, title), action), ...parts)
  );
}

/** @param {Advice} advice */
function basis({ assumptions, unused, flags, labels }) {
  const lowered = Object.keys(flags).flatMap((id) => (flags[id] ? [] : [labels[id] ?? id]));
  const notes = [
    ...assumptions,
    ...unused.map((text) => ({ status: "unused", text })),
    ...(lowered.length
      ? [{ status: "checked", text: `Not triggered: ${lowered.join("; ")}.` }]
      : []),
  ];
  return notes.map(({ status, text }) => {
    const tag = h("span", { class: `tag ${status}` }, capitalise(status));
    return h("div", {}, h("dt", {}, tag), h("dd", {}, text));
  });
}

/**
 * All that follows from a season's data: the split, the working, the what-ifs and the assumptions.
 * @param {Season} season
 */
export function seasonResult(season) {
  /** @type {Advice} */
  let shown;

  function smallPrint() {
    const { saved, procedure, draft } = season;
    const { title, source } = procedure.description;
    return [
      `Plimsoll, TAC for ${shown.year}: ${title}. ${source}`,
      saved &&
        `Saved as "${saved.title}" on ${formatDate(saved.created_at)}, engine ${saved.engine_version}.`,
      dataNote(draft),
    ].flatMap((line) => (line ? [line] : []));
  }

  const download = () =>
    downloadTable(`tac-${shown.year}`, csvOf(shown), [
      ...smallPrint(),
      `Settings: ${JSON.stringify(shown.rule)}`,
      ...raisedFlags(shown).map((flag) => `For the working group: ${flag}.`),
      ...shown.warnings,
      ...shown.assumptions.map(({ status, text }) => `${capitalise(status)}: ${text}`),
      ...shown.unused,
    ]);
  function startNext() {
    season.startNext(shown);
    scrollTo(0, 0);
    document.querySelector("main")?.focus({ preventScroll: true });
  }

  const working = workingView(smallPrint, { stepsFirst: true });
  const whatIf = whatIfTable(
    (series, sigma) => season.edit({ sigmas: { ...season.draft.sigmas, [series]: sigma } }),
    smallPrint,
  );
  const warnings = h("ul", { class: "warnings", "aria-label": "Warnings" });
  const splits = h("div");
  const shares = h("section", { class: "card" }, h("h2", {}, "How the TAC is shared"), splits);
  const amounts = h("div", { class: "pair" });
  const notes = h("dl", { class: "facts tagged" });
  const head = h(
    "header",
    {},
    h("h2", {}, "What this rests on"),
    button("Download the calculation", download),
  );

  return {
    element: h(
      "div",
      { class: "stack result" },
      warnings,
      shares,
      working.element,
      whatIf.element,
      amounts,
      h("section", { class: "card" }, head, notes),
    ),
    /**
     * @param {{request: AdviceRequest, advice: Advice}} outcome
     * @param {Scene} scene
     */
    show({ request, advice }, scene) {
      shown = advice;
      const { year, allocations } = advice;
      warnings.hidden = advice.warnings.length === 0;
      refill(warnings, advice.warnings, () => advice.warnings.map((text) => h("li", {}, text)));
      shares.hidden = Object.keys(allocations).length === 0;
      refill(splits, allocations, () => allocationTables(advice));

      const { data } = readSheet(sheetOf(request.data, () => ({})));
      const indices = season.columns.filter(
        ({ id, kind }) => id in advice.sigmas || kind === "growth",
      );
      for (const { id, lag } of indices) {
        for (const late of Object.keys(data[id] ?? {}))
          if (Number(late) > year - lag) delete data[id][late];
      }
      working.show({ working: { ...advice, warnings: [] }, data, year, indices }, scene);
      whatIf.show(advice);
      refill(amounts, [year, early(advice), carried(advice)], () => [
        amountsCard(
          "Preliminary TAC",
          "The same rule before the latest survey arrives.",
          early(advice),
        ),
        amountsCard(
          "To carry to next season",
          `They go into the data under ${year}. Change them there if other amounts are adopted.`,
          carried(advice),
          button("Start next season", startNext, { class: "primary" }),
        ),
      ]);
      refill(notes, [advice.assumptions, advice.unused, advice.flags], () => basis(advice));
    },
  };
}
