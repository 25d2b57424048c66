/** @import { Cell, Chart, Theme } from "../../base/types.js" */
/** @import { IndexSeries, PreparedIndex } from "./types.js" */

import { formatCount, formatStep } from "../../base/format.js";
import { tint } from "../../base/palette.js";
import { yearsFrom } from "../../base/sheet.js";
import { axisTitle, baseLayout, numberTicks } from "../../charts/figure.js";
import { roundRange } from "../../charts/scale.js";

/**
 * @param {number | null | undefined} value
 * @returns {Exclude<Cell, string>}
 */
export function numberCell(value = null) {
  if (value === null) return { text: "–", value };
  const isCount = Number.isInteger(value) && value >= 0;
  return { text: isCount ? formatCount(value) : formatStep({ value, unit: "" }), value };
}

/**
 * @param {{series: IndexSeries, title: string, subtitle: string, unit: string}} data
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function indexChart({ series, title, subtitle, unit }, theme, width) {
  const { index, se, low, high, nominal, borrowed } = series;
  const known = Object.keys({ ...index, ...nominal }).map(Number);
  const years = yearsFrom(Math.min(...known), Math.max(...known));
  const hasNominal = Object.keys(nominal).length > 0;
  const along = (/** @type {Record<string, number>} */ values) =>
    years.map((y) => values[y] ?? null);
  const text = (/** @type {number} */ value) => numberCell(value).text;
  const gap = (/** @type {Record<string, number>} */ ends) =>
    years.map((year) => (year in ends ? Math.abs(ends[year] - index[year]) : null));
  const [colour, second] = theme.colours;
  const range = roundRange([0, ...[index, low, high, nominal].flatMap(Object.values)]);
  return {
    id: "prepared-index",
    title,
    subtitle,
    reading: [
      "Bars are 95% intervals.",
      hasNominal && "The dashed line is catch over effort before standardising, on the same scale.",
      borrowed.length > 0 && "Hollow dots were filled in or spliced on, and have no interval.",
    ]
      .filter(Boolean)
      .join(" "),
    legend: [],
    table: {
      columns: [
        "Season",
        "Index",
        "Standard error",
        "95% low",
        "95% high",
        ...(hasNominal ? ["Nominal"] : []),
        ...(borrowed.length ? ["Source"] : []),
      ],
      rows: known.map((year) => [
        String(year),
        ...[index, se, low, high, ...(hasNominal ? [nominal] : [])].map((v) => numberCell(v[year])),
        ...(borrowed.length ? [borrowed.includes(year) ? "Filled or spliced" : "Records"] : []),
      ]),
    },
    figure: {
      data: [
        ...(hasNominal
          ? [
              {
                type: "scatter",
                mode: "lines+markers",
                name: "Nominal",
                x: years,
                y: along(nominal),
                line: { color: second, width: 2, dash: "5px,4px" },
                marker: { size: 7, symbol: "diamond" },
                hoverinfo: "text",
                hovertext: years.map((year) => `${year}: nominal ${text(nominal[year])}`),
              },
            ]
          : []),
        {
          type: "scatter",
          mode: "lines+markers",
          name: "Standardised",
          x: years,
          y: along(index),
          line: { color: colour, width: 2.5 },
          marker: {
            size: 9,
            color: years.map((year) => (borrowed.includes(year) ? theme.surface : colour)),
            line: { color: colour, width: 1.5 },
          },
          error_y: {
            type: "data",
            symmetric: false,
            array: gap(high),
            arrayminus: gap(low),
            color: tint(colour, 0.7),
            thickness: 1.5,
          },
          hoverinfo: "text",
          hovertext: years.map(
            (year) =>
              `${year}: ${text(index[year])}${year in se ? ` (${text(low[year])} to ${text(high[year])})` : ""}`,
          ),
        },
      ],
      layout: baseLayout(theme, {
        height: 340,
        margin: { l: 64, r: 16, t: hasNominal ? 36 : 12, b: 32 },
        showlegend: hasNominal,
        legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "reversed" },
        xaxis: {
          range: [years[0] - 0.5, years[years.length - 1] + 0.5],
          showgrid: false,
          tickformat: "d",
          dtick: Math.ceil((years.length * 70) / width),
          tickangle: 0,
        },
        yaxis: { range, tickformat: numberTicks(range), nticks: 7, title: axisTitle(unit) },
      }),
    },
  };
}

/**
 * @param {NonNullable<PreparedIndex["residuals"]>} residuals
 * @param {string} subtitle
 * @param {Theme} theme
 * @returns {Chart}
 */
export function residualChart({ middles, counts, expected }, subtitle, theme) {
  return {
    id: "index-residuals",
    title: "How the records scatter about the model",
    subtitle,
    reading:
      "Bars count the records by standardised residual, and the end bars take all beyond them. If the model's errors are normal, the bars follow the line.",
    legend: [],
    table: {
      columns: ["Residual", "Records", "Expected if normal"],
      rows: middles.map((middle, at) => [middle, counts[at], expected[at]].map(numberCell)),
    },
    figure: {
      data: [
        {
          type: "bar",
          x: middles,
          y: counts,
          marker: { color: tint(theme.colours[0], 0.55) },
          hoverinfo: "y",
        },
        {
          type: "scatter",
          mode: "lines",
          x: middles,
          y: expected,
          line: { color: theme.ink, width: 2, shape: "spline" },
          hoverinfo: "skip",
        },
      ],
      layout: baseLayout(theme, {
        height: 240,
        margin: { l: 64, r: 16, t: 12, b: 56 },
        bargap: 0.08,
        xaxis: { showgrid: false, title: axisTitle("standardised residual") },
        yaxis: {
          range: roundRange([0, ...counts, ...expected]),
          nticks: 5,
          title: axisTitle("records"),
        },
      }),
    },
  };
}
