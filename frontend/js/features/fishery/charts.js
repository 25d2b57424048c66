/** The charts of a fit. */
/** @import { Attributes, Chart, Line, Theme } from "../../base/types.js" */
/** @import { Fit, SeriesFit } from "./types.js" */

import { tint } from "../../base/palette.js";
import { axisTitle, baseLayout, numberTicks, referenceLines } from "../../charts/figure.js";
import { roundRange } from "../../charts/scale.js";
import { numberCell, rounded } from "./estimates.js";

/** An interval may reach a hundred times the estimate, which would flatten it to nothing. */
const MOST_ABOVE_ESTIMATE = 3;

/** For the name of a download. @param {string} name */
const slug = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_");

/**
 * @param {string} name
 * @param {number[]} x
 * @param {number[]} y
 * @param {Attributes} style
 */
export const trace = (name, x, y, style) => ({
  type: "scatter",
  mode: "lines",
  x: x.slice(0, y.length),
  y,
  hovertemplate: `${name}<br>%{x}: %{y:,.3~r}<extra></extra>`,
  ...style,
});

/**
 * @param {Theme} theme
 * @param {Attributes[]} data
 * @param {{height: number, range?: number[], title?: string, lines?: Line[]}} frame
 */
export function overYears(theme, data, { height, range, title, lines = [] }) {
  const years = data.flatMap(({ x }) => x);
  const span = Math.max(...years) - Math.min(...years);
  const values = [0, ...data.flatMap(({ y }) => y), ...lines.map(({ value }) => value)];
  const shown = range ?? roundRange(values);
  const layout = {
    height,
    margin: { l: title ? 76 : 52, r: 20, t: 10, b: 32 },
    xaxis: { tickformat: "d", nticks: 5, showgrid: false, ...(span < 5 && { dtick: 1 }) },
    yaxis: {
      range: shown,
      nticks: 6,
      tickformat: numberTicks(shown),
      ...(title && { title: axisTitle(title) }),
    },
    ...referenceLines(lines, theme, "inside"),
  };
  return { data, layout: baseLayout(theme, layout) };
}

/**
 * @param {number[]} years
 * @param {Record<string, number[]>} series
 */
const yearlyTable = (years, series) => ({
  columns: ["Year", ...Object.keys(series)],
  rows: years.map((year, at) => [
    String(year),
    ...Object.values(series).map((values) => numberCell(values[at])),
  ]),
});

/**
 * @param {SeriesFit} fit
 * @param {Theme} theme
 * @returns {Chart}
 */
export function indexChart({ series, years, observed, fitted, sigma }, theme) {
  const data = [
    trace("Model", years, fitted, { line: { color: theme.colours[0], width: 2.5 } }),
    trace("Data", years, observed, { mode: "markers", marker: { color: theme.ink, size: 6 } }),
  ];
  return {
    id: `fit_${slug(series)}`,
    title: series,
    subtitle: `Typical miss (σ): ${sigma.toFixed(2)}`,
    reading: "Dots are the data, and the line is the model.",
    figure: overYears(theme, data, { height: 190 }),
    table: yearlyTable(years, { Data: observed, Model: fitted }),
    legend: [],
  };
}

/**
 * @param {SeriesFit} fit
 * @param {number} reach The largest residual of any index, so that all share a scale.
 * @param {Theme} theme
 * @returns {Chart}
 */
export function residualChart({ series, years, residuals }, reach, theme) {
  const color = residuals.map((value) => theme.colours[value < 0 ? 1 : 0]);
  const data = [
    trace("Residual", years, residuals, { type: "bar", width: 0.8, marker: { color } }),
  ];
  return {
    id: `residuals_${slug(series)}`,
    title: series,
    subtitle: "ln(data ÷ model)",
    reading: "A bar above zero is a year when the data were above the model.",
    figure: overYears(theme, data, { height: 190, range: roundRange([-reach, reach]) }),
    table: yearlyTable(years, { Residual: residuals }),
    legend: [],
  };
}

/**
 * @param {Fit} fit
 * @param {string} unit
 * @param {Theme} theme
 * @returns {Chart}
 */
export function biomassChart(fit, unit, theme) {
  const { years, biomass, biomass_low: low, biomass_high: high, estimates } = fit;
  const [colour] = theme.colours;
  const band = { line: { width: 0 }, fillcolor: tint(colour, 0.2) };
  const data = [
    trace("Low", years, low, band),
    trace("High", years, high, { ...band, fill: "tonexty" }),
    trace("Catch", years, fit.catch, { type: "bar", marker: { color: tint(theme.muted, 0.55) } }),
    trace("Estimate", years, biomass, { line: { color: colour, width: 3 } }),
  ];
  const lines = [{ label: "Stock at MSY", value: estimates.b_msy }];
  const [reach, room] = [Math.max(...high), MOST_ABOVE_ESTIMATE * Math.max(...biomass)];
  const range = reach > room ? [0, room] : undefined;
  const cut = range ? `. The interval runs off the top, to ${rounded(reach)} ${unit}.` : "";
  return {
    id: "fitted_biomass",
    title: "The stock over time",
    subtitle: `Biomass at the start of each year${cut}`,
    reading: "The line is the estimate and the band its 95% interval. Grey bars are the catch.",
    figure: overYears(theme, data, { height: 320, title: `Biomass (${unit})`, lines, range }),
    table: yearlyTable(years, { Biomass: biomass, Low: low, High: high, Catch: fit.catch }),
    legend: [],
  };
}

/**
 * @param {Fit} fit
 * @param {string} unit
 * @param {Theme} theme
 * @returns {Chart}
 */
export function retrospectiveChart({ years, biomass, retrospective, mohns_rho }, unit, theme) {
  const peels = retrospective.map((peel) => ({ name: `Data to ${peel.last_year}`, ...peel }));
  const color = theme.colours[1];
  const data = [
    trace("All data", years, biomass, { line: { color: theme.colours[0], width: 3 } }),
    ...peels.map(({ name, biomass: values }) =>
      trace(name, years, values, {
        mode: "lines+markers",
        line: { color, width: 1.25 },
        marker: { size: values.map((_, at) => (at === values.length - 1 ? 9 : 0)), opacity: 1 },
      }),
    ),
  ];
  const series = Object.fromEntries(peels.map((peel) => [peel.name, peel.biomass]));
  return {
    id: "retrospective",
    title: "Would fewer years have said the same?",
    subtitle: `Retrospective pattern. Mohn's ρ is ${rounded(Number(mohns_rho?.toFixed(2)))}.`,
    reading:
      "Each thin line is a fit without the latest years, and ends at its dot. Dots that all lie on one side of the thick line show a bias.",
    figure: overYears(theme, data, { height: 320, title: `Biomass (${unit})` }),
    table: yearlyTable(years, { "All data": biomass, ...series }),
    legend: [],
  };
}
