/** @import { OnChange, Outcome, Parameter, Problem, Rule } from "../base/types.js" */
import { h, setText } from "../base/dom.js";
import { numberControl } from "../widgets/number.js";
import { showSetting } from "../widgets/parameter.js";
import { settingOf } from "./draft.js";

const HELP =
  "The catch that the rule starts from each season. Fixing it keeps the TAC from drifting. The settings below can switch it off, and hold the multiplier, whose effect builds up over the years.";

/**
 * The Tuning slider of a rule whose own tuning would compound. Until it is moved the rule is as
 * published, and the slider stands at the catch that the rule gives.
 * @param {Parameter} parameter
 * @param {OnChange} onChange
 */
export function steadyTuning(parameter, onChange) {
  const control = numberControl(
    { ...parameter, label: "Tuning", help: HELP, group: "tuning", optional: false },
    onChange,
  );
  const state = h("span");
  control.element.querySelector(".ends > span")?.after(state);
  return {
    element: control.element,
    /**
     * @param {Rule} rule
     * @param {Outcome | undefined} outcome
     * @param {Problem[]} problems
     */
    update(rule, outcome, problems) {
      const value = settingOf(rule, parameter);
      const landed = outcome?.statistics.mean_catch?.median;
      const near =
        landed === undefined ? (parameter.suggested ?? 0) : Number(landed.toPrecision(2));
      control.element.classList.toggle("idle", value === null);
      setText(state, value === null ? "from the recent catch" : "from this fixed catch");
      showSetting(control, parameter.name, value ?? near, problems);
    },
  };
}
