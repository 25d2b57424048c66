/** @import { Chart, Measure, Outcome, Theme } from "../base/types.js" */
import { isRisk, unitInWords } from "../base/format.js";
import { candidateCell, column, estimate } from "../base/measures.js";
import { colourOf, tint } from "../base/palette.js";
import { axisTitle, baseLayout, errorBar, hoverText, valueAxis } from "./figure.js";
import { pointLetters } from "./letters.js";

/**
 * Two measures against each other, a lettered point for each candidate.
 * @param {{x: Measure, y: Measure, outcomes: Outcome[], futures: number}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function tradeOffChart({ x, y, outcomes, futures }, theme) {
  const points = outcomes.flatMap((outcome) => {
    const [across, up] = [middleHalf(outcome, x, futures), middleHalf(outcome, y, futures)];
    return across && up ? [{ outcome, across, up, colour: colourOf(outcome.letter, theme) }] : [];
  });
  const arms = points.map(({ across, up, colour }) => {
    const style = { color: tint(colour, 0.55), thickness: 2, width: 0 };
    return {
      type: "scatter",
      mode: "markers",
      x: [across.centre],
      y: [up.centre],
      marker: { opacity: 0 },
      error_x: errorBar(across, style),
      error_y: errorBar(up, style),
      hoverinfo: "skip",
    };
  });
  const dots = {
    type: "scatter",
    mode: "markers",
    cliponaxis: false,
    x: points.map(({ across }) => across.centre),
    y: points.map(({ up }) => up.centre),
    marker: {
      size: 14,
      color: points.map(({ colour }) => colour),
      line: { color: theme.surface, width: 1.5 },
    },
    hoverinfo: "text",
    hovertext: points.map(({ outcome, across, up }) =>
      hoverText(outcome, `${x.label}: ${across.text}`, `${y.label}: ${up.text}`),
    ),
  };
  const axis = (/** @type {Measure} */ measure, /** @type {"across" | "up"} */ side) => ({
    ...valueAxis(
      measure,
      points.flatMap((point) => [point[side].low, point[side].high]),
    ),
    title: axisTitle(`${measure.label} (${unitInWords(measure)})`),
  });
  const [xaxis, yaxis] = [axis(x, "across"), axis(y, "up")];
  const letters = pointLetters(
    points.map(({ outcome, across, up }) => ({
      letter: outcome.letter,
      x: across.centre,
      y: up.centre,
    })),
    [xaxis.range, yaxis.range],
    theme,
  );
  return {
    id: `${y.id}-against-${x.id}`,
    title: "The trade-off",
    subtitle: bestCorner(x, y),
    reading: `Each dot is a candidate's middle result. Its arms cover half of the futures${
      isRisk(x) || isRisk(y) ? ", or for a risk its 95% interval" : ""
    }. The axes are zoomed in and need not start at zero.`,
    legend: outcomes,
    table: {
      columns: ["Candidate", column(x.label, x), column(y.label, y)],
      rows: points.map(({ outcome, across, up }) => [
        candidateCell(outcome),
        ...[across, up].map(({ text, centre }) => ({ text, value: centre })),
      ]),
    },
    figure: {
      data: [...arms, dots],
      layout: baseLayout(theme, {
        height: 440,
        margin: { l: 84, r: 24, t: 30, b: 66 },
        xaxis: { ...xaxis, tickangle: 0, nticks: 5 },
        yaxis,
        annotations: letters,
      }),
    },
  };
}

/**
 * @param {Outcome} outcome
 * @param {Measure} measure
 * @param {number} futures
 */
function middleHalf(outcome, measure, futures) {
  const whole = estimate(outcome, measure, futures);
  const spread = outcome.statistics[measure.id];
  return whole && spread ? { ...whole, low: spread.p25, high: spread.p75 } : whole;
}

/**
 * @param {Measure} x
 * @param {Measure} y
 */
export function bestCorner(x, y) {
  const sides = [
    y.better && { higher: "top", lower: "bottom" }[y.better],
    x.better && { higher: "right", lower: "left" }[x.better],
  ].filter(Boolean);
  return sides.length ? `Better is towards the ${sides.join(" ")}` : "One result against another";
}
