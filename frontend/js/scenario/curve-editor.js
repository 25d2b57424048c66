/** @import { Curve, OnChange, Value } from "../base/types.js" */

import { h, refill, setText } from "../base/dom.js";
import { label, svgOf } from "../charts/drawing.js";
import { roundRange, steadyRange } from "../charts/scale.js";

/** @typedef {Curve["corners"][number]} Corner */

const [WIDTH, HEIGHT] = [320, 190];
const BOX = { left: 46, right: 304, top: 26, bottom: 166 };
const KEY_STEP = 0.01;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const SHORT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });
const PERCENT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, style: "percent" });

/**
 * A rule as its line, with corners that follow a pointer or the arrow keys.
 * @param {OnChange<Record<string, Value>>} onChange
 */
export function curveEditor(onChange) {
  /** @type {Curve} */
  let curve;
  /** @type {Record<string, Value>} */
  let settings = {};
  let tops = [1, 1];
  let held = false;
  const [picture, corners] = [h("div", { role: "img" }), h("div")];
  const frame = h("div", { class: "curve" }, picture, corners);
  const caption = h("p", { class: "help" });
  const said = h("p", { class: "visually-hidden", role: "status" });

  const across = (/** @type {number} */ x) => BOX.left + ((BOX.right - BOX.left) * x) / tops[0];
  const up = (/** @type {number} */ y) => BOX.bottom - ((BOX.bottom - BOX.top) * y) / tops[1];
  const words = (/** @type {number} */ value) => (curve.in_percent ? PERCENT : SHORT).format(value);

  /** By the settings, which are ahead of the server's curve while a corner moves. @param {Corner} corner */
  const placeOf = ({ x, y, across, up }) =>
    [across, up].map((handle, axis) => {
      const [name, row, column] = handle?.path ?? [];
      const whole = settings[name];
      const value = Array.isArray(whole) ? whole[Number(row)]?.[Number(column)] : whole;
      return handle && typeof value === "number" ? value * handle.per : [x, y][axis];
    });

  /** @type {(corner: Corner, place: (number | null)[], live: boolean) => void} */
  function move(corner, place, live) {
    /** @type {Record<string, Value>} */
    const changes = {};
    for (const [axis, handle] of [corner.across, corner.up].entries()) {
      const wanted = place[axis];
      if (!handle || wanted === null) continue;
      const kept = Math.min(Math.max(wanted, handle.low), handle.high ?? Infinity);
      const short = Number((kept / handle.per).toPrecision(3));
      // Rounding must not carry a corner past its neighbour.
      const value =
        kept === wanted &&
        short * handle.per >= handle.low &&
        short * handle.per <= (handle.high ?? Infinity)
          ? short
          : kept / handle.per;
      const [name, row, column] = handle.path;
      const table = changes[name] ?? settings[name];
      changes[name] = Array.isArray(table)
        ? table.map((step, r) => step.map((old, c) => (r === row && c === column ? value : old)))
        : value;
    }
    if (Object.keys(changes).length) onChange(changes, live);
  }

  /** @param {number} at */
  function handleOf(at) {
    /** @type {(event: PointerEvent, live: boolean) => void} */
    function follow({ clientX, clientY }, live) {
      const { left, top, width } = frame.getBoundingClientRect();
      const [x, y] = [clientX - left, clientY - top].map((pixels) => (pixels * WIDTH) / width);
      const shares = [
        (x - BOX.left) / (BOX.right - BOX.left),
        (BOX.bottom - y) / (BOX.bottom - BOX.top),
      ];
      held = live;
      move(
        curve.corners[at],
        shares.map((share, axis) => tops[axis] * Math.min(share, 1)),
        live,
      );
    }
    const handle = h("button", { type: "button", class: "corner" });
    handle.addEventListener("pointerdown", ({ pointerId }) => handle.setPointerCapture(pointerId));
    handle.addEventListener(
      "pointermove",
      (event) => handle.hasPointerCapture(event.pointerId) && follow(event, true),
    );
    handle.addEventListener("pointerup", (event) => held && follow(event, false));
    handle.addEventListener("pointercancel", () => {
      held = false;
      onChange({}, false);
    });
    handle.addEventListener("keydown", (event) => {
      const [way, corner] = [ARROWS[event.key], curve.corners[at]];
      if (!way) return;
      event.preventDefault();
      const step = KEY_STEP * (event.shiftKey ? 10 : 1);
      move(
        corner,
        placeOf(corner).map((now, axis) =>
          way[axis] ? now + way[axis] * step * tops[axis] : null,
        ),
        false,
      );
      setText(said, handle.ariaLabel ?? "");
    });
    return handle;
  }

  /** @returns {import("../base/types.js").Shape[]} */
  function shapes() {
    const small = { "font-size": 12, class: "faint" };
    const beyond = curve.points.findIndex(([x]) => x > tops[0]);
    const points = curve.points
      .slice(0, beyond < 0 ? undefined : beyond + 1)
      .map(([x, y]) => `${across(Math.min(x, tops[0]))},${Math.max(up(y), 0)}`);
    const [x, y] = curve.today ?? [];
    /** @type {import("../base/types.js").Shape[]} */
    const today = curve.today
      ? [
          ["line", { x1: across(x), x2: across(x), y1: BOX.top, y2: BOX.bottom, class: "today" }],
          ["circle", { cx: across(x), cy: up(y), r: 3 }],
          label(across(x), BOX.top - 8, "Today", {
            "font-size": 12,
            "text-anchor": across(x) < 130 ? "start" : "middle",
          }),
        ]
      : [];
    return [
      ["path", { d: `M${BOX.left},${BOX.top}V${BOX.bottom}H${BOX.right}`, class: "axes" }],
      ...[0, 0.5, 1].flatMap((share) => [
        label(across(share * tops[0]), BOX.bottom + 16, words(share * tops[0]), {
          ...small,
          "text-anchor": "middle",
        }),
        label(BOX.left - 9, up(share * tops[1]), words(share * tops[1]), {
          ...small,
          "text-anchor": "end",
        }),
      ]),
      ["polyline", { points: points.join(" "), class: "rule" }],
      ...today,
    ];
  }

  return {
    element: h("div", { class: "field" }, frame, caption, said),
    /** @type {(curve: Curve, settings: Record<string, Value>) => void} */
    update(latest, given) {
      [curve, settings] = [latest, given];
      const places = curve.corners.map(placeOf);
      const all = [...places, curve.today ?? [0, 0]];
      const wanted = [0, 1].map((axis) =>
        roundRange([0, ...all.map((place) => 1.15 * place[axis])]),
      );
      if (!held) tops = wanted.map((range, axis) => steadyRange(range, [0, tops[axis]], false)[1]);
      const drawn = shapes();
      refill(picture, drawn, () => [svgOf({ width: WIDTH, height: HEIGHT, shapes: drawn })]);
      refill(corners, places.length, () => places.map((_, at) => handleOf(at)));
      for (const [at, handle] of corners.querySelectorAll("button").entries()) {
        const [x, y] = places[at];
        handle.style.left = `${(100 * across(x)) / WIDTH}%`;
        handle.style.top = `${(100 * up(y)) / HEIGHT}%`;
        handle.title = handle.ariaLabel = `${curve.corners[at].label}: ${words(y)} at ${words(x)}`;
      }
      const axes = `Up: ${curve.y_label}. Across: ${curve.x_label}.`;
      const today = curve.today
        ? ` Today: ${words(curve.today[1])} at ${words(curve.today[0])}.`
        : "";
      picture.ariaLabel = `The rule as a line. ${axes}${today}`;
      setText(caption, `${axes} Drag a corner, or move it with the arrow keys.`);
    },
  };
}
