/** The parts that every Plotly figure shares. */
/** @import { Attributes, Line, Named, Quantity, Theme } from "../base/types.js" */
import { isRisk, isShare, LONG_NUMBER } from "../base/format.js";

import { FONT } from "./drawing.js";
import { roundRange } from "./scale.js";

/** How many letters of a line's label fit across the right margin. */
const MARGIN_LETTERS = 8;

/**
 * Plotly reads tags, entities, `%{…}` templates and `$…$` in text. This keeps text as text.
 * @param {string} text
 */
export const plain = (text) => text.replace(/[&<>%$]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * Plotly does not wrap text, so break it into lines of at most `width` characters.
 * @param {string} text
 * @param {number} width
 */
export const linesOf = (text, width) =>
  text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, "gu")) ?? [];

/** @type {(text: string, width: number) => string[]} */
export const wrap = (text, width) => linesOf(text, width).map(plain);

/**
 * @param {Named} candidate
 * @param {string[]} lines
 */
export const hoverText = ({ letter, name }, ...lines) =>
  [`<b>${letter} · ${wrap(name, 32).join("<br>")}</b>`, ...lines.map(plain)].join("<br>");

/** In pixels. A label that lost its first digit would read as another number. @param {Attributes} [axis] */
function roomForTicks({ range, tickformat, title } = {}) {
  if (tickformat !== ",~r" || !range) return 0;
  // A live chart may keep a somewhat longer axis than it asks for.
  const longest = Math.round(1.5 * Math.max(...range.map(Math.abs))).toLocaleString("en");
  return 9 * longest.length + (title ? 38 : 8);
}

/**
 * @param {Theme} theme
 * @param {Attributes} layout
 * @returns {Attributes}
 */
export function baseLayout(theme, layout) {
  const axis = {
    fixedrange: true,
    automargin: false,
    zeroline: false,
    gridcolor: theme.grid,
    tickfont: { size: 14, color: theme.muted },
    ticklabelstandoff: 5,
    // The margins leave room, and checking would force a layout for every axis.
    ticklabeloverflow: "allow",
  };
  return {
    font: { family: FONT, size: 14, color: theme.ink },
    paper_bgcolor: theme.surface,
    plot_bgcolor: theme.surface,
    showlegend: false,
    dragmode: false,
    hovermode: "closest",
    hoverlabel: {
      align: "left",
      bgcolor: theme.surface,
      bordercolor: theme.muted,
      font: { family: FONT, size: 14, color: theme.ink },
    },
    ...layout,
    margin: { ...layout.margin, l: Math.max(layout.margin?.l ?? 0, roomForTicks(layout.yaxis)) },
    xaxis: { ...axis, ...layout.xaxis },
    yaxis: { ...axis, ...layout.yaxis },
  };
}

/** A risk reads as a count in 100, though it is plotted as a fraction. */
const AS_COUNTS = Object.fromEntries(
  Array.from({ length: 1001 }, (_, tenths) => [`${tenths / 10}%`, `${tenths / 10}`]),
);

/**
 * The axis for a quantity. Percentages and risks are plotted as fractions. `steady` is ours, not
 * Plotly's: it lets a live chart keep the range that it had a moment ago.
 * @param {Quantity} quantity
 * @param {(number | null)[]} values Everything that must be in range.
 */
export function valueAxis(quantity, values) {
  const range = roundRange(values);
  const tickformat = isShare(quantity) ? ".2~%" : numberTicks(range);
  const labelalias = isRisk(quantity) ? AS_COUNTS : undefined;
  return { range, steady: true, tickformat, labelalias, nticks: 7 };
}

/** The tick format for plain numbers. @param {number[]} range */
export const numberTicks = (range) =>
  range.some((end) => Math.abs(end) >= LONG_NUMBER) ? "~s" : ",~r";

/**
 * An axis with a place for each label, at 0, 1, 2…; downwards if it is the y axis.
 * @param {string[]} labels
 * @param {Theme} theme
 * @param {"x" | "y"} direction
 */
export function placesAxis(labels, theme, direction) {
  const range = [-0.55, labels.length - 0.45];
  return {
    range: direction === "x" ? range : range.reverse(),
    tickvals: labels.map((_, place) => place),
    ticktext: labels,
    tickangle: 0,
    tickfont: { size: 15, color: theme.ink },
    showgrid: false,
  };
}

/**
 * Labelled reference lines across a figure whose y axis is the quantity.
 * @param {Line[]} lines
 * @param {Theme} theme
 * @param {"inside" | "margin"} labels Above the left end of each line, or in the right margin.
 */
export function referenceLines(lines, theme, labels) {
  return {
    shapes: lines.map(({ value }) => ({
      type: "line",
      layer: "below",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: value,
      y1: value,
      line: { color: theme.muted, width: 1, dash: "5px,4px" },
    })),
    annotations: lines.map(({ label, value }) => ({
      text: labels === "inside" ? plain(label) : wrap(label, MARGIN_LETTERS).join("<br>"),
      align: "left",
      xref: "paper",
      x: labels === "inside" ? 0 : 1,
      xanchor: "left",
      xshift: 2,
      y: value,
      yanchor: labels === "inside" ? "bottom" : "middle",
      showarrow: false,
      font: { size: 13, color: theme.muted },
    })),
  };
}

/**
 * Plotly's error bars for one point.
 * @param {{centre: number, low: number, high: number}} interval
 * @param {Attributes} style
 */
export const errorBar = ({ centre, low, high }, style) => ({
  type: "data",
  symmetric: false,
  array: [high - centre],
  arrayminus: [centre - low],
  ...style,
});

/** @param {string} text */
export const axisTitle = (text) => ({
  text: wrap(text, 40).join("<br>"),
  font: { size: 14 },
  standoff: 14,
});
