/** @import { Component, Fishery, OnChange, RuleKind, Value } from "../base/types.js" */
/** @import { Session } from "./session.js" */
import { fold, h, setText } from "../base/dom.js";
import { formatSetting } from "../base/format.js";
import { withLabels } from "../base/labels.js";
import { load } from "../base/loading.js";
import { awaitedPart } from "../widgets/awaited.js";
import { balanceControl } from "../widgets/balance.js";
import { hasPlainControl, parameterControl, showSetting } from "../widgets/parameter.js";
import { select } from "../widgets/select.js";
import { kindOf, replaceRule, sameRule, setParameters, settingOf } from "./draft.js";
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
  const shaped = h("div");
  const error = h("p", { class: "error", role: "alert" });
  const guide = fold(
    "The kinds, in a line each",
    h(
      "dl",
      { class: "help kinds" },
      ...[
        ...fishery.rules.map(({ title, summary }) => [title, summary]),
        ...Object.entries(fishery.not_offered ?? {}).map(([title, why]) => [
          title,
          `Not offered here. ${why}`,
        ]),
      ].flatMap(([title, line]) => [h("dt", {}, title), h("dd", {}, line)]),
    ),
  );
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

  /** @type {OnChange<Record<string, Value>>} */
  const change = (changes, live) => {
    const { work, selected } = session;
    const draft = setParameters(work.draft, fishery, selected, changes);
    session.edit(draft, { live, gesture: `${selected.letter}.${Object.keys(changes)}` });
  };
  /** @type {(name: string) => OnChange} */
  const setter = (name) => (value, live) => change({ [name]: value }, live);
  const shaping = awaitedPart(
    async () => (await load("shared", () => import("./rule-shaper.js"))).ruleShaper(change),
    () => session.refresh(),
  );
  shaped.append(shaping.element);

  /** @param {RuleKind | undefined} kind */
  function build(kind) {
    for (const slot of Object.values(slots)) slot.replaceChildren();
    const fixed = kind?.parameters.find(({ name }) => name === kind.steady_parameter);
    steady = fixed && steadyTuning(fixed, setter(fixed.name));
    if (steady) slots.tuning.append(steady.element);
    return (kind?.parameters ?? []).filter(hasPlainControl).map((parameter) => {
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
      shaped,
      slots.main,
      slots.tuning,
      h("p", { class: "onward" }, tuneAll.element),
      error,
      fold(FOLDS.formula, kinds.element, about, guide, slots.formula),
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
        const on =
          typeof value === "number" && (parameter.optional || value !== (parameter.minimum ?? 0));
        return parameter.group === "limits" && on
          ? `${parameter.label}: ${formatSetting(value, parameter)}`
          : [];
      });
      setText(inForce, active.join(" · "));

      const preset = fishery.presets.find((other) => sameRule(fishery, rule, other.rule));
      const offered = fishery.presets.map(({ name, plain_name, rule }) => ({
        value: name,
        label: plain_name ?? name,
        group: kindOf(fishery, rule)?.title,
      }));
      presets.update(
        [{ value: "", label: "Your own settings", disabled: true }, ...offered],
        preset?.name ?? "",
      );
      kinds.update(
        fishery.rules.map(({ kind, title, family }) => ({
          value: kind,
          label: title,
          group: family,
        })),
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
      const outcome = results.outcomes.find((each) => each.letter === letter);
      steady?.update(rule, outcome, problems);
      const curve = Object(outcome).rule?.kind === rule.kind ? outcome?.curve : null;
      shaped.hidden = !curve && parameters.every(hasPlainControl);
      if (!shaped.hidden) {
        const own = results.problems.filter((problem) => problem.letter === letter);
        shaping.update({ rule, parameters, curve, series: fishery.series, problems: own });
      }
      const unplaced = problems.filter(
        ({ path }) =>
          !path.includes("values") && !parameters.some(({ name }) => path.includes(name)),
      );
      setText(error, unplaced.map(({ message }) => message).join(" "));
    },
  };
}
