/** @import { Chart, Kobe, Named, Run, Theme } from "../../base/types.js" */
import { formatRisk } from "../../base/format.js";
import { candidateCell } from "../../base/measures.js";
import { colourOf, tint } from "../../base/palette.js";
import { axisTitle, baseLayout, errorBar, hoverText, plain } from "../../charts/figure.js";
import { pointLetters } from "../../charts/letters.js";
import { roundRange } from "../../charts/scale.js";

const QUADRANTS = [
  { id: "healthy", label: "Healthy", colour: "#2e9e5b", right: true, top: false },
  { id: "fished_hard", label: "Fished hard", colour: "#e8912d", right: true, top: true },
  { id: "stock_low", label: "Stock low", colour: "#e3c530", right: false, top: false },
  {
    id: "low_and_fished_hard",
    label: "Low and fished hard",
    colour: "#d6453d",
    right: false,
    top: true,
  },
];

/**
 * The stock against the harvest rate, each over the fishery's own target.
 * @param {{paths: (Named & {kobe: Kobe})[], target: number, limit?: {label: string, value: number}, harvestRate: number, run: Run}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function kobeChart({ paths, target, limit, harvestRate, run }, theme) {
  const percent = (/** @type {number} */ share) => `${Number((share * 100).toFixed(1))}%`;
  const floor = limit ? [limit.value / target] : [];
  const across = roundRange([
    0.4,
    1.5,
    ...floor,
    ...paths.flatMap(({ kobe }) => [...kobe.stock, kobe.last_stock.p25, kobe.last_stock.p75]),
  ]);
  const up = roundRange([
    0.5,
    1.4,
    ...paths.flatMap(({ kobe }) => [...kobe.fishing, kobe.last_fishing.p25, kobe.last_fishing.p75]),
  ]);
  const ends = paths.map(({ letter, kobe }) => ({
    letter,
    x: kobe.last_stock.median,
    y: kobe.last_fishing.median,
  }));
  const note = { showarrow: false, font: { size: 13, color: theme.muted } };
  const ratio = (/** @type {number} */ value) => ({ text: value.toFixed(2), value });

  return {
    id: "kobe",
    title: "Stock and fishing against their targets",
    subtitle: `Kobe plot · ${run.first_year} to ${run.last_year}`,
    reading: `Lines join each year's middle values. The dot is ${run.last_year}, and its arms cover half of the futures. The targets are this fishery's own: a whole stock, with any species or areas added up, at ${percent(target)} of unfished, and a harvest rate of ${percent(harvestRate)}. The table counts the futures that end in each quarter.`,
    legend: paths,
    table: {
      columns: [
        "Candidate",
        "Stock ÷ target",
        "Harvest rate ÷ target",
        ...QUADRANTS.map(({ label }) => ({ text: label, value: `${label} (fraction)` })),
      ],
      rows: paths.map(({ kobe, ...candidate }) => [
        candidateCell(candidate),
        ratio(kobe.last_stock.median),
        ratio(kobe.last_fishing.median),
        ...QUADRANTS.map(({ id }) => ({
          text: formatRisk(kobe.last_year[id], run.futures),
          value: kobe.last_year[id],
        })),
      ]),
    },
    figure: {
      data: paths.flatMap(({ kobe, ...candidate }, at) => {
        const colour = colourOf(candidate.letter, theme);
        const arm = (/** @type {Kobe["last_stock"]} */ { median, p25, p75 }) =>
          errorBar(
            { centre: median, low: p25, high: p75 },
            { color: tint(colour, 0.6), thickness: 2, width: 0 },
          );
        return [
          {
            type: "scatter",
            mode: "lines",
            x: kobe.stock,
            y: kobe.fishing,
            line: { color: colour, width: 1.25 },
            hoverinfo: "text",
            hovertext: kobe.years.map((year) => hoverText(candidate, String(year))),
          },
          {
            type: "scatter",
            mode: "markers",
            name: candidate.letter,
            x: [ends[at].x],
            y: [ends[at].y],
            marker: { size: 12, color: colour, line: { color: theme.surface, width: 1.5 } },
            error_x: arm(kobe.last_stock),
            error_y: arm(kobe.last_fishing),
            hoverinfo: "skip",
          },
        ];
      }),
      layout: baseLayout(theme, {
        height: 436,
        margin: { l: 64, r: 12, t: 22, b: 56 },
        xaxis: {
          range: across,
          showgrid: false,
          tickangle: 0,
          title: axisTitle("Stock ÷ its target"),
        },
        yaxis: { range: up, showgrid: false, title: axisTitle("Harvest rate ÷ its target") },
        shapes: [
          ...QUADRANTS.map(({ colour, right, top }) => ({
            type: "rect",
            layer: "below",
            x0: 1,
            x1: across[Number(right)],
            y0: 1,
            y1: up[Number(top)],
            fillcolor: tint(colour, 0.14),
            line: { width: 0 },
          })),
          ...floor.map((x) => ({
            type: "line",
            x0: x,
            x1: x,
            y0: up[0],
            y1: up[1],
            line: { color: theme.muted, width: 1, dash: "5px,4px" },
          })),
        ],
        annotations: [
          ...QUADRANTS.map(({ label, right, top }) => ({
            ...note,
            text: label.replace(" and ", " and<br>"),
            x: right ? across[1] : 1,
            xanchor: "right",
            align: "right",
            y: up[Number(top)],
            yanchor: top ? "top" : "bottom",
          })),
          { ...note, text: "Target", x: 1, y: up[1], yanchor: "bottom" },
          ...floor.map((x) => ({
            ...note,
            text: plain(limit?.label ?? ""),
            x,
            y: up[1],
            yanchor: "bottom",
          })),
          ...pointLetters(ends, [across, up], theme),
        ],
      }),
    },
  };
}
