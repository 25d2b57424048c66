/** @import { Component, Fishery, TuningLevel } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { h } from "../base/dom.js";
import { isRisk } from "../base/format.js";
import { estimate, findMeasure, leadingOf } from "../base/measures.js";
import { amountBox, scaleOf } from "../widgets/amount.js";
import { measurePicker } from "../widgets/measure-picker.js";
import { kindOf } from "./draft.js";

/**
 * The fishery's named levels, each one click, and a target of one's own.
 * @param {Session} session
 * @param {Fishery} fishery
 * @param {(statistic: string, target: number, steady: boolean) => void} onTune
 * @returns {Component}
 */
export function targetForm(session, fishery, onTune) {
  let measure = findMeasure(fishery, leadingOf(fishery)[0]);
  /** @type {number | null} */
  let target = null;
  let loadedJob = "";
  /** The selected candidate's present value of a measure, as a first suggestion. */
  let present = () => /** @type {number | null} */ (null);
  const amount = amountBox("Target", (value) => {
    target = value;
  });
  const measures = measurePicker("Result to match", fishery, (id) => {
    measure = findMeasure(fishery, id);
    show(present());
  });

  const steady = h("input", { type: "checkbox", checked: true });
  const steadyTick = h(
    "label",
    { class: "tick" },
    steady,
    "Tune a fixed catch, which does not drift",
  );

  /** @param {number | null} value */
  function show(value) {
    target = value;
    measures.update(measure);
    amount.show(target, scaleOf(measure), isRisk(measure) ? [0, 1] : []);
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    if (target !== null) onTune(measure.id, target, steady.checked);
  }

  /** A level such as "by 2021" holds only over its own years. @param {TuningLevel} level */
  function tuneTo({ name, statistic, target, first_year, years }) {
    const { draft } = session.work;
    const period = session.periodFor({ name, first_year, years });
    if (JSON.stringify({ ...draft, ...period }) !== JSON.stringify(draft))
      session.edit({ ...draft, ...period });
    onTune(statistic, target, steady.checked);
  }

  const levels = (fishery.tuning_levels ?? []).map((level) =>
    h(
      "button",
      { type: "button", onclick: () => tuneTo(level) },
      h("strong", {}, level.name),
      h("small", {}, level.description),
    ),
  );
  show(null);
  return {
    element: h(
      "form",
      { class: "stack", onsubmit: submit },
      h("h2", {}, "Tune all candidates to"),
      levels.length > 0 && h("div", { class: "levels" }, ...levels),
      h(
        "div",
        { class: "tools" },
        measures.element,
        amount.element,
        h("button", { class: "primary" }, "Tune all"),
        steadyTick,
      ),
    ),
    update({ draft, results: { outcomes }, selected }) {
      steadyTick.hidden = !draft.candidates.some((c) => kindOf(fishery, c.rule)?.steady_parameter);
      const outcome = outcomes.find(({ letter }) => letter === selected.letter);
      present = () => {
        const value = outcome && estimate(outcome, measure, 0);
        return value ? Number(value.centre.toPrecision(2)) : null;
      };
      const job = session.job("tuning");
      if (job && job.id !== loadedJob) {
        loadedJob = job.id;
        measure = findMeasure(fishery, job.request.statistic);
        show(job.request.target);
      } else if (target === null && outcome) show(present());
    },
  };
}
