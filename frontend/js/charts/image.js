/** A chart as a picture that explains itself: with its title, legend and small print. */

/** @import { Chart, Shape } from "../base/types.js" */

import { save } from "../base/csv.js";
import { h } from "../base/dom.js";
import { loadPlotly } from "../base/loading.js";
import { colourOf, LIGHT } from "../base/palette.js";
import { label, svgOf } from "./drawing.js";
import { linesOf } from "./figure.js";

const [EDGE, ABOVE, LINE, CHARACTERS_A_LINE] = [28, 84, 19, 112];

/**
 * @param {Chart["figure"]} figure
 * @param {number} width
 */
async function drawn(figure, width) {
  if ("shapes" in figure) return svgOf(figure);
  await loadPlotly();
  const address = await Plotly.toImage(figure, {
    format: "svg",
    width,
    height: figure.layout.height,
  });
  const text = decodeURIComponent(address.slice(address.indexOf(",") + 1));
  return new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
}

/**
 * @param {Chart} chart Drawn in the light theme, which suits paper.
 * @param {number} chartWidth
 * @param {"png" | "svg"} format
 * @param {string[]} smallPrint
 */
export async function downloadImage(chart, chartWidth, format, smallPrint) {
  const { title, subtitle, reading, terms = [], legend } = chart;
  const plot = await drawn(chart.figure, chartWidth);
  const notes = [reading, ...terms, ...smallPrint].flatMap((note) =>
    linesOf(note, CHARACTERS_A_LINE),
  );
  const below = (/** @type {number} */ line) =>
    ABOVE + Number(plot.getAttribute("height")) + (line + 1) * LINE;
  const [width, height] = [chartWidth + 2 * EDGE, below(legend.length + notes.length + 1)];
  /** @type {Shape[]} */
  const shapes = [
    ["rect", { width, height, fill: LIGHT.surface }],
    label(EDGE, 32, title, { "font-size": 20, "font-weight": 700, fill: LIGHT.ink }),
    label(EDGE, 58, subtitle, { fill: LIGHT.muted }),
    ...legend.flatMap(({ letter, name }, at) => [
      label(EDGE, below(at), "■", { fill: colourOf(letter, LIGHT) }),
      label(EDGE + 18, below(at), `${letter}: ${name}`, { fill: LIGHT.ink }),
    ]),
    ...notes.map((note, at) =>
      label(EDGE, below(legend.length + 0.5 + at), note, { "font-size": 13, fill: LIGHT.muted }),
    ),
  ];
  const picture = svgOf({ width, height, shapes });
  plot.setAttribute("x", String(EDGE));
  plot.setAttribute("y", String(ABOVE));
  picture.append(plot);
  const src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(picture))}`;
  if (format === "svg") return save(`${chart.id}.svg`, src);
  const [image, canvas] = [
    h("img", { src }),
    h("canvas", { width: 2 * width, height: 2 * height }),
  ];
  await image.decode();
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  save(`${chart.id}.png`, canvas.toDataURL());
}
