/** @import { Explanation, Fishery, Named, Page, Quantity, Run, Scene } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { explain } from "../../base/api.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { formatCount, formatStep } from "../../base/format.js";
import { withLabels } from "../../base/labels.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { candidateCell } from "../../base/measures.js";
import { chartCard } from "../../scenario/chart-card.js";
import { modelWeights, withLetters } from "../../scenario/draft.js";
import { allParameters } from "../../scenario/problems.js";
import { pageHead, smallPrint } from "../../scenario/provenance.js";
import { workingView } from "../../scenario/working.js";
import { badge } from "../../widgets/candidates.js";
import { numberControl } from "../../widgets/number.js";
import { select } from "../../widgets/select.js";
import { futurePathChart } from "./future-path-chart.js";

const PURPOSE =
  "Follow a rule through one season of one simulated future, from the indices to the catch limit (TAC).";
const USUAL_YEARS_AHEAD = 5;
/** @type {Quantity} */
const TONNES = {
  id: "catch",
  label: "Catch",
  help: "",
  unit: "t",
  format: "number",
  group: "",
  lines: [],
};

/**
 * A whole number from the address, held to a range.
 * @param {string | undefined} text
 * @param {number} usual
 * @param {number} least
 * @param {number} most
 */
const within = (text, usual, least, most) =>
  Math.min(Math.max(/^-?\d+$/.test(text ?? "") ? Number(text) : usual, least), most);

/**
 * The season that the view asks about. The first year's TAC may be set already, so it is not offered.
 * @param {Scene["view"]} view
 * @param {Run} run
 * @param {number} futures
 */
const seasonOf = (view, { first_year, last_year, example_futures }, futures) => ({
  future: within(view.future, example_futures?.[0] ?? 1, 1, futures),
  year: within(view.year, first_year + USUAL_YEARS_AHEAD, first_year + 1, last_year),
});

/**
 * Futures are numbered model after model, through those of zero weight too.
 * @param {Scene} scene
 */
function numbering({ draft, fishery }) {
  const each = draft.replicates ?? fishery.replicates;
  const weights = modelWeights(draft, fishery);
  return {
    count: each * weights.length,
    counts: (/** @type {number} */ future) => weights[Math.floor((future - 1) / each)] > 0,
  };
}

/**
 * Why a rule set the TAC that it did.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function whyPage(session, fishery) {
  /** @type {Scene} */
  let latest;
  const explainer = new LatestAnswer(explain, () => element.isConnected && update(latest));
  const head = pageHead(session, "Why this catch?", PURPOSE);
  const candidates = select("Candidate", (candidate) => session.look({ candidate }));
  const years = select("Season", (year) => session.look({ year }));
  const futures = numberControl(
    { name: "future", label: "Future", help: "", type: "integer", group: "", default: 1 },
    (future) => session.look({ future: String(Math.round(Number(future))) }),
  );
  const another = button("Another future", () => {
    const { count, counts } = numbering(latest);
    const pool = Array.from({ length: count }, (_, at) => at + 1).filter(counts);
    session.look({ future: String(pool[Math.floor(Math.random() * pool.length)] ?? 1) });
  });
  const summary = h("p", { class: "headline", role: "status" });
  const about = h("p", { class: "subtitle" });
  const error = h("p", { class: "error", role: "alert" });
  const notes = (/** @type {Scene} */ scene) => [
    about.textContent ?? "",
    ...smallPrint({ ...scene, saved: null }),
  ];
  const working = workingView(notes);
  const [catches, stock] = [0, 1].map(() =>
    chartCard({ smallPrint: notes, onPick: (year) => session.look({ year: String(year) }) }),
  );
  const depletion = fishery.trajectories.find(({ id }) => id === "depletion");
  const answer = h(
    "div",
    { class: "stack result" },
    h("div", {}, summary, about),
    working.element,
    h("div", { class: "pair" }, catches.element, depletion && stock.element),
  );
  const element = h(
    "div",
    { class: "why stack" },
    head.element,
    h(
      "div",
      { class: "card" },
      h("div", { class: "tools" }, candidates.element, years.element, futures.element, another),
      error,
    ),
    answer,
  );

  /**
   * @param {Explanation} explanation
   * @param {Named} candidate
   * @param {Scene} scene
   */
  function show(explanation, candidate, scene) {
    const { year, future, data, path, tac } = explanation;
    const tonnes = (/** @type {number} */ value) =>
      h("strong", {}, formatStep({ value, unit: "t" }));
    const last = data.tac?.[year - 1];
    refill(summary, [candidate.letter, year, tac, last, explanation.catch], () => [
      badge(candidate.letter),
      ...[` sets the ${year} TAC at `, tonnes(tac)],
      ...(last === undefined ? [] : [", after ", tonnes(last), " the season before"]),
      ...[". The catch is ", tonnes(explanation.catch), "."],
    ]);
    const model = fishery.operating_models.find(({ id }) => id === explanation.model);
    const example = scene.results.run?.example_futures?.includes(future);
    const { count, counts } = numbering(scene);
    const sentences = [
      `${candidateCell(candidate)}, ${year}, in future ${future} of ${formatCount(count)}. Model: ${model?.label ?? explanation.model}.`,
      !counts(future) && "That model has no weight, so this future counts in no result.",
      example && "It is one of the two thin lines on Explore's chart over time.",
      "Its indices are simulated, not observed.",
      scene.saved && "This working is not part of the saved link: it comes from today's engine.",
    ];
    setText(about, sentences.filter(Boolean).join(" "));
    working.show({ working: explanation, data, year, indices: fishery.series }, scene);

    const ofCatch = {
      id: "future-catch",
      title: "TAC and catch in this future",
      reading:
        "The solid line is the TAC and the dashed line the catch. Click a year to explain it.",
      quantity: TONNES,
      lines: [
        { label: "TAC", values: path.tac },
        { label: "Catch", values: path.catch },
      ],
    };
    catches.show((theme) => futurePathChart({ ...ofCatch, explanation, candidate }, theme), scene);
    if (!depletion) return;
    const ofStock = {
      id: "future-stock",
      title: "The true stock in this future",
      reading:
        "The stock as a share of its unfished size. The rule never sees this: it has only the indices.",
      quantity: depletion,
      lines: [{ label: depletion.label, values: path.depletion }],
    };
    stock.show((theme) => futurePathChart({ ...ofStock, explanation, candidate }, theme), scene);
  }

  /** @param {Scene} scene */
  function update(scene) {
    latest = scene;
    const { draft, selected, view, results } = scene;
    const { run } = results;
    head.update(scene);
    candidates.update(
      draft.candidates.map((c) => ({ value: c.letter, label: candidateCell(c) })),
      selected.letter,
    );
    let settled = false;
    if (run) {
      const { count } = numbering(scene);
      const season = seasonOf(view, run, count);
      const offered = Array.from({ length: run.last_year - run.first_year }, (_, at) =>
        String(run.first_year + 1 + at),
      );
      years.update(
        offered.map((year) => ({ value: year, label: year })),
        String(season.year),
      );
      const moved = view.future !== undefined && view.future !== String(season.future);
      futures.update(
        season.future,
        moved
          ? `Futures run from 1 to ${formatCount(count)}, so this is future ${season.future}.`
          : "",
      );
      if (results.current || results.problems.length) {
        settled = explainer.ask({ ...draft, candidates: [selected], ...season });
      }
    }
    const { trouble, answer: got } = explainer;
    setText(
      error,
      trouble
        ? withLabels(trouble.message, allParameters(fishery)) +
            (trouble.passing ? " Plimsoll will keep trying." : "")
        : "",
    );
    element.setAttribute("aria-busy", String(!settled));
    answer.hidden = !got || trouble !== null;
    if (got && !trouble) show(got.reply, withLetters(got.question).candidates[0], scene);
  }

  return { element, update };
}
