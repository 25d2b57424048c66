/** @import { Chart, Theme, TrendLine } from "../base/types.js" */
import { formatStep } from "../base/format.js";
import { tint } from "../base/palette.js";
import { baseLayout, numberTicks } from "./figure.js";
import { roundRange } from "./scale.js";

export const TREND_READING =
  "Dots are what the rule could see. Where it fits a trend, that is the thick line, and the solid dots are the values that it used.";
const USUAL_YEARS = 12;

/**
 * One index up to a season, with the lines that the rule fitted to it.
 * @param {{id: string, label: string, values: Record<string, number>, trends: TrendLine[], year: number}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function indexTrendChart({ id, label, values, trends, year }, theme) {
  const used = new Set(trends.flatMap(({ years }) => years));
  const all = Object.keys(values)
    .map(Number)
    .filter((seen) => seen < year);
  const from = Math.min(year - USUAL_YEARS, ...used);
  const years = all.filter((seen) => seen >= from);
  const cell = (/** @type {number | undefined} */ value) =>
    value === undefined
      ? { text: "–", value: null }
      : { text: formatStep({ value, unit: "" }), value };

  return {
    id: `${id}-trend`,
    title: label,
    subtitle: "index",
    reading: TREND_READING,
    legend: [],
    table: {
      columns: ["Year", "Index", ...trends.map(({ years }) => `Trend from ${years[0]}`)],
      rows: all.map((seen) => [
        String(seen),
        cell(values[seen]),
        ...trends.map(({ years, fitted }) => cell(fitted[years.indexOf(seen)])),
      ]),
    },
    figure: {
      data: [
        ...trends.map(({ years, fitted }) => ({
          type: "scatter",
          mode: "lines",
          name: "trend",
          x: years,
          y: fitted,
          line: { color: tint(theme.ink, 0.45), width: 4 },
          hoverinfo: "skip",
        })),
        {
          type: "scatter",
          mode: "markers",
          x: years,
          y: years.map((seen) => values[seen]),
          marker: {
            size: 8,
            color: years.map((seen) => (used.has(seen) || !used.size ? theme.ink : theme.surface)),
            line: { color: theme.muted, width: 1.25 },
          },
          hoverinfo: "text",
          hovertext: years.map((seen) => `${seen}: ${cell(values[seen]).text}`),
        },
      ],
      layout: baseLayout(theme, {
        height: 190,
        margin: { l: 48, r: 16, t: 12, b: 30 },
        xaxis: {
          range: [from - 0.6, year - 0.4],
          showgrid: false,
          tickformat: "d",
          nticks: 4,
          tickangle: 0,
        },
        yaxis: {
          range: roundRange([
            0,
            ...years.map((seen) => values[seen]),
            ...trends.flatMap(({ fitted }) => fitted),
          ]),
          tickformat: numberTicks(years.map((seen) => values[seen])),
          nticks: 5,
        },
      }),
    },
  };
}
