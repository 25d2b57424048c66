/**
 * Moves the boxes, bars and labels that Plotly has drawn, when only their values have changed.
 * Plotly takes most of a slider's time to draw them afresh. Before anything is moved, it must be
 * just where the old values put it, so a Plotly that draws differently costs speed and no more.
 */
/** @import { Attributes, Figure } from "../types.js" */

/** @typedef {(() => void) | null} Edit Null if the drawing is not as expected. */
/** @typedef {{x: (value: number) => number, y: (value: number) => number}} Scales */
/** @typedef {(number | null)[]} Coordinates A path's numbers. Null for one that does not move. */

const NUMBER = /-?\d+(?:\.\d+)?(?:e-?\d+)?/g;
const PIXEL_TOLERANCE = 0.05;

/**
 * @param {HTMLElement} element It shows `from`.
 * @param {Figure} from
 * @param {Figure} to
 * @returns {boolean} Whether it now shows `to`. If not, it is as it was.
 */
export function nudge(element, from, to) {
  if (!to.nudges || frameOf(from) !== frameOf(to)) return false;
  const scales = scalesOf(to.layout);
  /** @type {Record<string, number>} */
  const counts = {};
  const edits = from.data.flatMap((trace, index) => {
    counts[trace.type] = (counts[trace.type] ?? -1) + 1;
    const group = element.querySelectorAll(`.${trace.type}layer > .trace`)[counts[trace.type]];
    return group ? traceEdits(group, [trace, to.data[index]], scales) : [null];
  });
  edits.push(...tickEdits(element, from.layout.xaxis.ticktext, to.layout.xaxis.ticktext));
  if (edits.includes(null)) return false;
  for (const edit of edits) edit?.();
  return true;
}

/** All of a figure that a nudge cannot change. @param {Figure} figure */
function frameOf({ data, layout }) {
  const traces = data.map(({ hovertext, ...trace }) => {
    const { lowerfence, q1, median, q3, upperfence, ...box } = trace;
    if (trace.type === "box") return box;
    const { x, error_x: { array, arrayminus, ...errorBars } = {}, ...bar } = trace;
    if (trace.type === "bar") return [bar, errorBars];
    if (trace.mode === "text") return { ...trace, x: null, text: null };
    return isInvisible(trace) ? null : trace;
  });
  const ticktext = layout.xaxis.ticktext?.map((/** @type {string} */ text) => splitLast(text)[0]);
  return JSON.stringify([traces, { ...layout, xaxis: { ...layout.xaxis, ticktext } }]);
}

/** A trace that is there for its hover labels. @param {Attributes} trace */
const isInvisible = (trace) => trace.mode === "markers" && trace.marker?.opacity === 0;

/**
 * @param {Attributes} layout
 * @returns {Scales}
 */
function scalesOf({ width, height, margin, xaxis, yaxis }) {
  /** @type {(ends: number[], pixels: number) => (value: number) => number} */
  const scale =
    ([first, last], pixels) =>
    (value) =>
      Math.round((100 * pixels * (value - first)) / (last - first)) / 100;
  return {
    x: scale(xaxis.range, width - margin.l - margin.r),
    y: scale([yaxis.range[1], yaxis.range[0]], height - margin.t - margin.b),
  };
}

/**
 * @param {Element} group
 * @param {Attributes[]} versions The trace before and after.
 * @param {Scales} scales
 * @returns {Edit[]}
 */
function traceEdits(group, versions, scales) {
  const [before, after] = versions;
  if (isInvisible(before) || JSON.stringify(before) === JSON.stringify(after)) return [];
  /** @type {(selector: string, edit: (mark: Element, point: number) => Edit) => Edit[]} */
  const each = (selector, edit) => {
    const marks = [...group.querySelectorAll(selector)];
    return marks.length === before.x.length && marks.length === after.x.length
      ? marks.map(edit)
      : [null];
  };
  /** @type {(selector: string, at: typeof boxAt) => Edit[]} */
  const paths = (selector, at) =>
    each(selector, (path, point) =>
      pathEdit(path, at(before, point, scales), at(after, point, scales)),
    );
  if (before.type === "box") return paths("path.box", boxAt);
  if (before.type === "bar") {
    return [...paths(".point > path", barAt), ...(before.error_x ? paths(".xerror", errorAt) : [])];
  }
  return [
    ...each("text", (text, point) => textEdit(text, before.text[point], after.text[point])),
    ...each("text", (text, point) => {
      const [was, now] = versions.map(({ x }) => scales.x(x[point]));
      if (!isNear(Number(text.getAttribute("x")), was)) return null;
      return () => was === now || text.setAttribute("x", String(now));
    }),
  ];
}

/** @type {(trace: Attributes, point: number, scales: Scales) => Coordinates} */
function boxAt(trace, point, { y }) {
  const [low, q1, middle, q3, high] = ["lowerfence", "q1", "median", "q3", "upperfence"].map(
    (name) => y(trace[name][point]),
  );
  // Plotly keeps the line a pixel inside the box, even one that is too thin for it.
  const [top, bottom] = [q3 + 1, q1 - 1].sort((one, other) => one - other);
  const line = Math.max(top, Math.min(bottom, middle));
  const _ = null;
  return [_, line, _, _, q1, _, q3, _, _, q1, low, _, q3, high, _, low, _, _, high, _];
}

/** A horizontal bar. Plotly widens a thin one to whole pixels. @type {typeof boxAt} */
function barAt({ base, x: lengths }, point, { x }) {
  const isThin = (/** @type {number} */ pixels) => pixels > 0 && pixels < 2;
  const [left, right] = [x(base[point]), x(base[point] + lengths[point])];
  const start = isThin(right - left) ? Math.floor(left) : left;
  return [start, null, null, isThin(right - start) ? Math.ceil(right) : right, null];
}

/** @type {typeof boxAt} */
function errorAt({ base, x: lengths, error_x: { array, arrayminus } }, point, { x }) {
  const [end, _] = [base[point] + lengths[point], null];
  return [x(end + array[point]), _, _, _, _, x(end - arrayminus[point]), _, _, _];
}

/**
 * @param {Element} path
 * @param {Coordinates} was
 * @param {Coordinates} now
 * @returns {Edit}
 */
function pathEdit(path, was, now) {
  const outline = path.getAttribute("d") ?? "";
  const drawn = (outline.match(NUMBER) ?? []).map(Number);
  if (drawn.length !== was.length || now.some((value) => Number.isNaN(value))) return null;
  if (!was.every((value, place) => value === null || isNear(drawn[place], value))) return null;
  let place = 0;
  const moved = outline.replace(NUMBER, (number) => String(now[place++] ?? number));
  return () => moved === outline || path.setAttribute("d", moved);
}

/**
 * @param {HTMLElement} element
 * @param {string[]} before
 * @param {string[]} after
 */
function tickEdits(element, before = [], after = []) {
  const ticks = element.querySelectorAll(".xtick > text");
  return before.flatMap((text, place) => {
    if (text === after[place]) return [];
    const line = ticks[place]?.querySelector(".line:last-child");
    return [line ? textEdit(line, splitLast(text)[1], splitLast(after[place])[1]) : null];
  });
}

/**
 * @param {Element} line
 * @param {string} was As given to Plotly.
 * @param {string} now
 * @returns {Edit}
 */
function textEdit(line, was, now) {
  if (was === now) return () => {};
  if (now.includes("<") || line.textContent !== asShown(was)) return null;
  return () => line.replaceChildren(asShown(now));
}

/** The earlier lines, and the last. @param {string} text */
const splitLast = (text) => (/^(.*<br>)?(.*)$/s.exec(text) ?? []).slice(1);

/** Undoes `plain`. @param {string} text */
const asShown = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** @type {(one: number, other: number) => boolean} */
const isNear = (one, other) => Math.abs(one - other) <= PIXEL_TOLERANCE;
