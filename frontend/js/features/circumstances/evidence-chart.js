/** @import { Chart, SeriesEvidence, Theme } from "../../base/types.js" */
import { formatStep } from "../../base/format.js";
import { tint } from "../../base/palette.js";
import { baseLayout, numberTicks, plain } from "../../charts/figure.js";
import { roundRange } from "../../charts/scale.js";

const YEARS_BEFORE = 5;
const YEARS_AFTER = 2;
const SYMBOLS = { above: "triangle-up", below: "triangle-down" };

/** @param {number} coverage */
export const evidenceReading = (coverage) =>
  `The band holds ${Math.round(coverage * 100)} in 100 simulated futures each year, and the dashed line is their middle. Dots are your observations: an orange triangle is outside the band, and a hollow dot is not checked.`;

/**
 * One series' observations against the range that the simulations predicted.
 * @param {{series: SeriesEvidence, coverage: number}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function evidenceChart({ series, coverage }, theme) {
  const { id, label, unit, scaling, years, low, median, high, checks } = series;
  const earlier = Object.entries(series.earlier)
    .map(([year, observed]) => ({ year: Number(year), observed, outside: null, percentile: null }))
    .filter(({ year }) => year >= years[0] - YEARS_BEFORE);
  const points = [...earlier, ...checks];
  const last = Math.min(points[points.length - 1].year + YEARS_AFTER, years[years.length - 1]);
  const first = Math.min(points[0].year, years[0]);
  const rows = [...years.keys()].filter((at) => years[at] <= last && low[at] !== null);
  const [band, alarm] = theme.colours;
  const number = (/** @type {number | null | undefined} */ value) =>
    value == null ? { text: "–", value: null } : { text: formatStep({ value, unit }), value };
  const verdict = (/** @type {SeriesEvidence["checks"][0]} */ { outside, percentile }) =>
    percentile === null ? "not checked" : `${outside ?? "within"} the range`;
  // A step for each year, so that a lone year has width and a gap stays a gap.
  const steps = (/** @type {(at: number) => (number | null)[]} */ corners) => ({
    type: "scatter",
    mode: "lines",
    hoverinfo: "skip",
    x: rows.flatMap((at) =>
      corners(at)
        .map((_, n) => years[at] + (n % 3 ? 0.5 : -0.5))
        .concat(NaN),
    ),
    y: rows.flatMap((at) => [...corners(at), null]),
  });
  const flagged = checks.filter(({ outside }) => outside).length;
  const range = roundRange([
    ...rows.flatMap((at) => [low[at], high[at]]),
    ...points.map(({ observed }) => observed),
  ]);

  return {
    id: `${id}-evidence`,
    title: label,
    subtitle: `${unit === "t" ? "tonnes" : unit || "index"} · ${flagged || "none"} outside. ${scaling}`,
    reading: evidenceReading(coverage),
    legend: [],
    table: {
      columns: ["Year", "Observed", "Verdict", "Range from", "Middle", "Range to"],
      rows: points.map((point) => [
        String(point.year),
        number(point.observed),
        verdict(point),
        ...[low, median, high].map((values) => number(values[years.indexOf(point.year)])),
      ]),
    },
    figure: {
      data: [
        {
          ...steps((at) => [low[at], low[at], high[at], high[at]]),
          fill: "toself",
          fillcolor: tint(band, 0.2),
          line: { width: 0 },
        },
        {
          ...steps((at) => [median[at], median[at]]),
          line: { color: band, width: 2, dash: "4px,3px" },
        },
        {
          type: "scatter",
          mode: "markers",
          name: "observed",
          x: points.map(({ year }) => year),
          y: points.map(({ observed }) => observed),
          cliponaxis: false,
          marker: {
            size: points.map(({ outside }) => (outside ? 15 : 9)),
            symbol: points.map(({ outside }) =>
              outside ? SYMBOLS[outside === "above" ? "above" : "below"] : "circle",
            ),
            color: points.map(({ outside, percentile }) =>
              outside ? alarm : percentile === null ? theme.surface : theme.ink,
            ),
            opacity: 1,
            line: { color: theme.muted, width: 1 },
          },
          hoverinfo: "text",
          hovertext: points.map((point) =>
            plain(`${point.year}: ${number(point.observed).text}, ${verdict(point)}`),
          ),
        },
      ],
      layout: baseLayout(theme, {
        height: 220,
        margin: { l: 52, r: 16, t: 12, b: 30 },
        xaxis: {
          range: [first - 0.6, last + 0.6],
          showgrid: false,
          tickformat: "d",
          dtick: Math.ceil((last - first + 1) / 5),
          tickangle: 0,
        },
        yaxis: { range, tickformat: numberTicks(range), nticks: 5 },
      }),
    },
  };
}
