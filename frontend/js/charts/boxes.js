/** @import { Chart, Measure, Outcome, Theme } from "../types.js" */
import { formatNumber, formatValue, LONG_NUMBER } from "../format.js";
import { colourOf, tint } from "../palette.js";
import { baseLayout, hoverText, placesAxis, plain, referenceLines, valueAxis } from "./figure.js";
import { candidateCell, measureTable, subtitleOf } from "./measures.js";

export const BOX_READING =
  "The line is the middle future. Half of the futures fall in the box, and 9 in 10 between the whiskers.";

/** The pixels that a box needs for its median to fit beneath it. */
const MEDIAN_ROOM = 33;

/**
 * @param {number} value
 * @param {Measure} measure
 */
const briefly = (value, measure) =>
  value >= LONG_NUMBER ? `${formatNumber(value / 1000, measure)}k` : formatNumber(value, measure);

/**
 * One statistic across the futures, a box for each candidate.
 * @param {{measure: Measure, outcomes: Outcome[], futures: number}} data
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function boxChart({ measure, outcomes, futures }, theme, width) {
  const margin = { l: 48, r: measure.lines.length ? 52 : 4, t: 12, b: 48 };
  const roomy = (width - margin.l - margin.r) / outcomes.length >= MEDIAN_ROOM;
  const boxes = outcomes.flatMap((outcome, place) => {
    const spread = outcome.statistics[measure.id];
    return spread ? [{ outcome, place, spread }] : [];
  });
  const show = (/** @type {number} */ value) => formatValue(value, measure);
  const labels = outcomes.map(({ letter, statistics }) => {
    const spread = statistics[measure.id];
    const median = spread ? plain(briefly(spread.median, measure)) : "–";
    return `<b>${letter}</b>${roomy ? `<br>${median}` : ""}`;
  });
  const traces = boxes.map(({ outcome, place, spread }) => ({
    type: "box",
    name: outcome.letter,
    x: [place],
    lowerfence: [spread.p5],
    q1: [spread.p25],
    median: [spread.median],
    q3: [spread.p75],
    upperfence: [spread.p95],
    width: outcomes.length < 3 ? 0.35 : 0.6,
    whiskerwidth: 0.4,
    line: { color: colourOf(outcome.letter, theme), width: 2.5 },
    fillcolor: tint(colourOf(outcome.letter, theme), 0.25),
    hoverinfo: "skip",
  }));
  // Plotly's own hover labels would call the 5th and 95th percentiles "fences".
  const hover = {
    type: "scatter",
    mode: "markers",
    x: boxes.map(({ place }) => place),
    y: boxes.map(({ spread }) => spread.median),
    marker: { opacity: 0 },
    hoverinfo: "text",
    hovertext: boxes.map(({ outcome, spread }) =>
      hoverText(
        outcome,
        `Middle future: ${show(spread.median)}`,
        `Half: ${show(spread.p25)} to ${show(spread.p75)}`,
        `9 in 10: ${show(spread.p5)} to ${show(spread.p95)}`,
      ),
    ),
  };
  const extent = [
    0,
    ...boxes.flatMap(({ spread }) => [spread.p5, spread.p95]),
    ...measure.lines.map(({ value }) => value),
  ];
  return {
    id: measure.id,
    title: measure.label,
    subtitle: subtitleOf(measure),
    legend: outcomes,
    table: measureTable(
      measure,
      ["Candidate"],
      outcomes.map((performance) => ({
        labels: [candidateCell(performance)],
        performance,
        futures,
      })),
    ),
    reading: BOX_READING,
    terms: [measure.help],
    figure: {
      nudges: true,
      data: [...traces, hover],
      layout: baseLayout(theme, {
        height: 270,
        margin,
        hovermode: "x",
        xaxis: placesAxis(labels, theme, "x"),
        yaxis: { ...valueAxis(measure, extent), zeroline: true, zerolinecolor: theme.grid },
        ...referenceLines(measure.lines, theme, "margin"),
      }),
    },
  };
}
