/** @import { EvidenceRequest, Fishery, Review, Scenario, Scene, StandalonePage } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { saveReview, weighEvidence } from "../../base/api.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { candidateCell } from "../../base/measures.js";
import { readSheet, yearsFrom, yearsOf } from "../../base/sheet.js";
import { CIRCUMSTANCES_PAGE, writeAddress } from "../../scenario/address.js";
import { deleteButton } from "../../scenario/delete-button.js";
import { placeRefusals } from "../../scenario/problems.js";
import { caveatLine } from "../../scenario/provenance.js";
import { storedResults } from "../../scenario/stored-results.js";
import { select } from "../../widgets/select.js";
import { evidenceView } from "./evidence.js";
import { recordedFinding } from "./finding.js";
import { findingForm } from "./finding-form.js";
import { observations } from "./observations.js";
import { scenarioChoice } from "./scenario-choice.js";

const TITLE = "Exceptional circumstances";
const PURPOSE =
  "Is the fishery still behaving as the simulations said it would? Plimsoll gives the evidence, and the group judges.";
const NEEDS_SAVED =
  "The predictions must stay fixed, so they come from a saved comparison that holds the rule in use.";
const COVERAGES = ["90", "80", "95", "99"];

/**
 * Set observations against a saved scenario's predictions, and record what the group finds.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {StandalonePage}
 */
export function circumstancesPage(session, fishery) {
  /** @type {ReturnType<StandalonePage["state"]>} */
  let state = "current";
  const refresh = () => session.refresh();
  const asker = new LatestAnswer(weighEvidence, refresh);
  const [caveat, choice] = [caveatLine(session), scenarioChoice(session)];
  const rules = select("Rule in use", (candidate) => session.look({ candidate }));
  const seasons = select("Season to decide", (deciding) => session.look({ deciding }));
  const adoptions = select("Adopted or last reviewed", (adopted) => session.look({ adopted }));
  const coverages = select("Predicted range", (coverage) => session.look({ coverage }));
  const data = observations(fishery, refresh);
  const evidence = evidenceView();
  const form = findingForm(`plimsoll.reason.${fishery.id}`, async (judgement) => {
    if (!asker.answer) return;
    await session.visit((await saveReview({ ...asker.answer.question, ...judgement })).url);
    scrollTo(0, 0);
    title.focus();
  });
  const title = h("h1", { tabindex: -1 });
  const settings = h(
    "div",
    { class: "review-settings" },
    ...[rules, seasons, adoptions, coverages].map(({ element }) => element),
  );
  const setup = h(
    "section",
    { class: "card stack" },
    h("div", {}, h("h2", {}, "The predictions"), h("p", { class: "subtitle" }, NEEDS_SAVED)),
    choice.element,
    settings,
  );
  const record = h("section", { class: "card stack recorded" });
  const waiting = h("p", { class: "card empty", role: "status" });

  /**
   * @param {Review} review
   * @param {Scene} scene
   */
  function showRecord(review, scene) {
    const { scenario: scenarioId, candidate } = review.request;
    const letter = scene.draft.candidates.find(({ name }) => name === candidate)?.letter;
    const view = { page: CIRCUMSTANCES_PAGE, candidate: letter };
    const again = () => session.visit(writeAddress({ scenarioId, view }));
    refill(record, review.id, () => [
      ...recordedFinding(review),
      h(
        "div",
        {},
        deleteButton(review.id, review.title, () => location.reload()),
      ),
      h("div", {}, button("Start another check", again)),
    ]);
    evidence.show(review.findings, candidate, scene);
  }

  /**
   * Show the settings, and give them as the API takes them.
   * @param {Scenario} saved
   * @param {Scene} scene
   * @returns {Omit<EvidenceRequest, "data">}
   */
  function showSettings({ id, result }, { draft, selected, view }) {
    const years = yearsFrom(result.first_year, result.last_year + 1).map(String);
    const [deciding, adopted] = [view.deciding, view.adopted].map((year) =>
      years.find((y) => y === year),
    );
    const coverage = COVERAGES.find((share) => share === view.coverage) ?? COVERAGES[0];
    const options = years.map((year) => ({ value: year, label: year }));
    rules.update(
      draft.candidates.map((c) => ({ value: c.letter, label: candidateCell(c) })),
      selected.letter,
    );
    seasons.update(
      [{ value: "", label: "After the latest data" }, ...options.slice(1)],
      deciding ?? "",
    );
    adoptions.update(options, adopted ?? years[0]);
    coverages.update(
      [...COVERAGES].sort().map((share) => ({ value: share, label: `${share} futures in 100` })),
      coverage,
    );
    return {
      scenario: id,
      candidate: selected.name,
      coverage: Number(coverage) / 100,
      year: deciding ? Number(deciding) : null,
      adopted: adopted ? Number(adopted) : null,
    };
  }

  /**
   * @param {Scenario} saved
   * @param {Scene} scene
   * @returns {boolean} Whether there is evidence to show.
   */
  function examine(saved, scene) {
    const { first_year } = saved.result;
    const read = readSheet(data.sheetFor(scene.selected.rule));
    const question = { ...showSettings(saved, scene), data: read.data };
    const begun = yearsOf(read.data).some((year) => year >= first_year);
    const asked = begun && read.faults.length === 0;
    const settled = asked && asker.ask(question);
    const trouble = asked && (settled || asker.trouble?.passing) ? asker.trouble : null;
    const refusals = placeRefusals(trouble);
    const faults = [...read.faults, ...refusals.cells];
    const messages = [...refusals.data, ...refusals.settings.map(({ message }) => message)];
    data.update(saved.result, faults, messages.join(" "));

    if (trouble || faults.length) state = "out-of-date";
    else if (asked && !settled) state = "coming";
    const { answer } = asker;
    if (!asked || asker.trouble || answer?.question.scenario !== saved.id) {
      const words = {
        current: `The evidence appears here once there is an observation from ${first_year} or later.`,
        coming: "Working it out…",
        "out-of-date": "There is no evidence yet. The message under the observations says why.",
      };
      setText(waiting, words[state]);
      return false;
    }
    evidence.show(answer.reply, answer.question.candidate, scene);
    form.update(answer.reply, settled);
    return true;
  }

  return {
    element: h(
      "div",
      { class: "circumstances stack" },
      h("header", { class: "page-head" }, title, h("p", {}, PURPOSE), caveat.element),
      ...[record, setup, data.element, waiting, evidence.element, form.element],
    ),
    state: () => state,
    update(given) {
      const { review } = session;
      const { saved, draft } = given;
      const scene = saved ? { ...given, results: storedResults(saved, draft) } : given;
      state = "current";
      setText(title, review?.title ?? TITLE);
      for (const part of [caveat, choice]) part.update(scene);
      if (review) showRecord(review, scene);
      const examined = !review && saved !== null && examine(saved, scene);
      [record.hidden, setup.hidden] = [!review, Boolean(review)];
      settings.hidden = data.element.hidden = !saved || Boolean(review);
      waiting.hidden = data.element.hidden || examined;
      evidence.element.hidden = !review && !examined;
      form.element.hidden = !examined;
    },
  };
}
