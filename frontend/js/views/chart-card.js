/** @import { Chart, Measure, Scene, Theme } from "../types.js" */
import { yardstickNote } from "../charts/measures.js";
import { CHART_WIDTH } from "../charts/standalone.js";
import { button, h, refill, setText } from "../dom.js";
import { LIGHT, screenTheme } from "../palette.js";
import { downloadImage, downloadTable } from "./downloads.js";
import { Plot } from "./plot.js";
import { smallPrint as usualSmallPrint } from "./provenance.js";
import { scroller, tableElement } from "./table.js";

/** @typedef {(theme: Theme, width: number) => Chart} Maker */

/**
 * A chart with its title, how to read it, its table and its downloads.
 * @param {{tools?: HTMLElement, beneath?: HTMLElement, compact?: boolean, onPick?: (picked: number) => void, smallPrint?: (scene: Scene) => string[]}} [options]
 *   A compact card is one of a row that shares a heading and a line on how to read it.
 *   `smallPrint` says in downloads what the chart rests on, if not on the scene's simulation.
 */
export function chartCard({
  tools,
  beneath,
  compact = false,
  onPick,
  smallPrint = usualSmallPrint,
} = {}) {
  /** @type {{make: Maker, chart: Chart, scene: Scene} | null} */
  let shown = null;
  const plot = new Plot(() => shown && show(shown.make, shown.scene), onPick);
  const title = h(compact ? "h3" : "h2");
  const subtitle = h("p", { class: "subtitle" });
  const reading = h("p", { class: "reading" });
  const terms = h("ul", { class: "reading" });
  const opener = h("summary", {}, "Table and downloads");
  const table = scroller("Table");

  /** @param {"png" | "svg" | "csv"} format */
  function download(format) {
    if (!shown) return;
    const chart = shown.make(LIGHT, CHART_WIDTH);
    const notes = smallPrint(shown.scene);
    if (format === "csv")
      downloadTable(chart.id, chart.table, [
        [chart.title, chart.subtitle].filter(Boolean).join(": "),
        ...notes,
      ]);
    else downloadImage(chart, format, notes);
  }

  function fillTable() {
    const data = more.open && shown?.chart.table;
    if (data) refill(table, data, () => [tableElement(data)]);
  }

  const formats = /** @type {const} */ (["png", "svg", "csv"]);
  const more = h(
    "details",
    { class: "more", ontoggle: fillTable },
    opener,
    terms,
    table,
    h(
      "div",
      { class: "downloads" },
      "Download",
      ...formats.map((format) => button(format.toUpperCase(), () => download(format))),
    ),
  );
  const element = h(
    "article",
    { class: compact ? "chart compact" : "chart card" },
    h("header", {}, h("div", {}, title, subtitle), tools),
    plot.element,
    beneath,
    !compact && reading,
    more,
  );

  /**
   * @param {Maker} plain
   * @param {Scene} scene
   * @param {Measure[]} [measures] Those on show, which may need their yardsticks.
   */
  function show(plain, scene, measures = []) {
    const note = yardstickNote(measures, scene.results.run);
    /** @type {Maker} */
    const make = (theme, width) => {
      const chart = plain(theme, width);
      return { ...chart, reading: chart.reading + note };
    };
    const chart = make(screenTheme(), plot.width || CHART_WIDTH);
    shown = { make, chart, scene };
    setText(title, chart.title);
    setText(subtitle, chart.subtitle);
    setText(reading, chart.reading);
    refill(terms, chart.terms, () => (chart.terms ?? []).map((term) => h("li", {}, term)));
    if (element.dataset.chart !== chart.id) {
      element.dataset.chart = chart.id;
      if (chart.terms) setText(opener, "Meaning, table and downloads");
      plot.element.setAttribute("aria-label", `Chart: ${chart.title}. Its table follows.`);
      table.setAttribute("aria-label", `Table: ${chart.title}`);
    }
    plot.show(chart.id, chart.figure, scene.dragging);
    fillTable();
  }

  return { element, plot, show };
}
