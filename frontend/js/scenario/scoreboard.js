/** @import { Component, Fishery, Measure, Outcome, Scene, Table } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { downloadTable } from "../base/csv.js";
import { button, h, refill, setText } from "../base/dom.js";
import { capitalise, fullLabel, isRisk } from "../base/format.js";
import {
  allMeasures,
  closureNote,
  column,
  directionInWords,
  estimate,
  findMeasure,
  leadingOf,
  leadingRisk,
  yardstickOf,
} from "../base/measures.js";
import { candidateLabel } from "../widgets/candidates.js";
import { select } from "../widgets/select.js";
import { scroller } from "../widgets/table.js";
import { OWN_GROUP } from "./draft.js";
import { smallPrint } from "./provenance.js";

const READING =
  "Large numbers are the middle future, with the range of 9 futures in 10 beneath; for a risk, its 95% interval. Shading runs from the worst in a column (none) to the best (strongest), however small the gap between them. Choose a heading to sort.";

/**
 * The table of candidates by measure, shaded and sortable.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function scoreboard(session, fishery) {
  const everything = allMeasures(fishery);
  // Risk comes straight after catch, since a phone shows only two columns at a time.
  const first = [findMeasure(fishery, leadingOf(fishery)[0]), leadingRisk(fishery)];
  const own = everything.filter(({ group }) => group === OWN_GROUP);
  const key = [...new Set([...first, ...own, ...everything.filter(({ headline }) => headline)])];
  const sets = [
    { value: "key", label: "Key results", measures: key },
    ...[...new Set(everything.map(({ group }) => group))].map((group) => ({
      value: group,
      label: group,
      measures: everything.filter((measure) => measure.group === group),
    })),
    { value: "all", label: "Everything", measures: everything },
  ];
  const options = sets.map(({ value, label }) => ({ value, label }));
  const columns = select("Columns", (chosen) => session.look({ columns: chosen }));
  const box = scroller("Candidates side by side");
  const meanings = h("dl", { class: "facts" });
  const reading = h("p", { class: "reading" });
  let download = () => {};

  /**
   * @param {Measure} measure
   * @param {Scene} scene
   */
  function heading(measure, { view, results }) {
    const order =
      view.sort === measure.id ? (view.order === "ascending" ? "ascending" : "descending") : null;
    const usual = measure.better === "lower" ? "ascending" : "descending";
    const next = order ? { ascending: "descending", descending: "ascending" }[order] : usual;
    const sort = button(measure.label, () => session.look({ sort: measure.id, order: next }), {
      "data-key": measure.id,
      title: measure.help,
    });
    const beneath = h("small", {}, yardstickOf(measure, results.run) || measure.term);
    return h("th", { scope: "col", "aria-sort": order }, sort, beneath);
  }

  return {
    element: h(
      "section",
      { class: "card scoreboard" },
      h(
        "header",
        {},
        h("h2", {}, "Side by side"),
        h(
          "div",
          { class: "tools" },
          columns.element,
          button("Download CSV", () => download()),
        ),
      ),
      box,
      reading,
      h("details", { class: "more" }, h("summary", {}, "What the columns mean"), meanings),
    ),
    update(scene) {
      const { view, results } = scene;
      const { value, measures } = sets.find((set) => set.value === view.columns) ?? sets[0];
      const futures = results.run?.futures ?? 0;
      const outcomes = sorted(
        results.outcomes,
        everything.find(({ id }) => id === view.sort),
        view.order,
      );
      columns.update(options, value);
      setText(reading, READING + closureNote(measures));
      refill(meanings, value, () =>
        measures.map((measure) =>
          h(
            "div",
            {},
            h("dt", {}, fullLabel(measure)),
            h(
              "dd",
              {},
              measure.help,
              measure.better && ` ${capitalise(directionInWords(measure))}.`,
            ),
          ),
        ),
      );
      download = () =>
        downloadTable("comparison", asTable(outcomes, measures, futures), [
          "Candidates side by side",
          ...smallPrint(scene),
        ]);
      refill(box, [value, view.sort, view.order, outcomes], () => {
        const cells = measures.map((measure) => shadedCells(outcomes, measure, futures));
        const rows = outcomes.map((outcome, row) =>
          h(
            "tr",
            {},
            h("th", { scope: "row", class: "words" }, candidateLabel(outcome)),
            ...cells.map((c) => c[row]),
          ),
        );
        const byLetter = button(
          "Candidate",
          () => session.look({ sort: undefined, order: undefined }),
          { "data-key": "letter" },
        );
        const headings = [
          h("th", { scope: "col", class: "words" }, byLetter),
          ...measures.map((m) => heading(m, scene)),
        ];
        return [h("table", {}, h("thead", {}, h("tr", {}, ...headings)), h("tbody", {}, ...rows))];
      });
    },
  };
}

/**
 * Candidates without a value come last in either order.
 * @param {Outcome[]} outcomes
 * @param {Measure | undefined} measure
 * @param {string | undefined} order
 */
function sorted(outcomes, measure, order) {
  if (!measure) return outcomes;
  const sign = order === "ascending" ? 1 : -1;
  const rank = (/** @type {Outcome} */ outcome) => {
    const value = estimate(outcome, measure, 0);
    return value ? sign * value.centre : Number.MAX_VALUE;
  };
  return [...outcomes].sort((a, b) => rank(a) - rank(b));
}

/**
 * One column. Values that read the same are shaded the same.
 * @param {Outcome[]} outcomes
 * @param {Measure} measure
 * @param {number} futures
 */
function shadedCells(outcomes, measure, futures) {
  const values = outcomes.map((outcome) => estimate(outcome, measure, futures));
  const known = values.filter((value) => value !== null);
  const levelOf = (/** @type {{text: string}} */ { text }) =>
    known.find((other) => other.text === text)?.centre ?? 0;
  const [least, most] = [Math.min(...known.map(levelOf)), Math.max(...known.map(levelOf))];
  const worst = measure.better === "lower" ? most : least;
  return values.map((value) => {
    if (!value) return h("td", {}, "–", h("small", {}, "not defined"));
    const merit =
      measure.better && most > least ? Math.abs(levelOf(value) - worst) / (most - least) : 0;
    return h(
      "td",
      { style: `--merit:${merit}` },
      h("span", { class: merit === 1 ? "value best" : "value" }, value.text),
      merit === 1 && h("span", { class: "visually-hidden" }, " (best) "),
      h("small", {}, isRisk(measure) ? `${value.range} in 100` : value.range),
    );
  });
}

/**
 * @param {Outcome[]} outcomes
 * @param {Measure[]} measures
 * @param {number} futures
 * @returns {Table}
 */
function asTable(outcomes, measures, futures) {
  const parts = (/** @type {Measure} */ measure) =>
    isRisk(measure)
      ? ["risk", "95% interval from", "95% interval to"]
      : ["median", "5th percentile", "95th percentile"];
  return {
    columns: [
      "Letter",
      "Candidate",
      ...measures.flatMap((measure) =>
        parts(measure).map((part) => column(`${fullLabel(measure)}: ${part}`, measure)),
      ),
    ],
    rows: outcomes.map((outcome) => [
      outcome.letter,
      outcome.name,
      ...measures.flatMap((measure) => {
        const found = estimate(outcome, measure, futures);
        return [found?.centre, found?.low, found?.high].map((value) => ({
          text: String(value ?? ""),
          value: value ?? null,
        }));
      }),
    ]),
  };
}
