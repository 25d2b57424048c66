/** @import { Theme } from "../base/types.js" */
import { colourOf, inkOn } from "../base/palette.js";

/** The side of the plot in pixels, near enough to keep letters apart on any screen. */
const ROUGH_SIZE = 300;

/**
 * Annotations that tie each candidate's letter to its point.
 * @param {{letter: string, x: number, y: number}[]} points
 * @param {number[][]} ranges Of the x and y axes.
 * @param {Theme} theme
 */
export function pointLetters(points, [[left, right], [bottom, top]], theme) {
  const offsets = labelOffsets(
    points.map(({ x, y }) => [(x - left) / (right - left), (y - bottom) / (top - bottom)]),
  );
  return points.map(({ letter, x, y }, index) => {
    const colour = colourOf(letter, theme);
    return {
      text: `<b>${letter}</b>`,
      x,
      y,
      ...offsets[index],
      width: 16,
      bgcolor: colour,
      font: { size: 15, color: inkOn(colour) },
      arrowhead: 0,
      arrowwidth: 1,
      arrowcolor: colour,
      standoff: 6,
    };
  });
}

/**
 * Where to put each point's letter, in pixels from it. Similar rules land on top of each other,
 * so each letter takes the first place around its point that is clear of the rest.
 * @param {number[][]} positions As fractions of the plot's width and height.
 */
function labelOffsets(positions) {
  const centres = positions.map(([x, y]) => [x * ROUGH_SIZE, -y * ROUGH_SIZE]);
  const taken = [...centres];
  const places = [30, 58, 86].flatMap((reach) =>
    [-45, -135, 45, 135, -90, 90, 0, 180].map((degrees) => ({
      ax: Math.round(reach * Math.cos((degrees * Math.PI) / 180)),
      ay: Math.round(reach * Math.sin((degrees * Math.PI) / 180)),
    })),
  );
  return centres.map(([x, y]) => {
    const place =
      places.find(({ ax, ay }) =>
        taken.every(([u, v]) => Math.hypot(x + ax - u, y + ay - v) > 27),
      ) ?? places[0];
    taken.push([x + place.ax, y + place.ay]);
    return place;
  });
}
