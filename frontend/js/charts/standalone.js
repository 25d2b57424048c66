/** @import { Chart, Figure, Theme } from "../types.js" */
import { colourOf } from "../palette.js";
import { plain, wrap } from "./figure.js";

/** The width to make a chart for, before it is given to `standaloneFigure`. */
export const CHART_WIDTH = 844;
const EDGE = 28;
const LINE_HEIGHT = 18;
const CHARACTERS_A_LINE = 112;

/**
 * A chart that explains itself away from the page: with its title, legend and small print.
 * @param {Chart} chart
 * @param {string[]} smallPrint
 * @param {Theme} theme
 * @returns {Figure}
 */
export function standaloneFigure(
  { title, subtitle, reading, terms = [], legend, figure },
  smallPrint,
  theme,
) {
  const { margin, height, annotations = [] } = figure.layout;
  const key = legend.map(
    ({ letter, name }) =>
      `<span style="color:${colourOf(letter, theme)}">■</span> <b>${letter}</b>  ${plain(name)}`,
  );
  const notes = [reading, ...terms, ...smallPrint].flatMap((note) => wrap(note, CHARACTERS_A_LINE));
  const keyHeight = key.length * (LINE_HEIGHT + 1) + 12;
  const above = 84;
  const below = 12 + keyHeight + notes.length * LINE_HEIGHT + EDGE;
  const text = { xref: "paper", yref: "paper", x: 0, xshift: -margin.l, xanchor: "left" };
  const block = { ...text, yanchor: "top", align: "left", showarrow: false };
  const [top, bottom] = [margin.t + above - 20, -margin.b - 12];
  const muted = { size: 13, color: theme.muted };
  return {
    data: figure.data,
    layout: {
      ...figure.layout,
      width: CHART_WIDTH + 2 * EDGE,
      height: height + above + below,
      margin: { l: margin.l + EDGE, r: margin.r + EDGE, t: margin.t + above, b: margin.b + below },
      annotations: [
        ...annotations,
        { ...block, y: 1, yshift: top, text: `<b>${plain(title)}</b>`, font: { size: 20 } },
        { ...block, y: 1, yshift: top - 28, text: plain(subtitle), font: { ...muted, size: 14 } },
        { ...block, y: 0, yshift: bottom, text: key.join("<br>") },
        { ...block, y: 0, yshift: bottom - keyHeight, text: notes.join("<br>"), font: muted },
      ],
    },
  };
}
