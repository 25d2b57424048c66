import { svgOf } from "./drawing.js";

const [WIDTH, HEIGHT] = [110, 28];

/** A series at a glance, from zero up. @param {Record<string, number | null>} values By year. */
export function sparkline(values) {
  const points = Object.entries(values).flatMap(([year, value]) =>
    value === null ? [] : [[Number(year), value]],
  );
  const [first, span] = [points[0]?.[0], points[points.length - 1]?.[0] - points[0]?.[0] || 1];
  const top = Math.max(...points.map(([, value]) => value)) || 1;
  const path = points.map(
    ([year, value]) => `${((year - first) / span) * WIDTH},${1 + (1 - value / top) * (HEIGHT - 2)}`,
  );
  const style = { fill: "none", stroke: "currentColor", "stroke-width": 1.5 };
  const element = svgOf({
    width: WIDTH,
    height: HEIGHT,
    shapes: [["polyline", { points: path.join(" "), ...style }]],
  });
  element.setAttribute("aria-hidden", "true");
  return element;
}
