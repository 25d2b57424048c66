/** @import { Chart, Frontier, Measure, Named, Placing, Theme } from "../base/types.js" */
import { formatCount, formatFound, isShare, unitInWords } from "../base/format.js";
import { candidateCell, column } from "../base/measures.js";
import { colourOf, LIGHT, tint } from "../base/palette.js";
import { axisTitle, baseLayout, hoverText, plain, valueAxis } from "./figure.js";
import { pointLetters } from "./letters.js";
import { bestCorner } from "./trade-off.js";

/** @typedef {Named & Placing} Placed */

// From worse to better. Both ends stand out from their background.
const SHADES = {
  light: ["#e0a030", "#3f9a9a", "#12305c"],
  dark: ["#a06a2c", "#3fa8a8", "#dcf1ff"],
};

/** @param {number} index A frontier rule's place in the result. */
export const pointName = (index) => `Frontier rule ${index + 1}`;

/**
 * Two objectives of the best rules found, coloured by a third, over all the rules that were tried.
 * @param {{frontier: Frontier, placed: Placed[], x: Measure, y: Measure, shade?: Measure, whole: boolean}} data
 *   Unless `whole`, the axes close in on the frontier and the candidates.
 * @param {Theme} theme
 * @returns {Chart}
 */
export function frontierChart({ frontier, placed, x, y, shade, whole }, theme) {
  const { points, tried } = frontier;
  const measures = shade ? [y, x, shade] : [y, x];
  const values = (/** @type {Placing[]} */ list, /** @type {Measure} */ { id }) =>
    list.map(({ fresh }) => fresh[id]);
  const lines = (/** @type {Placing} */ { fresh, meets_conditions_afresh }) => [
    ...measures.map((measure) => `${measure.label}: ${formatFound(fresh[measure.id], measure)}`),
    ...(meets_conditions_afresh ? [] : ["Fails a condition in fresh futures"]),
  ];
  const [xaxis, yaxis] = [x, y].map((measure) => ({
    ...valueAxis(measure, [
      ...values([...points, ...placed], measure),
      ...(whole || !points.length ? tried[measure.id] : []),
    ]),
    steady: false,
    title: axisTitle(`${measure.label} (${unitInWords(measure)})`),
  }));
  const dots = { type: "scatter", mode: "markers" };
  const shades = theme === LIGHT ? SHADES.light : SHADES.dark;
  const colouring = shade && {
    color: values(points, shade),
    colorscale: shades.map((colour, at) => [at / (shades.length - 1), colour]),
    // Around a constant zero, Plotly would make up a scale with negative values.
    ...(values(points, shade).every((value) => value === 0) && { cmin: 0, cmax: 1 }),
    reversescale: shade.better === "lower",
    colorbar: {
      orientation: "h",
      title: { text: plain(`Colour: ${shade.label}`), side: "top", font: { size: 13 } },
      tickformat: isShare(shade) ? ".2~%" : ",~r",
      tickfont: { size: 13, color: theme.muted },
      nticks: 5,
      tickangle: 0,
      thickness: 8,
      outlinewidth: 0,
      y: 1.02,
      ypad: 4,
    },
  };
  const row = (/** @type {string} */ name, /** @type {Placing} */ placing) => [
    name,
    ...measures.map((measure) => {
      const value = placing.fresh[measure.id];
      return { text: formatFound(value, measure), value };
    }),
    placing.meets_conditions_afresh ? "Yes" : "No",
  ];

  return {
    id: `frontier-${y.id}-against-${x.id}`,
    title: `${y.label} against ${x.label.charAt(0).toLowerCase()}${x.label.slice(1)}`,
    subtitle: bestCorner(x, y),
    reading: `Large dots are the frontier and letters your candidates, both in fresh futures (seed ${frontier.fresh_seed}). A cross fails a condition there. Grey specks are the ${formatCount(frontier.searched)} rules tried, in the searched futures; the paler ones fail a condition.`,
    legend: placed,
    table: {
      columns: ["Rule", ...measures.map((m) => column(m.label, m)), "Meets the conditions afresh"],
      rows: [
        ...placed.map((candidate) => row(candidateCell(candidate), candidate)),
        ...points.map((point, index) => row(pointName(index), point)),
      ],
    },
    figure: {
      data: [
        ...[false, true].map((meets) => {
          const kept = (/** @type {Measure} */ { id }) =>
            tried[id].filter((_, at) => frontier.tried_meets_conditions[at] === meets);
          const marker = { size: 4, color: tint(theme.muted, meets ? 0.3 : 0.12) };
          return { ...dots, x: kept(x), y: kept(y), marker, hoverinfo: "skip" };
        }),
        {
          ...dots,
          name: "frontier",
          x: values(points, x),
          y: values(points, y),
          customdata: points.map((_, index) => index),
          marker: {
            size: 10,
            color: shades[2],
            symbol: points.map((point) => (point.meets_conditions_afresh ? "circle" : "x")),
            line: { color: theme.surface, width: 0.5 },
            ...(points.length ? colouring : {}),
          },
          hoverinfo: "text",
          hovertext: points.map((point, index) =>
            [
              `<b>${pointName(index)}</b>`,
              ...lines(point).map(plain),
              "<i>Click to add it</i>",
            ].join("<br>"),
          ),
        },
        {
          ...dots,
          name: "candidates",
          cliponaxis: false,
          x: values(placed, x),
          y: values(placed, y),
          marker: {
            size: 15,
            symbol: "diamond",
            color: placed.map(({ letter }) => colourOf(letter, theme)),
            line: { color: theme.surface, width: 1.5 },
          },
          hoverinfo: "text",
          hovertext: placed.map((candidate) => hoverText(candidate, ...lines(candidate))),
        },
      ],
      layout: baseLayout(theme, {
        height: 480,
        margin: { l: 72, r: 24, t: 76, b: 66 },
        xaxis: { ...xaxis, tickangle: 0, nticks: 5 },
        yaxis,
        annotations: pointLetters(
          placed.map(({ letter, fresh }) => ({ letter, x: fresh[x.id], y: fresh[y.id] })),
          [xaxis.range, yaxis.range],
          theme,
        ),
      }),
    },
  };
}
