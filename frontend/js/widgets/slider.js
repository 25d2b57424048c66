/** @import { OnChange } from "../base/types.js" */
import { h } from "../base/dom.js";

/**
 * @param {Parameters<typeof h>[1]} attributes
 * @param {{low: number, high: number, step: number}} range
 * @param {OnChange<number>} onChange
 */
export function slider(attributes, { low, high, step }, onChange) {
  let moving = false;
  const move = () => {
    moving = true;
    onChange(element.valueAsNumber, true);
  };
  // A drag that ends where it began fires no change event, hence the other ways to finish.
  const finish = () => {
    if (!moving) return;
    moving = false;
    onChange(element.valueAsNumber, false);
  };
  const element = h("input", {
    type: "range",
    min: low,
    max: high,
    step,
    oninput: move,
    onchange: finish,
    onpointerup: finish,
    onblur: finish,
    ...attributes,
  });
  return {
    element,
    /**
     * @param {number} value
     * @param {string} spoken
     */
    show(value, spoken) {
      if (element.valueAsNumber !== value) element.valueAsNumber = value;
      element.style.setProperty("--filled", String((element.valueAsNumber - low) / (high - low)));
      element.setAttribute("aria-valuetext", spoken);
    },
  };
}
