/** @import { Component, Fishery } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { estimate, findMeasure, LEADING } from "../charts/measures.js";
import { h } from "../dom.js";
import { isRisk } from "../format.js";
import { amountBox, scaleOf } from "./amount.js";
import { measurePicker } from "./measure-picker.js";

/**
 * The fishery's named levels, each one click, and a target of one's own.
 * @param {Session} session
 * @param {Fishery} fishery
 * @param {(statistic: string, target: number) => void} onTune
 * @returns {Component}
 */
export function targetForm(session, fishery, onTune) {
  let measure = findMeasure(fishery, LEADING[0]);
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

  /** @param {number | null} value */
  function show(value) {
    target = value;
    measures.update(measure);
    amount.show(target, scaleOf(measure), isRisk(measure) ? [0, 1] : []);
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    if (target !== null) onTune(measure.id, target);
  }

  const levels = (fishery.tuning_levels ?? []).map(({ name, description, statistic, target }) =>
    h(
      "button",
      { type: "button", onclick: () => onTune(statistic, target) },
      h("strong", {}, name),
      h("small", {}, description),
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
      ),
    ),
    update({ results: { outcomes }, selected }) {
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
