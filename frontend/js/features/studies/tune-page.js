/** @import { Candidate, Fishery, Job, Measure, Page, Run, TunedCandidate } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h, refill } from "../../base/dom.js";
import { formatClosely, formatFound, formatSetting } from "../../base/format.js";
import { withLabels } from "../../base/labels.js";
import { findMeasure, leadingOf, leadingRisk, yardstickNote } from "../../base/measures.js";
import {
  parametersOf,
  sameRule,
  setTunedRule,
  settingOf,
  withLetters,
} from "../../scenario/draft.js";
import { sameFutures } from "../../scenario/job-match.js";
import { pageHead } from "../../scenario/provenance.js";
import { scoreboard } from "../../scenario/scoreboard.js";
import { targetForm } from "../../scenario/target-form.js";
import { candidateLabel, marks } from "../../widgets/candidates.js";
import { scroller, tableOf } from "../../widgets/table.js";
import { jobPanel, sceneOfJob } from "./job-panel.js";

/** @typedef {{asked: Candidate, tuned: TunedCandidate}} Row */

const PURPOSE =
  "A bolder rule usually lands more at more risk. Bring every candidate to the same target, and what still differs is down to the rules themselves.";
const READING =
  "Achieved is the middle future, or the risk, in the futures that the rule was tuned to. Fresh futures come from another random seed: the gap between the two is luck.";

/** @param {Job<"tuning">} job */
const rowsOf = ({ request, result }) =>
  (result?.candidates ?? []).map((tuned, at) => ({
    asked: withLetters(request).candidates[at],
    tuned,
  }));

/**
 * Tune every candidate to one target.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function tunePage(session, fishery) {
  const head = pageHead(session, "Tune to a target", PURPOSE);
  const job = jobPanel(session, "tuning");
  const form = targetForm(session, fishery, tune);
  const table = scoreboard(session, fishery);
  const outcome = h("section", { class: "card tuned", tabindex: -1 });

  /**
   * The draft's candidate of this row, if it has this rule.
   * @param {Row} row
   * @param {Candidate["rule"]} rule
   */
  const holder = ({ asked }, rule) =>
    session.work.draft.candidates.find(
      (candidate) => candidate.letter === asked.letter && sameRule(fishery, candidate.rule, rule),
    );
  const isApplied = (/** @type {Row} */ row) => Boolean(holder(row, row.tuned.rule));
  const canApply = (/** @type {Row} */ row) =>
    !isApplied(row) && Boolean(holder(row, row.asked.rule));

  /** A candidate that was changed in the meantime is left alone. @param {Row[]} rows */
  function apply(rows, amends = false) {
    let { draft } = session.work;
    for (const row of rows) {
      const candidate = canApply(row) && holder(row, row.asked.rule);
      if (candidate) draft = setTunedRule(draft, fishery, candidate, row.tuned.rule);
    }
    if (draft !== session.work.draft) session.edit(draft, { amends });
  }

  /**
   * @param {string} statistic
   * @param {number} target
   * @param {boolean} steady
   */
  async function tune(statistic, target, steady) {
    const ended = await job.start({ statistic, target, steady });
    if (ended && !session.work.saved && sameFutures(ended.request, session.work.draft, fishery)) {
      // One step of Back with its job, so that no draft is left holding a study of another.
      apply(
        rowsOf(ended).filter(({ tuned }) => tuned.reached),
        true,
      );
    }
  }

  /**
   * @param {string} label
   * @param {Row[]} rows
   * @param {string} className
   */
  const applyButton = (label, rows, className) =>
    button(
      label,
      () => {
        apply(rows);
        outcome.focus();
      },
      { class: className },
    );

  /** Catch and risk, unless one of them is the target. @param {Measure} target */
  const beside = (target) =>
    /** @type {["catch" | "risk", Measure][]} */ ([
      ["catch", findMeasure(fishery, leadingOf(fishery)[0])],
      ["risk", leadingRisk(fishery)],
    ]).filter(([, measure]) => measure !== target);

  /**
   * @param {Row} row
   * @param {Measure} measure
   */
  function cells(row, measure) {
    const { asked, tuned } = row;
    const parameters = parametersOf(fishery, asked.rule);
    const parameter = parameters.find((p) => p.name === tuned.parameter);
    const settings = parameter
      ? [asked, tuned].map(({ rule }) => formatSetting(settingOf(rule, parameter), parameter))
      : ["–"];
    const value = (/** @type {number | null} */ number) =>
      h("td", {}, number === null ? "–" : formatClosely(number, measure, true));
    const { reachable } = tuned;
    const why = reachable
      ? `Out of reach: tuning this rule gives from ${formatClosely(reachable.low, measure)} to ${formatClosely(reachable.high, measure)}.`
      : tuned.message;
    const failure = tuned.error && `Failed. ${withLabels(tuned.error, parameters)}`;
    // Beneath the name, where a phone shows it without scrolling sideways.
    const verdict = tuned.reached
      ? h("small", {}, "Reached.", isApplied(row) && " In use.")
      : h(
          "p",
          { class: "error" },
          failure || why,
          !failure && isApplied(row) && " The nearest is in use.",
        );
    const nearest =
      !tuned.reached &&
      canApply(row) &&
      applyButton(`Use the nearest for ${asked.letter}`, [row], "adder");
    return [
      h(
        "th",
        { scope: "row", class: "words" },
        candidateLabel({ ...tuned, ...asked }),
        h(
          "div",
          { class: "verdict" },
          verdict,
          nearest,
          ...marks(tuned),
          tuned.caution && h("p", { class: "mark" }, tuned.caution),
        ),
      ),
      value(tuned.achieved),
      ...beside(measure).map(([field, shown]) => {
        const number = tuned[field];
        return h("td", {}, number == null ? "–" : formatFound(number, shown));
      }),
      value(tuned.fresh),
      h("td", {}, settings.join(" → "), h("small", {}, parameter?.label)),
    ];
  }

  /**
   * @param {Job<"tuning">} done
   * @param {Run | null} run
   */
  function report(done, run) {
    const rows = rowsOf(done);
    const measure = findMeasure(fishery, done.request.statistic);
    const reached = rows.filter(({ tuned }) => tuned.reached);
    const box = scroller("Tuned candidates");
    box.append(
      tableOf(
        [
          ["Candidate"],
          "Achieved",
          ...beside(measure).map(([, { label }]) => label),
          "Achieved in fresh futures",
          "Setting",
        ],
        rows.map((row) => cells(row, measure)),
      ),
    );
    return [
      h(
        "header",
        {},
        h("h2", {}, `${measure.label}: target ${formatClosely(done.request.target, measure)}`),
        reached.some(canApply) && applyButton("Use the tuned rules", reached, "primary"),
        !reached.some(canApply) &&
          reached.some(isApplied) &&
          !session.work.saved &&
          h(
            "p",
            { class: "subtitle" },
            "Your candidates now use the tuned rules. Back undoes this.",
          ),
      ),
      box,
      h("p", { class: "reading" }, READING, yardstickNote([measure, leadingRisk(fishery)], run)),
    ];
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      head.element,
      h("section", { class: "card", "aria-label": "Target" }, form.element),
      job.element,
      outcome,
      h("div", { class: "result" }, table.element),
    ),
    update(scene) {
      const shown = session.job("tuning");
      const rows = shown ? rowsOf(shown) : [];
      for (const part of [head, form, table]) part.update(scene);
      job.update();
      outcome.hidden = rows.length === 0;
      refill(
        outcome,
        [shown?.id, rows.map(isApplied), rows.map(canApply), !scene.saved, scene.results.run],
        () => (shown?.result ? report(shown, sceneOfJob(shown, scene).results.run) : []),
      );
    },
  };
}
