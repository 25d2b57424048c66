/** @import { Component, Fishery, Page, Status } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h, setText } from "../../base/dom.js";
import { capitalise, formatNumber, formatSetting } from "../../base/format.js";
import {
  changedAssumptions,
  modelsAreReweighted,
  setAssumption,
  settingOf,
} from "../../scenario/draft.js";
import { headline } from "../../scenario/headline.js";
import { modelWeightsControl } from "../../scenario/model-weights.js";
import { parameterControl, showSetting } from "../../widgets/parameter.js";
import { candidatePicker } from "../../widgets/radios.js";
import { warningBox } from "./fit-result.js";

/** @type {Record<Status, string>} */
const STATUSES = {
  published: "stated in a source",
  chosen: "one of several readings that the source allows",
  assumed: "not in the sources, so set by Plimsoll",
};

/** A note that starts so is shown before all else. */
const WARNING = "Warning: ";

/** @param {{text: string}} note */
const isWarning = ({ text }) => text.startsWith(WARNING);

/** @param {string} status */
const statusTag = (status) => h("span", { class: `tag ${status}` }, capitalise(status));

/**
 * The sources, the models and every assumption, with the effect of changing one in view.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function assumptionsPage(session, fishery) {
  const summary = headline();
  const picker = candidatePicker("Candidate to watch", (candidate) => session.look({ candidate }));
  const rows = fishery.assumptions.map((assumption) => ({
    group: assumption.group,
    ...assumptionRow(session, fishery, assumption),
  }));
  const groups = [...new Set(rows.map(({ group }) => group))].map((group) =>
    h(
      "section",
      { class: "assumption-group" },
      h("h3", {}, group),
      h("div", {}, ...rows.filter((row) => row.group === group).map(({ element }) => element)),
    ),
  );
  const models = modelWeightsControl(session, fishery);
  const title = h("h2", { tabindex: -1 }, "Assumptions that you can change");
  const resetAll = button("", () => {
    session.edit({
      ...session.work.draft,
      assumptions: undefined,
      model_weights: undefined,
      trial: undefined,
    });
    title.focus({ preventScroll: true });
  });
  const key = Object.entries(STATUSES).map(([status, meaning]) =>
    h("li", {}, statusTag(status), ` ${meaning}`),
  );

  const warnings = fishery.notes.filter(isWarning).map(({ text }) => text.slice(WARNING.length));

  return {
    element: h(
      "div",
      { class: "assumptions stack" },
      h(
        "header",
        { class: "page-head" },
        h("h1", {}, "What this rests on"),
        h("p", {}, fishery.summary),
        h("p", { class: "caveat" }, fishery.caveat),
      ),
      warnings.length > 0 && warningBox(warnings),
      h(
        "div",
        {},
        h("div", { class: "summary" }, summary.element, picker.element),
        h(
          "section",
          { class: "card" },
          h("header", {}, title, resetAll),
          h("ul", { class: "status-key" }, ...key),
          ...groups,
          h("div", { class: "assumption-group" }, models.element),
        ),
      ),
      background(fishery),
    ),
    update(scene) {
      const { draft } = scene;
      const others = [modelsAreReweighted(draft, fishery), draft.trial].filter(Boolean);
      const { length } = [...changedAssumptions(draft, fishery), ...others];
      resetAll.disabled = length === 0;
      setText(resetAll, `Reset all (${length} changed)`);
      picker.update(scene.draft.candidates, scene.selected.letter);
      for (const part of [summary, models, ...rows]) part.update(scene);
    },
  };
}

/**
 * @param {Session} session
 * @param {Fishery} fishery
 * @param {Fishery["assumptions"][0]} assumption
 * @returns {Component}
 */
function assumptionRow(session, fishery, assumption) {
  const { name, label, help, status } = assumption;
  const control = parameterControl({ ...assumption, help: "" }, fishery.series, (value, live) =>
    session.edit(setAssumption(session.work.draft, assumption, value), { live, gesture: name }),
  );
  const restore = () => {
    session.edit(setAssumption(session.work.draft, assumption, assumption.default));
    /** @type {HTMLElement} */ (control.element.querySelector("input, select")).focus();
  };
  const text = `Reset to ${formatSetting(assumption.default, assumption)}`;
  const reset = button(text, restore, { class: "quiet", "aria-label": `${text}: ${label}` });
  const changed = h("span", {}, statusTag("changed"), reset);
  const element = h(
    "div",
    { class: "assumption" },
    control.element,
    h("p", { class: "help" }, help),
    h("div", { class: "tags" }, statusTag(status), changed),
  );
  return {
    element,
    update({ draft, results }) {
      const value = settingOf(draft.assumptions, assumption);
      changed.hidden = value === assumption.default;
      showSetting(
        control,
        name,
        value,
        results.problems.filter(({ letter }) => letter === null),
      );
    },
  };
}

/** What cannot be changed here. @param {Fishery} fishery */
function background({ operating_models: models, reference_points, sectors, notes, sources }) {
  const total = models.reduce((sum, { weight }) => sum + weight, 0);
  const percent = (/** @type {number} */ share) => `${Math.round(share * 100)}%`;
  /**
   * @param {string} title
   * @param {[Node | string, string][]} facts
   * @param {string} [layout]
   */
  const card = (title, facts, layout = "") =>
    facts.length > 0 &&
    h(
      "section",
      { class: "card" },
      h("h2", {}, title),
      h(
        "dl",
        { class: `facts ${layout}` },
        ...facts.map(([term, text]) => h("div", {}, h("dt", {}, term), h("dd", {}, text))),
      ),
    );
  return h(
    "div",
    { class: "pair" },
    h(
      "div",
      { class: "stack" },
      card(
        "Versions of the stock (operating models)",
        models.map((m) => [
          `${m.label} · usual weight ${percent(m.weight / total)}`,
          m.description,
        ]),
      ),
      card(
        "Reference points",
        reference_points.map(({ label, value }) => [
          label,
          `${formatNumber(value, { format: "percent", lines: reference_points })} of the unfished stock`,
        ]),
        "inline",
      ),
      card(
        "Sectors",
        sectors.map(({ label, share }) => [label, `${percent(share)} of the catch limit`]),
        "inline",
      ),
    ),
    h(
      "div",
      { class: "stack" },
      card(
        "Fixed assumptions",
        notes
          .filter((note) => !isWarning(note))
          .map(({ status, text }) => [statusTag(status), text]),
        "tagged",
      ),
      card(
        "Sources",
        sources.map(({ citation, used_for }) => [citation, used_for]),
      ),
    ),
  );
}
