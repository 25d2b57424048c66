/** @import { Chart, Measure, Scene, Theme } from "../base/types.js" */
import { downloadTable } from "../base/csv.js";
import { button, h, refill, setText } from "../base/dom.js";
import { load } from "../base/loading.js";
import { yardstickNote } from "../base/measures.js";
import { LIGHT, screenTheme } from "../base/palette.js";
import { drawingBoard } from "../charts/drawing.js";
import { Plot } from "../charts/plot.js";
import { steadyRange } from "../charts/scale.js";
import { scroller, tableElement } from "../widgets/table.js";
import { smallPrint as usualSmallPrint } from "./provenance.js";

/** @typedef {(theme: Theme, width: number, steady?: (range: number[]) => number[]) => Chart} Maker */

/** Of a download, and of a chart that has no place yet. */
const CHART_WIDTH = 844;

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
  const frame = h("div", { class: "plot", role: "img" });
  const [plot, draw] = [new Plot(frame, onPick), drawingBoard(frame)];
  /** Kept from the observer, since asking the element would force a layout for every chart. */
  let width = 0;
  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width || Math.floor(contentRect.width) === width) return;
    width = Math.floor(contentRect.width);
    requestAnimationFrame(() => shown && show(shown.make, shown.scene));
  }).observe(frame);
  /** The ranges of the value axes, which stay steady while the chart keeps its id. @type {Record<string, number[]>} */
  let ranges = {};
  const failure = h("span", { class: "error", role: "alert" });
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
    else
      load("shared", () => import("../charts/image.js"))
        .then(({ downloadImage }) => downloadImage(chart, CHART_WIDTH, format, notes))
        .catch((error) => setText(failure, error.message));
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
      failure,
    ),
  );
  const element = h(
    "article",
    { class: compact ? "chart compact" : "chart card" },
    h("header", {}, h("div", {}, title, subtitle), tools),
    frame,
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
    const make = (...how) => {
      const chart = plain(...how);
      return { ...chart, reading: chart.reading + note };
    };
    /** @type {(axis: string, wanted: number[]) => number[]} */
    const steady = (axis, wanted) => {
      ranges[axis] = steadyRange(wanted, ranges[axis] ?? wanted, scene.dragging);
      return ranges[axis];
    };
    const chart = make(screenTheme(), width || CHART_WIDTH, (range) => steady("own", range));
    shown = { make, chart, scene };
    setText(title, chart.title);
    setText(subtitle, chart.subtitle);
    setText(reading, chart.reading);
    refill(terms, chart.terms, () => (chart.terms ?? []).map((term) => h("li", {}, term)));
    if (element.dataset.chart !== chart.id) {
      element.dataset.chart = chart.id;
      if (chart.terms) setText(opener, "Meaning and table");
      ranges = { own: ranges.own };
      frame.setAttribute("aria-label", `Chart: ${chart.title}. Its table follows.`);
      table.setAttribute("aria-label", `Table: ${chart.title}`);
    }
    const { figure } = chart;
    frame.style.height = `${"shapes" in figure ? figure.height : figure.layout.height}px`;
    if ("shapes" in figure) {
      if (width) draw(figure);
    } else {
      for (const name of ["xaxis", "yaxis"]) {
        const axis = figure.layout[name];
        if (axis?.steady) axis.range = steady(name, axis.range);
      }
      plot.show(figure, width);
    }
    fillTable();
  }

  return { element, plot, show };
}
