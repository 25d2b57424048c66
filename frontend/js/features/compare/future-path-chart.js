/** @import { Chart, Explanation, Named, Quantity, Theme } from "../../base/types.js" */
import { formatValue, unitInWords } from "../../base/format.js";
import { column, numberCell } from "../../base/measures.js";
import { colourOf, tint } from "../../base/palette.js";
import { baseLayout, hoverText, referenceLines, valueAxis } from "../../charts/figure.js";

/**
 * Lines through one future, with the season that is being explained marked. Its points carry
 * their year, for a click.
 * @param {{id: string, title: string, reading: string, quantity: Quantity, lines: {label: string, values: number[]}[], explanation: Explanation, candidate: Named}} data
 *   The first line is solid, and a second dashed.
 * @param {Theme} theme
 * @returns {Chart}
 */
export function futurePathChart(
  { id, title, reading, quantity, lines, explanation, candidate },
  theme,
) {
  const {
    future,
    year,
    path: { years },
  } = explanation;
  const references = referenceLines(quantity.lines, theme, "margin");
  const band = { type: "rect", layer: "below", yref: "paper", y0: 0, y1: 1, line: { width: 0 } };
  return {
    id,
    title,
    subtitle: `Future ${future} · ${unitInWords(quantity)}`,
    reading,
    legend: [candidate],
    table: {
      columns: ["Year", ...lines.map(({ label }) => column(label, quantity))],
      rows: years.map((each, at) => [
        String(each),
        ...lines.map(({ values }) => numberCell(values[at], quantity)),
      ]),
    },
    figure: {
      data: lines.map(({ label, values }, at) => ({
        type: "scatter",
        mode: at ? "lines" : "lines+markers",
        x: years,
        y: values,
        customdata: years,
        line: at
          ? { color: theme.muted, width: 1.5, dash: "5px,3px" }
          : { color: colourOf(candidate.letter, theme), width: 2.5 },
        hoverinfo: "text",
        hovertext: values.map((value, row) =>
          hoverText(candidate, `${label}, ${years[row]}: ${formatValue(value, quantity)}`),
        ),
      })),
      layout: baseLayout(theme, {
        height: 250,
        margin: { l: 52, r: quantity.lines.length ? 48 : 16, t: 22, b: 30 },
        xaxis: {
          range: [years[0] - 0.5, years[years.length - 1] + 0.5],
          showgrid: false,
          tickformat: "d",
          tickangle: 0,
          nticks: 6,
        },
        yaxis: valueAxis(quantity, [
          0,
          ...lines.flatMap(({ values }) => values),
          ...quantity.lines.map(({ value }) => value),
        ]),
        shapes: [
          { ...band, x0: year - 0.5, x1: year + 0.5, fillcolor: tint(theme.muted, 0.16) },
          ...references.shapes,
        ],
        annotations: [
          { text: String(year), x: year, yref: "paper", y: 1, yanchor: "bottom", showarrow: false },
          ...references.annotations,
        ],
      }),
    },
  };
}
