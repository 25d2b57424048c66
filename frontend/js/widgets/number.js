/** @import { Control, OnChange, Parameter } from "../base/types.js" */
import { h } from "../base/dom.js";
import { formatSetting, readable } from "../base/format.js";
import { withLabels } from "../base/labels.js";
import { field } from "./field.js";
import { slider } from "./slider.js";

/** Undo the binary noise of scaling, as in 0.07 × 100. @param {number} value */
export const tidy = (value) => Number(value.toPrecision(12));

/**
 * A box for the exact number, with a slider if the parameter has a range and a switch if it can
 * be off.
 * @param {Parameter} parameter
 * @param {OnChange} onChange
 * @returns {Control}
 */
export function numberControl(parameter, onChange) {
  const { label, optional, percent } = parameter;
  const scale = percent ? 100 : 1;
  const { attributes, title, notes, report } = field(label, parameter.help);
  /** @type {unknown} */
  let shown;
  let whenOn = parameter.suggested ?? parameter.default ?? parameter.slider?.low ?? 0;
  let unreadable = false;
  const NOT_A_NUMBER = "Type a number. The results still use the last one.";

  const box = h("input", {
    type: "number",
    step: parameter.type === "integer" ? 1 : "any",
    ...(optional ? { ...attributes, id: null, "aria-label": `${label}: value` } : attributes),
    onchange() {
      unreadable = !Number.isFinite(box.valueAsNumber);
      report(box, unreadable ? NOT_A_NUMBER : "");
      if (!unreadable) onChange(percent ? tidy(box.valueAsNumber / 100) : box.valueAsNumber, false);
    },
  });
  const toggle = h("input", {
    type: "checkbox",
    ...attributes,
    onchange: () => onChange(toggle.checked ? whenOn : null, false),
  });
  const track =
    parameter.slider && slider({ "aria-label": `${label}: slider` }, parameter.slider, onChange);
  const unit = percent ? "%" : parameter.unit;
  const amount = h("span", { class: "amount" }, box, unit && h("span", {}, unit));
  const ends =
    parameter.group === "tuning" &&
    h("div", { class: "ends" }, h("span", {}, "Cautious"), h("span", {}, "Bold"));

  return {
    element: h(
      "div",
      { class: "field" },
      h("div", { class: "field-head" }, optional && toggle, title, amount),
      track?.element,
      ends,
      ...notes,
    ),
    update(value, problem) {
      const on = typeof value === "number";
      toggle.checked = on;
      amount.hidden = Boolean(optional) && !on;
      if (track) track.element.hidden = amount.hidden;
      // Leave the box alone unless the value changed, or a result arriving would undo typing.
      if (value !== shown) {
        shown = value;
        unreadable = false;
        // A tuned value shows as it does in the results. One that was typed stays whole.
        const typed = on && box.valueAsNumber === tidy(value * scale);
        box.value = on ? String(tidy(scale * (typed ? value : readable(value, parameter)))) : "";
        if (on) whenOn = value;
        if (on) track?.show(value, formatSetting(value, parameter));
      }
      const refusal = problem && (inPercent(parameter, value) ?? withLabels(problem, [parameter]));
      report(box, unreadable ? NOT_A_NUMBER : refusal);
    },
  };
}

/**
 * The server states bounds as fractions, which would mislead beside a box that takes per cent.
 * @param {Parameter} parameter
 * @param {unknown} value
 */
function inPercent(parameter, value) {
  const { percent, minimum, maximum } = parameter;
  if (!percent || typeof value !== "number") return null;
  if (maximum != null && value > maximum)
    return `This cannot be above ${formatSetting(maximum, parameter)}.`;
  if (minimum != null && value < minimum)
    return `This cannot be below ${formatSetting(minimum, parameter)}.`;
  return null;
}
