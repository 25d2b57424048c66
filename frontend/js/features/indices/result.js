/** @import { Scene, Table } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
/** @import { PreparedIndex, Run } from "./types.js" */

import { downloadTable } from "../../base/csv.js";
import { button, fold, h, refill } from "../../base/dom.js";
import { chartCard } from "../../scenario/chart-card.js";
import { select } from "../../widgets/select.js";
import { scroller, tableElement } from "../../widgets/table.js";
import { indexChart, numberCell, residualChart } from "./charts.js";
import { handOver } from "./hand-over.js";
import { restsOn, SIMULATED, seriesTitle, simulatedTag } from "./wording.js";

/**
 * @param {PreparedIndex} result
 * @returns {Table}
 */
const exclusionTable = ({ records_read, records_used, exclusions }) => ({
  columns: ["Left out because", "Records"],
  rows: [
    ...exclusions.map(({ reason, records }) => [reason, numberCell(records)]),
    ["Left out in all", numberCell(records_read - records_used)],
  ],
});

/**
 * A prepared index, what it rests on, and the ways to use it.
 * @param {Session} session
 */
export function resultView(session) {
  /** @type {string[]} */
  let smallPrint = [];
  let chosen = "";
  const picker = select("Series", (name) => {
    chosen = name;
    session.refresh();
  });
  const tools = h("div", { class: "tools" }, picker.element);
  const index = chartCard({ tools, smallPrint: () => smallPrint });
  const residuals = chartCard({ smallPrint: () => smallPrint });
  const title = h("h2", { tabindex: -1 });
  const basis = h("p", { class: "help" });
  const stale = h(
    "p",
    { class: "warnings" },
    "The file or the options have changed since this was made. Prepare the index again to catch up.",
  );
  const warnings = h("ul", { class: "warnings", "aria-label": "Warnings" });
  const exclusions = h("section", { class: "card exclusions" });
  const diagnostics = h("section", { class: "card" });
  const use = handOver(session);

  /**
   * @param {string} name
   * @param {Table} table
   */
  function downloadable(name, table) {
    const box = scroller(`Table: ${name}`);
    box.append(tableElement(table));
    const file = name.toLowerCase().replace(/\W+/g, "-");
    const save = () => downloadTable(file, table, [name, ...smallPrint]);
    const csv = button("CSV", save, { "aria-label": `Download as CSV: ${name}` });
    return [box, h("div", { class: "downloads" }, "Download", csv)];
  }

  const element = h(
    "section",
    { class: "stack index-result" },
    h("div", { class: "page-head" }, title, basis),
    stale,
    warnings,
    index.element,
    use.element,
    h("div", { class: "pair" }, exclusions, residuals.element),
    diagnostics,
  );
  return {
    element,
    reveal() {
      title.focus({ preventScroll: true });
      element.scrollIntoView({ block: "start" });
    },
    /**
     * @param {{run: Run, result: PreparedIndex, stale: boolean}} shown
     * @param {Scene} scene
     */
    show({ run, result, stale: isStale }, scene) {
      const series = result.series.find(({ name }) => name === chosen) ?? result.series[0];
      const simulated = run.simulated ? [SIMULATED] : [];
      const tag = () => run.simulated && simulatedTag();
      smallPrint = [...simulated, ...restsOn(run, result), ...result.warnings];
      stale.hidden = !isStale;
      warnings.hidden = result.warnings.length === 0;
      tools.hidden = result.series.length < 2;
      residuals.element.hidden = !result.residuals;
      picker.update(
        result.series.map(({ name }) => ({ value: name, label: name })),
        series.name,
      );
      refill(title, run.id, () => ["The index ", tag()]);
      refill(basis, run.id, () => [restsOn(run, result).join(" ")]);
      refill(warnings, run.id, () => result.warnings.map((warning) => h("li", {}, warning)));
      refill(exclusions, run.id, () => [
        h("header", {}, h("h2", {}, "Records left out"), tag()),
        h("p", { class: "help" }, "A record counts only under the first reason that applies."),
        ...downloadable("Records left out", exclusionTable(result)),
      ]);
      refill(diagnostics, run.id, () => [
        h("header", {}, h("h2", {}, "Diagnostics and notes"), tag()),
        h("ul", { class: "notes" }, ...result.notes.map((note) => h("li", {}, note))),
        ...result.diagnostics.map(({ title, headings, rows }) => {
          const cells = rows.map((row) =>
            row.map((cell) => (typeof cell === "string" ? cell : numberCell(cell))),
          );
          return fold(title, ...downloadable(title, { columns: headings, rows: cells }));
        }),
      ]);

      const name = seriesTitle(run, result, series.name);
      const subtitle = run.simulated ? SIMULATED : `From ${run.file}`;
      const data = { series, title: name, subtitle, unit: result.unit };
      index.show((theme, width) => indexChart(data, theme, width), scene);
      const scatter = result.residuals;
      if (scatter) residuals.show((theme) => residualChart(scatter, subtitle, theme), scene);
      use.update({ run, series, name }, isStale);
    },
  };
}
