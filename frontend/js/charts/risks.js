/** @import { Chart, Measure, Outcome, Theme } from "../types.js" */
import { formatRisk } from "../format.js";
import { colourOf } from "../palette.js";
import { baseLayout, placesAxis, roundRange } from "./figure.js";
import { describeMeasure } from "./measures.js";

export const RISK_READING =
  "Shorter bars are safer. The thin line shows how far the count could be off because only so many futures were simulated (95% interval).";

/** The axis always reaches this far, so that a tiny risk does not look like a large one. */
const SHORTEST_AXIS = 0.09;

/**
 * One risk, a bar for each candidate, with its Monte Carlo interval.
 * @param {{measure: Measure, outcomes: Outcome[], futures: number, beside?: Measure[]}} data
 *   `beside` lists the risks drawn next to this one, with which it shares a scale.
 * @param {Theme} theme
 * @returns {Chart}
 */
export function riskChart({ measure, outcomes, futures, beside = [] }, theme) {
  const risks = outcomes.map((outcome) => outcome.risks[measure.id]);
  const highs = [measure, ...beside].flatMap(({ id }) => outcomes.map((o) => o.risks[id].high));
  const end = Math.min(1, roundRange([0, SHORTEST_AXIS, ...highs])[1]);
  const letters = outcomes.map(({ letter }) => `<b>${letter}</b>`);
  const counts = risks.map(({ p }) => formatRisk(p, futures, measure.unit));
  return {
    ...describeMeasure(measure, outcomes, futures),
    reading: `${measure.help} ${RISK_READING}`,
    figure: {
      data: [
        {
          type: "bar",
          orientation: "h",
          x: risks.map(({ p }) => p * 100),
          y: risks.map((_, place) => place),
          width: 0.62,
          marker: { color: outcomes.map(({ letter }) => colourOf(letter, theme)) },
          error_x: {
            type: "data",
            symmetric: false,
            array: risks.map(({ p, high }) => (high - p) * 100),
            arrayminus: risks.map(({ p, low }) => (p - low) * 100),
            color: theme.ink,
            thickness: 1.2,
            width: 3,
          },
          hoverinfo: "skip",
        },
      ],
      layout: baseLayout(theme, {
        height: 30 + 28 * outcomes.length,
        margin: { l: 24, r: 116, t: 2, b: 28 },
        hovermode: false,
        xaxis: {
          range: [0, end * 100],
          steady: true,
          nticks: 4,
          tickangle: 0,
          zeroline: true,
          zerolinecolor: theme.muted,
        },
        yaxis: {
          ...placesAxis(letters, theme, "y"),
        },
        annotations: counts.map((text, place) => ({
          text,
          xref: "paper",
          x: 1,
          xanchor: "left",
          xshift: 6,
          y: place,
          showarrow: false,
          font: { size: 15 },
        })),
      }),
    },
  };
}
