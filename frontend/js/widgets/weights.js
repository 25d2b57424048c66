/** @import { Control, OnChange, Parameter, Value } from "../base/types.js" */
import { h, setText } from "../base/dom.js";
import { formatCount } from "../base/format.js";
import { field } from "./field.js";
import { apportion, rebalance } from "./shares.js";
import { slider } from "./slider.js";

/**
 * A slider for each series. Moving one moves the others, so that they always sum to 100%.
 * Weights on another scale are shown beside their shares, and stay as given until one is moved.
 * @param {Pick<Parameter, "label" | "help" | "default">} parameter
 * @param {{id: string, label: string, help: string}[]} series
 * @param {OnChange} onChange
 * @returns {Control}
 */
export function weightsControl(parameter, series, onChange) {
  const listed = (/** @type {Value} */ weights) => series.map(({ id }) => Object(weights)[id] ?? 0);
  let current = listed(null);
  // The weights before this slider first moved. Scaling those, and not the latest, keeps the
  // others' proportions through rounding and through a visit to 100%.
  let origin = { moved: -1, weights: current };
  /** @type {Value} */
  let sent = null;

  /**
   * @param {number} moved
   * @param {number} percent
   * @param {boolean} live
   */
  function move(moved, percent, live) {
    if (origin.moved !== moved) origin = { moved, weights: current };
    const shares = rebalance(moved, percent, [origin.weights, listed(parameter.default)]);
    sent = Object.fromEntries(
      series.flatMap(({ id }, i) => (shares[i] ? [[id, shares[i] / 100]] : [])),
    );
    onChange(sent, live);
  }

  const rows = series.map(({ label, help }, index) => {
    const { attributes, title, notes } = field(label, help);
    const track = slider(attributes, { low: 0, high: 100, step: 1 }, (percent, live) =>
      move(index, percent, live),
    );
    const share = h("span", { class: "share", "aria-hidden": "true" });
    const given = h("span", { class: "given" });
    const head = h("div", { class: "field-head" }, title, given, share);
    return {
      track,
      share,
      given,
      element: h("div", { class: "field" }, head, track.element, ...notes),
    };
  });
  const error = h("p", { class: "error", role: "alert" });

  return {
    element: h(
      "fieldset",
      { class: "weights", "aria-description": parameter.help },
      h("legend", {}, parameter.label),
      ...rows.map(({ element }) => element),
      error,
    ),
    update(value, problem = "") {
      current = listed(value);
      if (value !== sent) origin = { moved: -1, weights: current };
      const total = current.reduce((sum, weight) => sum + weight, 0);
      const asGiven = Math.abs(total - 1) > 1e-6;
      for (const [index, percent] of apportion(current, 100).entries()) {
        rows[index].track.show(percent, `${percent}%`);
        rows[index].element.classList.toggle("unused", percent === 0);
        setText(rows[index].share, `${percent}%`);
        setText(
          rows[index].given,
          asGiven && current[index] ? `weight ${formatCount(current[index])}` : "",
        );
      }
      setText(error, problem);
    },
  };
}
