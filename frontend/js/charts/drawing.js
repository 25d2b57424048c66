/** The charts that follow a slider are plain shapes, which are quick to draw and need no library. */

/** @import { Drawing, Shape } from "../base/types.js" */

import { h, refill } from "../base/dom.js";

export const FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, Arial, sans-serif';

/** Strings become text nodes, so users' text can never become markup. @param {Shape} shape */
function elementOf([tag, attributes, ...children]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children)
    element.append(typeof child === "string" ? child : elementOf(child));
  return element;
}

/** @param {Pick<Drawing, "width" | "height" | "shapes">} drawing */
export const svgOf = ({ width, height, shapes }) =>
  elementOf([
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
    ...shapes,
  ]);

/** @type {(x: number, y: number, words: string, style?: Shape[1]) => Shape} `y` is its middle. */
export const label = (x, y, words, style = {}) => [
  "text",
  { x, y, dy: "0.35em", "font-size": 14, ...style },
  words,
];

/**
 * Shows drawings in an element, with their help under a pointer or a tap.
 * @param {HTMLElement} element
 */
export function drawingBoard(element) {
  const tip = h("div", { class: "tip", hidden: true });
  /** @type {Drawing | undefined} */
  let shown;
  let [x, y] = [-1, -1];

  function explain() {
    const spot = shown?.tips.find(
      ({ left, top, right, bottom }) => x >= left && x < right && y >= top && y < bottom,
    );
    tip.hidden = !spot;
    if (!spot || !shown) return;
    const [title, ...lines] = spot.lines;
    refill(tip, spot.lines, () => [
      h("strong", {}, title),
      ...lines.map((line) => h("div", {}, line)),
    ]);
    const under = y < tip.offsetHeight + 12;
    tip.style.top = `${under ? y + 16 : y - tip.offsetHeight - 12}px`;
    tip.style.left = `${Math.max(0, Math.min(x - tip.offsetWidth / 2, shown.width - tip.offsetWidth))}px`;
  }

  /** @param {PointerEvent} event */
  function point({ clientX, clientY }) {
    const { left, top, width } = element.getBoundingClientRect();
    // The projector magnifies its charts.
    const scale = element.offsetWidth / width;
    [x, y] = [(clientX - left) * scale, (clientY - top) * scale];
    explain();
  }

  function leave() {
    x = -1;
    explain();
  }

  element.addEventListener("pointermove", point);
  element.addEventListener("pointerdown", (event) => {
    point(event);
    addEventListener("pointerdown", leave, { capture: true, once: true });
  });
  element.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && leave());

  return (/** @type {Drawing} */ drawing) => {
    shown = drawing;
    refill(element, drawing.shapes, () => [svgOf(drawing), tip]);
    explain();
  };
}
