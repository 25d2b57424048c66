/** @import { Component, Fishery, OnChange, RuleKind } from "../base/types.js" */
/** @import { Session } from "./session.js" */
import { fold, h, setText } from "../base/dom.js";
import { formatSetting } from "../base/format.js";
import { withLabels } from "../base/labels.js";
import { balanceControl } from "../widgets/balance.js";
import { parameterControl, showSetting } from "../widgets/parameter.js";
import { select } from "../widgets/select.js";
import { kindOf, replaceRule, sameRule, setParameter, settingOf } from "./draft.js";
import { pageLink } from "./page-link.js";
import { steadyTuning } from "./steady-tuning.js";

const FOLDS = { formula: "How the rule works", limits: "Limits and triggers" };

/**
 * The controls of the selected candidate's rule.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function ruleEditor(session, fishery) {
  const replace = (/** @type {Parameters<typeof replaceRule>[3] | undefined} */ rule) =>
    rule && session.edit(replaceRule(session.work.draft, fishery, session.selected, rule));
  const presets = select("Start from", (name) =>
    replace(fishery.presets.find((p) => p.name === name)),
  );
  const kinds = select("Kind of rule", (chosen) => {
    const kind = fishery.rules.find(({ kind }) => kind === chosen);
    replace(kind && { name: kind.title, rule: kind.start });
  });
  const about = h("p", { class: "help" });
  const error = h("p", { class: "error", role: "alert" });
  const slots = { main: h("div"), tuning: h("div"), formula: h("div"), limits: h("div") };
  const tuneAll = pageLink(session, "tune", "Tune all candidates to one target");
  const inForce = h("small", { class: "in-force" });
  const limits = fold(h("span", {}, h("span", {}, FOLDS.limits), inForce), slots.limits);
  /** @type {RuleKind | undefined} */
  let built;
  /** @type {ReturnType<typeof build>} */
  let controls = [];
  /** @type {ReturnType<typeof steadyTuning> | undefined} */
  let steady;

  /** @type {(name: string) => OnChange} */
  const setter = (name) => (value, live) => {
    const { work, selected } = session;
    const draft = setParameter(work.draft, fishery, selected, name, value);
    session.edit(draft, { live, gesture: `${selected.letter}.${name}` });
  };

  /** @param {RuleKind | undefined} kind */
  function build(kind) {
    for (const slot of Object.values(slots)) slot.replaceChildren();
    const fixed = kind?.parameters.find(({ name }) => name === kind.steady_parameter);
    steady = fixed && steadyTuning(fixed, setter(fixed.name));
    if (steady) slots.tuning.append(steady.element);
    return (kind?.parameters ?? []).map((parameter) => {
      const compounds = steady && parameter.group === "tuning";
      const group = /** @type {keyof typeof slots} */ (compounds ? "formula" : parameter.group);
      const plain = parameterControl(
        { ...parameter, group },
        fishery.series,
        setter(parameter.name),
      );
      const control =
        parameter.type === "weights"
          ? balanceControl(parameter, fishery, plain, setter(parameter.name))
          : plain;
      (slots[group] ?? slots.formula).append(control.element);
      return { parameter, control };
    });
  }

  return {
    element: h(
      "div",
      { class: "rule-editor" },
      presets.element,
      slots.main,
      slots.tuning,
      h("p", { class: "onward" }, tuneAll.element),
      error,
      fold(FOLDS.formula, kinds.element, about, slots.formula),
      limits,
    ),
    update({ selected: { letter, rule }, results, dragging }) {
      if (!dragging) tuneAll.update();
      const kind = kindOf(fishery, rule);
      if (kind !== built) controls = build(kind);
      built = kind;
      limits.hidden = !slots.limits.children.length;
      const parameters = kind?.parameters ?? [];
      const active = parameters.flatMap((parameter) => {
        const value = settingOf(rule, parameter);
        const on = typeof value === "number" && (parameter.optional || value !== 0);
        return parameter.group === "limits" && on
          ? `${parameter.label}: ${formatSetting(value, parameter)}`
          : [];
      });
      setText(inForce, active.join(" · "));

      const preset = fishery.presets.find((other) => sameRule(fishery, rule, other.rule));
      const offered = fishery.presets.map(({ name, rule }) => ({
        value: name,
        label: name,
        group: kindOf(fishery, rule)?.title,
      }));
      presets.update(
        [{ value: "", label: "Your own settings", disabled: true }, ...offered],
        preset?.name ?? "",
      );
      kinds.update(
        fishery.rules.map(({ kind, title }) => ({ value: kind, label: title })),
        rule.kind,
      );
      setText(about, kind ? `${kind.summary} Source: ${kind.source}` : "");
      presets.element.title = preset?.description ?? "";

      const problems = results.problems
        .filter((problem) => problem.letter === letter)
        .map((problem) => ({ ...problem, message: withLabels(problem.message, parameters) }));
      for (const { parameter, control } of controls) {
        showSetting(control, parameter.name, settingOf(rule, parameter), problems);
      }
      steady?.update(
        rule,
        results.outcomes.find((outcome) => outcome.letter === letter),
        problems,
      );
      const unplaced = problems.filter(
        ({ path }) => !controls.some((c) => path.includes(c.parameter.name)),
      );
      setText(error, unplaced.map(({ message }) => message).join(" "));
    },
  };
}
