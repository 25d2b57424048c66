/** @import { Quantity } from "../base/types.js" */
import { h, setText } from "../base/dom.js";
import { isRisk } from "../base/format.js";
import { tidy } from "./number.js";

/** @typedef {{unit?: string, percent?: boolean}} Scale */

/**
 * How a measure's values are typed: shares and risks out of 100.
 * @param {Quantity} measure
 * @returns {Scale}
 */
export function scaleOf(measure) {
  if (isRisk(measure)) return { unit: `${measure.unit} in 100`, percent: true };
  return measure.format === "percent" ? { percent: true } : { unit: measure.unit };
}

/**
 * A box for a number in a form, with its unit. The browser refuses the form while it is empty.
 * @param {string} label
 * @param {(value: number) => void} onChange
 */
export function amountBox(label, onChange) {
  let factor = 1;
  const box = h("input", {
    type: "number",
    step: "any",
    required: true,
    "aria-label": label,
    oninput: () => Number.isFinite(box.valueAsNumber) && onChange(tidy(box.valueAsNumber / factor)),
  });
  const unit = h("span");
  return {
    element: h("span", { class: "amount" }, box, unit),
    /**
     * @param {number | null} value
     * @param {Scale} scale
     * @param {(number | null | undefined)[]} [bounds]
     */
    show(value, scale, [least, most] = []) {
      factor = scale.percent ? 100 : 1;
      const typed = (/** @type {number | null | undefined} */ number) =>
        number == null ? "" : String(tidy(number * factor));
      [box.value, box.min, box.max] = [value, least, most].map(typed);
      setText(unit, scale.unit || (scale.percent ? "%" : ""));
    },
  };
}
