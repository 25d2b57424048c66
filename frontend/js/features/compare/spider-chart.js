/** @import { Chart, Measure, Named, Standing, Theme } from "../../base/types.js" */

import { candidateCell } from "../../base/measures.js";
import { colourOf, tint } from "../../base/palette.js";
import { baseLayout, hoverText, wrap } from "../../charts/figure.js";

const RINGS = [0.25, 0.5, 0.75, 1];
const LABEL_LETTERS = 13;
const LINE_HEIGHT = 16;
const LABEL_ROOM = { x: 84, y: 60 };

/** The rim is always the good end, so a spoke for something bad must say so. @param {Measure} measure */
const spokeLabel = ({ label, better }) => (better === "lower" ? `Avoids: ${label}` : label);

/** A score from 0 to 1, as points out of 100. @param {number} score */
export const scoreInPoints = (score) => String(Math.round(score * 100));

/**
 * Each candidate's score on each objective. It is drawn on plain axes, since Plotly's polar ones
 * cut long labels off on a phone.
 * @param {{measures: Measure[], standings: (Named & Standing)[]}} data
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function spiderChart({ measures, standings }, theme, width) {
  const radius = Math.min(170, width / 2 - LABEL_ROOM.x);
  const labels = measures.map((measure) => wrap(spokeLabel(measure), LABEL_LETTERS));
  const tallest = Math.max(...labels.map(({ length }) => length + 1)) * LINE_HEIGHT;
  const height = 2 * (radius + Math.max(LABEL_ROOM.y, tallest));
  const angles = measures.map((_, at) => (2 * Math.PI * at) / measures.length);
  const closed = [...measures.keys(), 0];
  const outline = (/** @type {(at: number) => number} */ reach) => ({
    type: "scatter",
    x: closed.map((at) => radius * reach(at) * Math.sin(angles[at])),
    y: closed.map((at) => radius * reach(at) * Math.cos(angles[at])),
  });
  const rim = outline(() => 1);
  const web = [
    ...RINGS.map((ring) => outline(() => ring)),
    { x: rim.x.flatMap((x) => [0, x]), y: rim.y.flatMap((y) => [0, y]) },
  ];
  const side = (/** @type {number} */ lean, /** @type {string[]} */ anchors) =>
    anchors[Math.abs(lean) < 0.2 ? 1 : lean > 0 ? 0 : 2];
  const label = { showarrow: false, font: { size: 13, color: theme.ink } };

  return {
    id: "spider",
    title: "Strengths and weaknesses",
    subtitle: "Spider plot · further out is better",
    reading:
      "Each spoke runs from the worst candidate at the centre to the best at the rim. Read along the spokes: the area of a shape means nothing.",
    legend: standings,
    table: {
      columns: [
        "Candidate",
        ...measures.map(({ label }) => ({ text: label, value: `${label} (score from 0 to 1)` })),
      ],
      rows: standings.map((standing) => [
        candidateCell(standing),
        ...measures.map(({ id }) => ({
          text: scoreInPoints(standing.objectives[id]),
          value: standing.objectives[id],
        })),
      ]),
    },
    figure: {
      data: [
        {
          type: "scatter",
          mode: "lines",
          x: web.flatMap(({ x }) => [...x, null]),
          y: web.flatMap(({ y }) => [...y, null]),
          line: { color: tint(theme.muted, 0.25), width: 1 },
          hoverinfo: "skip",
        },
        ...standings.map((standing) => {
          const score = (/** @type {number} */ at) => standing.objectives[measures[at].id];
          return {
            ...outline(score),
            name: standing.letter,
            mode: "lines+markers",
            line: { color: colourOf(standing.letter, theme), width: 2.5 },
            marker: { size: 6 },
            hoverinfo: "text",
            hovertext: closed.map((at) =>
              hoverText(standing, `${measures[at].label}: ${scoreInPoints(score(at))}`),
            ),
          };
        }),
      ],
      layout: baseLayout(theme, {
        height,
        margin: { l: 0, r: 0, t: 0, b: 0 },
        xaxis: { visible: false, range: [-width / 2, width / 2] },
        yaxis: { visible: false, range: [-height / 2, height / 2] },
        annotations: [
          ...measures.map((measure, at) => ({
            ...label,
            text: wrap(spokeLabel(measure), LABEL_LETTERS).join("<br>"),
            x: rim.x[at] * 1.03,
            y: rim.y[at] * 1.03,
            xanchor: side(Math.sin(angles[at]), ["left", "center", "right"]),
            yanchor: side(Math.cos(angles[at]), ["bottom", "middle", "top"]),
          })),
          { ...label, text: "0", x: 0, y: 0, font: { size: 12, color: theme.muted } },
        ],
      }),
    },
  };
}
