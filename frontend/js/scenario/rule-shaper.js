/** @import { Curve, OnChange, Parameter, Problem, Rule, Value } from "../base/types.js" */

import { h } from "../base/dom.js";
import { formulaEditor } from "../widgets/formula-editor.js";
import { stepsEditor } from "../widgets/steps-editor.js";
import { curveEditor } from "./curve-editor.js";
import { declaredBy, settingOf } from "./draft.js";

/**
 * The parts of a rule that are more than one value: its curve, its steps and its formula.
 * @param {OnChange<Record<string, Value>>} onChange
 */
export function ruleShaper(onChange) {
  const [curves, formulas] = [curveEditor(onChange), formulaEditor(onChange)];
  const tables = stepsEditor((steps) => onChange({ steps }, false));
  return {
    element: h("div", {}, curves.element, tables.element, formulas.element),
    /** @param {{rule: Rule, parameters: Parameter[], curve?: Curve | null, series: {id: string, label: string}[], problems: Problem[]}} state */
    update({ rule, parameters, curve, series, problems }) {
      const settings = Object.fromEntries(parameters.map((p) => [p.name, settingOf(rule, p)]));
      const [steps, formula] = ["steps", "formula"].map((type) =>
        parameters.find((p) => p.type === type),
      );
      const at = (/** @type {string[]} */ ...names) =>
        problems
          .filter(({ path }) => names.some((name) => path.includes(name)))
          .map(({ message }) => message)
          .join(" ");
      curves.element.hidden = !curve;
      tables.element.hidden = !steps;
      formulas.element.hidden = !formula;
      if (curve) curves.update(curve, settings);
      if (steps) tables.update(steps, /** @type {number[][]} */ (settings.steps), at("steps"));
      if (formula)
        formulas.update(rule, declaredBy.get(rule.formula), series, at("formula", "values"));
    },
  };
}
