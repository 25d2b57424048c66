/** Controls are made from the server's description of each parameter, never listed by hand. */
/** @import { Control, OnChange, Parameter, Problem } from "../base/types.js" */
import { h } from "../base/dom.js";
import { capitalise } from "../base/format.js";
import { weighedBy } from "../base/labels.js";
import { field } from "./field.js";
import { numberControl } from "./number.js";
import { select } from "./select.js";
import { weightsControl } from "./weights.js";

/** A fishery's assumptions have other groups, and their page shows each one's status itself. */
const RULE_GROUPS = ["main", "tuning", "formula", "limits"];

/** @param {Parameter} parameter */
export const hasPlainControl = ({ type }) => type !== "formula" && type !== "steps";

/**
 * A rule's setting whose default is assumed says so for as long as that default is in use.
 * @param {Parameter} parameter
 * @param {{id: string, label: string, help: string}[]} series
 * @param {OnChange} onChange
 * @returns {Control}
 */
export function parameterControl(parameter, series, onChange) {
  const control = controlByType(parameter, series, onChange);
  if (parameter.status !== "assumed" || !RULE_GROUPS.includes(parameter.group)) return control;
  const tag = h("span", { class: "tag assumed" }, "Assumed");
  control.element.querySelector("legend, .field-title")?.append(" ", tag);
  return {
    element: control.element,
    update(value, problem) {
      tag.hidden = JSON.stringify(value) !== JSON.stringify(parameter.default);
      control.update(value, problem);
    },
  };
}

/**
 * @param {Parameter} parameter
 * @param {{id: string, label: string, help: string}[]} series
 * @param {OnChange} onChange
 * @returns {Control}
 */
function controlByType(parameter, series, onChange) {
  switch (parameter.type) {
    case "weights":
      return weightsControl(parameter, weighedBy(parameter, series), onChange);
    case "boolean":
      return switchControl(parameter, onChange);
    case "series":
      return choiceControl(
        parameter,
        series.map(({ id, label }) => ({ value: id, label })),
        onChange,
      );
    case "choice": {
      const options = (parameter.choices ?? []).map((value) => ({
        value,
        label: parameter.options?.[value] ?? capitalise(value),
      }));
      return choiceControl(parameter, options, onChange);
    }
    default:
      return numberControl(parameter, onChange);
  }
}

/**
 * @param {Parameter} parameter
 * @param {OnChange} onChange
 * @returns {Control}
 */
function switchControl({ label, help }, onChange) {
  const { attributes, title, notes, report } = field(label, help);
  const box = h("input", {
    type: "checkbox",
    ...attributes,
    onchange: () => onChange(box.checked, false),
  });
  return {
    element: h("div", { class: "field" }, h("div", { class: "field-head" }, box, title), ...notes),
    update(value, problem) {
      box.checked = value === true;
      report(box, problem);
    },
  };
}

/**
 * @param {Parameter} parameter
 * @param {{value: string, label: string}[]} options
 * @param {OnChange} onChange
 * @returns {Control}
 */
function choiceControl({ label, help, optional }, options, onChange) {
  const list = select(label, (value) => onChange(value || null, false), help);
  const offered = optional ? [{ value: "", label: "None" }, ...options] : options;
  return {
    element: list.element,
    update: (value, problem) => list.update(offered, String(value ?? ""), problem),
  };
}

/**
 * Show a control's value and the server's objections to it. A newly refused control is unfolded.
 * @param {Control} control
 * @param {string} name
 * @param {Parameters<Control["update"]>[0]} value
 * @param {Problem[]} problems
 */
export function showSetting(control, name, value, problems) {
  const own = problems.filter(({ path }) => path.includes(name));
  control.update(value, own.map(({ message }) => message).join(" "));
  const refused = own.length > 0;
  if (refused && !control.element.classList.contains("refused")) {
    control.element.closest("details")?.setAttribute("open", "");
  }
  control.element.classList.toggle("refused", refused);
}
