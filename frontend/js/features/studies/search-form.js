/** @import { Component, Fishery, Search } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { fold, h, setText } from "../../base/dom.js";
import { candidateCell, findMeasure, objectivesOf } from "../../base/measures.js";
import { withLetters } from "../../scenario/draft.js";
import { amountBox } from "../../widgets/amount.js";
import { conditionsEditor } from "../../widgets/conditions.js";
import { measurePicker } from "../../widgets/measure-picker.js";
import { select } from "../../widgets/select.js";
import { variationsEditor } from "./variations.js";

const RULES = { usual: 2000, bounds: [16, 10_000] };

/**
 * What to search. It starts from what the search on show was asked.
 * @param {Session} session
 * @param {Fishery} fishery
 * @param {(search: Search) => void} onSubmit
 * @returns {Component}
 */
export function searchForm(session, fishery, onSubmit) {
  let letter = session.selected.letter;
  let rules = RULES.usual;
  const usual = objectivesOf(fishery);
  let objectives = [...usual];
  /** @type {Search["vary"]} */
  let asked = null;
  let [loadedJob, builtFor, loadedStandards] = ["", "", ""];
  let variations = variationsEditor(fishery, session.selected.rule, null);

  const base = () =>
    session.work.draft.candidates.find((candidate) => candidate.letter === letter) ??
    session.selected;
  const bases = select("Search around", (chosen) => {
    letter = chosen;
    asked = null;
    showBase();
  });
  const slot = h("div");
  const conditions = conditionsEditor(fishery, {
    noun: "condition",
    legend: "Keep only rules with",
  });
  const pickers = usual.map((_, at) =>
    measurePicker(
      `Objective ${at + 1}`,
      fishery,
      (id) => {
        objectives[at] = id;
      },
      ({ better }) => better,
    ),
  );
  const count = amountBox("Rules to try", (value) => {
    rules = Math.round(value);
  });
  const error = h("p", { class: "error", role: "alert" });

  function showBase() {
    const { letter, rule } = base();
    const options = session.work.draft.candidates.map((candidate) => ({
      value: candidate.letter,
      label: candidateCell(candidate),
    }));
    bases.update(options, letter);
    if (builtFor === letter + JSON.stringify(rule)) return;
    builtFor = letter + JSON.stringify(rule);
    variations = variationsEditor(fishery, rule, asked);
    asked = null;
    slot.replaceChildren(variations.element);
  }

  function showObjectives() {
    for (const [at, picker] of pickers.entries()) {
      picker.update(findMeasure(fishery, objectives[at], usual[at]));
    }
    objectives = pickers.map((_, at) => findMeasure(fishery, objectives[at], usual[at]).id);
    count.show(rules, {}, RULES.bounds);
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    const vary = variations.read();
    let problem = "";
    if (!vary.length) problem = "Tick at least one setting to vary.";
    else if (vary.some(({ series }) => series && series.length < 2)) {
      problem = "Tick at least two indices to share the weights.";
    } else if (new Set(objectives).size < objectives.length) {
      problem = "Choose three different objectives.";
    }
    setText(error, problem);
    if (!problem)
      onSubmit({ base: base().name, vary, conditions: conditions.read(), objectives, rules });
  }

  showObjectives();
  const element = h(
    "form",
    { class: "panel card search-form", "aria-label": "What to search", onsubmit: submit },
    bases.element,
    slot,
    conditions.element,
    fold(
      "Objectives and effort",
      ...pickers.map((picker) => picker.element),
      h(
        "label",
        { class: "field field-head" },
        h("span", { class: "field-title" }, "Rules to try"),
        count.element,
      ),
    ),
    h("div", { class: "submit" }, error, h("button", { class: "primary" }, "Search")),
  );
  // The browser cannot point at a refused box that is folded away.
  element.addEventListener(
    "invalid",
    ({ target }) => /** @type {Element} */ (target).closest("details")?.setAttribute("open", ""),
    true,
  );

  return {
    element,
    update({ draft: { standards = [] } }) {
      if (JSON.stringify(standards) !== loadedStandards) conditions.show(standards);
      loadedStandards = JSON.stringify(standards);
      const job = session.job("frontier");
      if (job && job.id !== loadedJob) {
        const { request } = job;
        const { candidates } = withLetters(request);
        const varied = candidates.find(({ name }) => name === request.base) ?? candidates[0];
        [loadedJob, builtFor, letter] = [job.id, "", varied.letter];
        [rules, objectives] = [request.rules, [...request.objectives]];
        asked = base().rule.kind === varied.rule.kind ? request.vary : null;
        conditions.show(request.conditions);
        showObjectives();
      }
      showBase();
    },
  };
}
