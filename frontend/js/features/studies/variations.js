/** @import { Fishery, Parameter, Rule, Value, Variation } from "../../base/types.js" */
import { fold, h } from "../../base/dom.js";
import { weighedBy } from "../../base/labels.js";
import { kindOf, parametersOf, settingOf } from "../../scenario/draft.js";
import { amountBox } from "../../widgets/amount.js";

const FIXED = ["series", "steps", "formula"];

/**
 * @param {string} label
 * @param {boolean} checked
 */
function tick(label, checked) {
  const box = h("input", { type: "checkbox", checked });
  return { box, element: h("label", { class: "tick" }, box, label) };
}

/**
 * The indices that may share a rule's weights.
 * @param {string[]} chosen
 * @param {{id: string, label: string}[]} series
 */
function seriesTicks(chosen, series) {
  const ticks = series.map(({ id, label }) => ({ id, ...tick(label, chosen.includes(id)) }));
  return {
    parts: ticks.map(({ element }) => element),
    read: () => ({ series: ticks.filter(({ box }) => box.checked).map(({ id }) => id) }),
  };
}

/**
 * @param {Parameter} parameter
 * @param {Variation | undefined} asked
 * @param {Value} present The default range holds it.
 */
function rangeBoxes(parameter, asked, present) {
  const { label, slider, minimum, maximum } = parameter;
  const ends = [slider?.low ?? minimum, slider?.high ?? maximum, present].filter(
    (end) => typeof end === "number",
  );
  const range = { low: asked?.low ?? Math.min(...ends), high: asked?.high ?? Math.max(...ends) };
  const from = amountBox(`${label}: from`, (low) => Object.assign(range, { low }));
  const to = amountBox(`${label}: to`, (high) => Object.assign(range, { high }));
  from.show(range.low, parameter, [minimum, maximum]);
  to.show(range.high, parameter, [minimum, maximum]);
  return { parts: ["from", from.element, "to", to.element], read: () => range };
}

/**
 * Which of a rule's parameters a search may vary, and over what.
 * @param {Fishery} fishery
 * @param {Rule} rule
 * @param {Variation[] | null} asked By default, those that Explore shows unfolded.
 */
export function variationsEditor(fishery, rule, asked) {
  const kind = kindOf(fishery, rule);
  const parameters = parametersOf(fishery, rule).filter(({ type }) => !FIXED.includes(type));
  const declares = parameters.some(({ within }) => within);
  const rows = parameters.map((parameter) => {
    const { name, type, group, label } = parameter;
    const own = asked?.find((variation) => variation.parameter === name);
    const listed = type === "weights" ? Object.keys(settingOf(rule, parameter) ?? {}) : [];
    const leading =
      group === "main" ||
      (!declares && name === (kind?.steady_parameter ?? kind?.tuning_parameter));
    const on = asked ? Boolean(own) : leading && listed.length !== 1;
    const { box, element } = tick(label, on);
    const detail =
      type === "weights"
        ? seriesTicks(own?.series ?? listed, weighedBy(parameter, fishery.series))
        : type === "number" || type === "integer"
          ? rangeBoxes(parameter, own, settingOf(rule, parameter))
          : null;
    const details = h(
      "fieldset",
      { class: "detail", "aria-label": label },
      ...(detail?.parts ?? []),
    );
    // Disabled as well as hidden, so that the form does not check its boxes.
    const reveal = () => {
      details.hidden = details.disabled = !box.checked || !detail;
    };
    box.addEventListener("change", reveal);
    reveal();
    return {
      unfolded: leading || on,
      element: h("div", { class: "variation" }, element, details),
      read: () => (box.checked ? [{ parameter: name, ...detail?.read() }] : []),
    };
  });
  const part = (/** @type {boolean} */ unfolded) =>
    rows.filter((row) => row.unfolded === unfolded).map(({ element }) => element);
  return {
    element: h(
      "fieldset",
      {},
      h("legend", {}, "Let these vary"),
      ...part(true),
      part(false).length > 0 && fold("Other settings", ...part(false)),
    ),
    /** @returns {Variation[]} */
    read: () => rows.flatMap((row) => row.read()),
  };
}
