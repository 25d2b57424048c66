/** @import { Chart, Drawing, Measure, Outcome, Shape, Theme } from "../base/types.js" */

import { formatCount, formatNumber, formatValue, isRisk, isShare } from "../base/format.js";
import {
  candidateCell,
  estimate,
  measureTable,
  PERCENTILES,
  subtitleOf,
} from "../base/measures.js";
import { colourOf, tint } from "../base/palette.js";
import { label } from "./drawing.js";
import { roundRange, ticksIn } from "./scale.js";

export const BOX_READING =
  "The line is the middle future. Half of the futures fall in the box, and 9 in 10 between the whiskers.";
const RISK_READING =
  "Each bar counts the futures in which this happens. The thin line is its 95% interval.";

// In pixels.
const [TOP, BOTTOM, DIGIT, ROW, LEAST_PITCH] = [10, 200, 8.4, 16, 34];

/** @typedef {{x: number, half: number, y: (value: number) => number}} Place */

/**
 * @param {Outcome} outcome
 * @param {Measure} measure
 * @param {Place} place
 * @param {Shape[1]} style
 * @returns {Shape[]}
 */
function mark({ statistics, risks, letter }, { id }, { x, half, y }, style) {
  const [risk, spread] = [risks[id], statistics[id]];
  if (!risk && !spread) return [];
  const values = risk
    ? [risk.low, 0, risk.p, risk.p, risk.high]
    : PERCENTILES.map((p) => spread[p]);
  const [low, bottom, middle, top, high] = values.map(y);
  const cap = (/** @type {number} */ at) => `M${x - half * 0.4},${at}h${half * 0.8}`;
  const whiskers = risk ? `M${x},${low}V${high}` : `M${x},${low}V${bottom}M${x},${top}V${high}`;
  return [
    [
      "g",
      { "data-letter": letter, "data-values": String(values), ...style },
      ["rect", { x: x - half, y: top, width: 2 * half, height: bottom - top }],
      ["path", { d: `M${x - half},${middle}h${2 * half}` }],
      ["path", { d: whiskers + cap(low) + cap(high), ...(risk && { "stroke-width": 1.2 }) }],
    ],
  ];
}

/**
 * @param {Outcome} outcome
 * @param {Measure} measure
 * @param {number} futures
 */
function inWords(outcome, measure, futures) {
  const [found, spread] = [estimate(outcome, measure, futures), outcome.statistics[measure.id]];
  if (!spread) return [found ? `${found.text} (${found.range} in 100)` : "Not defined"];
  const [p5, p25, median, p75, p95] = PERCENTILES.map((p) => formatValue(spread[p], measure));
  return [`Middle future: ${median}`, `Half: ${p25} to ${p75}`, `9 in 10: ${p5} to ${p95}`];
}

/**
 * One statistic across the futures as a box for each candidate, or one risk as a bar for each.
 * @param {{measure: Measure, outcomes: Outcome[], futures: number, before?: Outcome}} data
 *   `before` is a candidate as it was, and is drawn as a ghost.
 * @param {Theme} theme
 * @param {number} width
 * @param {(range: number[]) => number[]} [steady]
 * @returns {Chart}
 */
export function boxChart(
  { measure, outcomes, futures, before },
  theme,
  width,
  steady = (range) => range,
) {
  const risky = isRisk(measure);
  const ends = [...outcomes, ...(before ? [before] : [])].flatMap((each) => {
    const found = estimate(each, measure, futures);
    return found ? [found.low, found.high] : [];
  });
  // A risk's axis is never so short that a small risk looks large.
  const range = steady(
    roundRange([0, risky ? 0.2 : 0, ...ends, ...measure.lines.map(({ value }) => value)]),
  );
  const y = (/** @type {number} */ value) =>
    BOTTOM - ((value - range[0]) / (range[1] - range[0])) * (BOTTOM - TOP);
  const ticks = ticksIn(range).map((value) => ({
    value,
    text: isShare(measure) ? formatCount(value * 100) + (risky ? "" : "%") : formatCount(value),
  }));
  const left =
    (measure.format === "percent" && !risky ? 12 : 7) +
    DIGIT * Math.max(...ticks.map(({ text }) => text.length));
  // The axis says how long a value can be, so that the layout holds still under a slider.
  const longest =
    DIGIT * (risky ? 2 : Math.max(3, formatNumber(range[1] * 0.99, measure).length)) + 2;
  // Reference lines are named beside the boxes, where that leaves the boxes room.
  const named = Math.max(0, ...measure.lines.map((line) => 6 * line.label.length));
  const right = (width - left - named) / outcomes.length >= LEAST_PITCH ? width - named : width;
  const pitch = Math.min(
    (right - left) / outcomes.length,
    (width - left - longest / 2) / (outcomes.length - 0.5),
  );
  const values = outcomes.map((outcome) => {
    const found = estimate(outcome, measure, futures);
    if (!found) return "–";
    if (!risky) return formatNumber(found.centre, measure);
    return found.centre > 0 && found.centre < 0.01 ? "<1" : String(Math.round(found.centre * 100));
  });
  // Values that would touch take turns on several rows.
  const rows = Math.min(outcomes.length, Math.ceil(longest / pitch));
  // With a row each they are too long to stand under their boxes, so they are listed by letter.
  const [listed, middle] = [rows > 2 && rows === outcomes.length, (left + width) / 2 - DIGIT];
  const centred = { "text-anchor": "middle", fill: theme.ink };

  /** @type {Drawing} */
  const drawing = { width, height: BOTTOM + 28 + rows * ROW, shapes: [], tips: [] };
  for (const { value, text } of ticks) {
    drawing.shapes.push(
      ["path", { d: `M${left},${y(value)}H${width}`, stroke: theme.grid }],
      label(left - 5, y(value), text, {
        class: "axis-value",
        "text-anchor": "end",
        fill: theme.muted,
        "font-size": 13,
      }),
    );
  }
  for (const { value } of measure.lines) {
    drawing.shapes.push([
      "path",
      { d: `M${left},${y(value)}H${width}`, stroke: theme.muted, "stroke-dasharray": "5 4" },
    ]);
  }
  // Before the boxes, so that no label hides one.
  for (const line of measure.lines) {
    const style = { "text-anchor": "end", fill: theme.muted, "font-size": 12 };
    drawing.shapes.push(label(width, y(line.value) - 7, line.label, style));
  }

  for (const [at, outcome] of outcomes.entries()) {
    const { letter, name } = outcome;
    const [x, colour] = [left + (at + 0.5) * pitch, colourOf(letter, theme)];
    const place = { x, half: Math.min(pitch * 0.3, 28), y };
    const ghost = { class: "ghost", fill: "none", stroke: theme.muted, "stroke-dasharray": "3 3" };
    const solid = {
      class: "box",
      fill: tint(colour, risky ? 0.6 : 0.25),
      stroke: colour,
      "stroke-width": 2,
    };
    const row = at % rows;
    drawing.shapes.push(
      ...(before?.letter === letter
        ? mark(before, measure, { ...place, half: place.half + 4 }, ghost)
        : []),
      ...mark(outcome, measure, place, solid),
      label(x, BOTTOM + 14, letter, { ...centred, "font-weight": 700 }),
      label(
        listed ? middle : x,
        BOTTOM + 32 + row * ROW,
        listed ? `${letter}: ${values[at]}` : values[at],
        {
          ...centred,
          class: "value",
          "font-size": 13,
        },
      ),
    );
    const lines = [`${letter} · ${name}`, ...inWords(outcome, measure, futures)];
    drawing.tips.push({
      left: x - pitch / 2,
      right: x + pitch / 2,
      top: 0,
      bottom: drawing.height,
      lines,
    });
  }
  const rowsOfTable = outcomes.map((performance) => ({
    labels: [candidateCell(performance)],
    performance,
    futures,
  }));
  return {
    id: measure.id,
    title: measure.label,
    subtitle: subtitleOf(measure),
    legend: outcomes,
    table: measureTable(measure, ["Candidate"], rowsOfTable),
    reading: risky ? RISK_READING : BOX_READING,
    terms: [measure.help],
    figure: drawing,
  };
}
