/** The charts that only a state-space fit has. */

/** @import { Chart, Schemas, Theme } from "../../base/types.js" */

import { tint } from "../../base/palette.js";
import { axisTitle, baseLayout } from "../../charts/figure.js";
import { numberCell } from "./estimates.js";

/**
 * @param {Schemas["Density"]} density
 * @param {Theme} theme
 * @returns {Chart}
 */
export function densityChart({ label, values, prior, posterior }, theme) {
  const curve = { type: "scatter", mode: "lines", x: values, hoverinfo: "skip" };
  const [colour] = theme.colours;
  return {
    id: `prior_${label.toLowerCase().replace(/\W+/g, "_")}`,
    title: label,
    subtitle: "",
    reading: "The grey line is the prior, and the shaded curve the posterior.",
    legend: [],
    table: {
      columns: [label, "Prior", "Posterior"],
      rows: values.map((value, at) => [value, prior[at], posterior[at]].map(numberCell)),
    },
    figure: {
      data: [
        {
          ...curve,
          y: posterior,
          fill: "tozeroy",
          fillcolor: tint(colour, 0.25),
          line: { color: colour },
        },
        { ...curve, y: prior, line: { color: theme.muted, dash: "dot" } },
      ],
      layout: baseLayout(theme, {
        height: 150,
        margin: { l: 16, r: 16, t: 6, b: 30 },
        xaxis: {
          type: "log",
          nticks: 4,
          dtick: "D2",
          tickformat: values[0] > 100 ? "~s" : "~r",
          tickangle: 0,
        },
        yaxis: { visible: false, rangemode: "tozero" },
      }),
    },
  };
}

/**
 * @param {number[]} years
 * @param {Schemas["StockStatus"]} status
 * @param {Theme} theme
 * @returns {Chart}
 */
export function statusChart(years, status, theme) {
  const { b_over_b_msy: x, f_over_f_msy: y, last_stock, last_fishing } = status;
  const [right, top] = [Math.max(2, ...x) * 1.05, Math.max(2, ...y) * 1.15];
  const last = years[x.length - 1];
  const [red, green, yellow] = [theme.colours[1], theme.colours[2], theme.colours[4]];
  const quadrants = [
    [0, 1, 1, top],
    [1, right, 0, 1],
    [0, 1, 0, 1],
    [1, right, 1, top],
  ];
  const shapes = quadrants.map(([x0, x1, y0, y1], at) => {
    const fillcolor = tint([red, green, yellow, yellow][at], 0.15);
    return { type: "rect", layer: "below", x0, x1, y0, y1, fillcolor, line: { width: 0 } };
  });
  const ends = x.map((_, at) => (at === 0 || at === x.length - 1 ? String(years[at]) : ""));
  return {
    id: "fitted_status",
    title: "Stock and fishing against MSY",
    subtitle: `Kobe plot, ${years[0]} to ${last}`,
    reading: `The line is the median in each year, and the dots are what ${last} could be. Green is a stock above its MSY level that is not fished too hard.`,
    legend: [],
    table: {
      columns: ["Year", "B/BMSY", "F/FMSY"],
      rows: x.map((stock, at) => [String(years[at]), numberCell(stock), numberCell(y[at])]),
    },
    figure: {
      data: [
        {
          type: "scatter",
          mode: "markers",
          x: last_stock,
          y: last_fishing,
          hoverinfo: "skip",
          marker: { color: tint(theme.muted, 0.4), size: 4 },
        },
        {
          type: "scatter",
          mode: "lines+markers+text",
          x,
          y,
          text: ends,
          textposition: "top center",
          hovertext: years,
          hoverinfo: "text",
          line: { color: theme.ink, width: 1.5 },
          marker: { size: 4 },
        },
      ],
      layout: baseLayout(theme, {
        height: 360,
        margin: { l: 64, r: 12, t: 10, b: 56 },
        xaxis: { range: [0, right], title: axisTitle("Stock against its MSY level (B/BMSY)") },
        yaxis: { range: [0, top], title: axisTitle("Fishing (F/FMSY)") },
        shapes,
      }),
    },
  };
}
