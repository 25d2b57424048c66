/** The script of a report. It draws the pages' own charts once, at the width of a sheet of A4. */
/** @import { Chart, Frontier, Measure, Named, Outcome, Rule, Run, Trajectory } from "../../base/types.js" */

import { h } from "../../base/dom.js";
import { candidateStyle, LIGHT } from "../../base/palette.js";
import { boxChart } from "../../charts/boxes.js";
import { svgOf } from "../../charts/drawing.js";
import { frontierChart } from "../../charts/frontier.js";
import { riskChart } from "../../charts/risks.js";
import { trajectoryChart } from "../../charts/trajectory.js";

// The report's style sheet scales this down to the width of its text.
const WIDTH = 800;
const TEXT_WIDTH = 680;
const THIRD = 264;
const MOST_BOXES_IN_A_THIRD = 4;

/**
 * @type {{run: Run, measures: Record<string, Measure>, leading: string[], risks: string[],
 *   trajectories: Trajectory[], featured: string | null, outcomes: (Outcome & {rule: Rule})[],
 *   frontiers: Record<string, {asked: {name: string, rule: Rule}[], frontier: Frontier}>}}
 */
const data = JSON.parse(document.getElementById("charts")?.textContent ?? "");
const { run, measures, outcomes } = data;
const { futures } = run;

/** @type {[HTMLElement, Chart, number][]} */
const plots = [];

/** @param {Named[]} candidates */
const legend = (candidates) =>
  h(
    "p",
    { class: "legend" },
    ...candidates.map(({ letter, name }) =>
      h("span", {}, h("span", { class: "badge", "data-letter": letter }, letter), ` ${name}`),
    ),
  );

/** @param {Chart} chart */
const captions = (chart) => [legend(chart.legend ?? []), h("p", { class: "note" }, chart.reading)];

/**
 * @param {Chart} chart
 * @param {number} width
 * @param {HTMLElement[]} beneath
 */
function figure(chart, width = WIDTH, beneath = captions(chart)) {
  const plot = h("div", { class: "plot", role: "img", "aria-label": chart.title });
  plots.push([plot, chart, width]);
  return h(
    "figure",
    { style: width < WIDTH && `width:${(TEXT_WIDTH * width) / WIDTH}px` },
    h("h3", {}, chart.title),
    h("p", { class: "note" }, chart.subtitle),
    h("div", { class: "scroll" }, plot),
    ...beneath,
  );
}

function leading() {
  const width = outcomes.length <= MOST_BOXES_IN_A_THIRD ? THIRD : WIDTH;
  const charts = data.leading.map((id) =>
    boxChart({ measure: measures[id], outcomes, futures }, LIGHT, width),
  );
  if (width === WIDTH) return charts.map((chart) => figure(chart));
  const boxes = charts.map((chart) => figure(chart, width, []));
  return [h("div", { class: "row" }, ...boxes, ...captions(charts[0]))];
}

/** @param {Trajectory} trajectory */
function overTime(trajectory) {
  const paths = outcomes.flatMap(({ letter, name, trajectories }) => {
    const bands = trajectories?.[trajectory.id];
    return bands ? [{ letter, name, bands }] : [];
  });
  const featured = paths.find(({ name }) => name === data.featured) ?? paths[0];
  return figure(trajectoryChart({ trajectory, paths, featured, run }, LIGHT));
}

/** A letter marks only a candidate that has the rule that the search placed. @param {string} job */
function search(job) {
  const { asked, frontier } = data.frontiers[job];
  const placed = outcomes.flatMap(({ letter, name, rule }) => {
    const at = asked.findIndex((other) => JSON.stringify(other.rule) === JSON.stringify(rule));
    const placing = frontier.candidates[at]?.outcome;
    return placing ? [{ letter, name, ...placing }] : [];
  });
  const [y, x, shade] = frontier.objectives.map((id) => measures[id]);
  return figure(frontierChart({ frontier, placed, x, y, shade, whole: false }, LIGHT));
}

/**
 * @param {string} id
 * @param {HTMLElement[]} figures
 */
const place = (id, ...figures) => document.getElementById(id)?.append(...figures);

const risks = data.risks.map((id) => measures[id]);
place("leading", ...leading());
place("risks", figure(riskChart({ measures: risks, outcomes, futures }, LIGHT, WIDTH)));
place("over-time", ...data.trajectories.map(overTime));
for (const job of Object.keys(data.frontiers)) place(`job-${job}`, search(job));

for (const badge of document.querySelectorAll("[data-letter]")) {
  badge.setAttribute("style", candidateStyle(badge.getAttribute("data-letter") ?? ""));
}
for (const [plot, { figure: drawing }, width] of plots) {
  const config = { staticPlot: true, typesetMath: false };
  if ("shapes" in drawing) plot.append(svgOf(drawing));
  else Plotly.react(plot, { data: drawing.data, layout: { ...drawing.layout, width }, config });
}
