/** @import { Fishery, Frontier, Job, Page, Rule, Scene } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h, refill, setText } from "../../base/dom.js";
import { formatCount } from "../../base/format.js";
import { findMeasure } from "../../base/measures.js";
import { frontierChart, pointName } from "../../charts/frontier.js";
import { chartCard } from "../../scenario/chart-card.js";
import { addCandidate, hasRoom, sameRule, withLetters } from "../../scenario/draft.js";
import { pageHead } from "../../scenario/provenance.js";
import { conditionsInWords } from "../../widgets/conditions.js";
import { radios } from "../../widgets/radios.js";
import { scroller } from "../../widgets/table.js";
import { frontierTable } from "./frontier-table.js";
import { frontierVerdicts } from "./frontier-verdicts.js";
import { jobPanel, sceneOfJob } from "./job-panel.js";
import { searchForm } from "./search-form.js";

const PURPOSE =
  "Try thousands of variations of one candidate. The frontier is those that cannot be bettered in one way without giving something up in another.";
const ZOOMS = [
  { value: "near", label: "Near the frontier" },
  { value: "whole", label: "Every rule tried" },
];

/**
 * Search for the best trade-offs, and take candidates from them.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function frontierPage(session, fishery) {
  const head = pageHead(session, "The best trade-offs", PURPOSE);
  const job = jobPanel(session, "frontier");
  const form = searchForm(session, fishery, job.start);
  const empty = h(
    "p",
    { class: "card empty" },
    "Choose what may vary and your conditions, then Search. It takes a few seconds.",
  );
  const summary = h("p");
  const message = h("p", { class: "warnings" });
  const added = h("p", { class: "added", role: "status" });
  const zoom = radios("Zoom", "tabs", (zoom) => session.look({ zoom }));
  const charts = [0, 1].map(() => chartCard({ onPick: add }));
  const verdicts = h("ul", { class: "verdicts" });
  const beaten = h(
    "section",
    { class: "card" },
    h("h2", {}, "Can your candidates be beaten?"),
    verdicts,
  );
  const table = scroller("Rules on the frontier");
  const listing = h(
    "section",
    { class: "card frontier-rules" },
    h("h2", {}, "Rules on the frontier"),
    table,
  );
  const found = h(
    "div",
    { class: "stack" },
    message,
    h(
      "section",
      { class: "card" },
      h("header", {}, h("h2", {}, "What the search found"), zoom.element),
      summary,
      added,
    ),
    h("div", { class: "pair" }, ...charts.map(({ element }) => element)),
    beaten,
    listing,
  );
  let announced = "";

  /** The draft's candidate with this frontier rule. @param {{rule: Rule}} point */
  const holder = ({ rule }) =>
    session.work.draft.candidates.find((candidate) => sameRule(fishery, candidate.rule, rule));

  /** @param {number} index */
  function add(index) {
    const point = session.job("frontier")?.result?.points[index];
    if (!point) return;
    const name = pointName(index);
    const letter = holder(point)?.letter;
    if (letter) setText(added, `${name} is already candidate ${letter}.`);
    else if (!hasRoom(session.work.draft, fishery)) {
      setText(added, "There is no room for another candidate. Remove one on the Explore page.");
    } else {
      const { draft, letter } = addCandidate(session.work.draft, point.rule, name);
      session.edit(draft, { view: { candidate: letter } });
      setText(added, `${name} is now candidate ${letter}. Back undoes this.`);
    }
  }

  /**
   * @param {Job<"frontier">} done
   * @param {Frontier} frontier
   * @param {Scene} scene
   */
  function show(done, frontier, scene) {
    const { points, searched, feasible } = frontier;
    const asked = withLetters(done.request).candidates;
    const holders = points.map(holder);
    const room = hasRoom(scene.draft, fishery);
    const state = [done.id, holders.map((candidate) => candidate?.letter), room];
    if (announced !== JSON.stringify(state)) {
      setText(added, points.length ? "Click a dot to make that rule a candidate." : "");
    }
    announced = JSON.stringify(state);

    const conditions = conditionsInWords(done.request.conditions, fishery);
    const met = conditions ? ` ${formatCount(feasible)} met the conditions (${conditions}).` : "";
    const base = done.request.base ?? asked[0].name;
    const kept = points.length
      ? ` The frontier shows ${points.length} of them, run again in fresh futures so that luck in the search cannot flatter them.`
      : "";
    setText(summary, `${formatCount(searched)} variations of ${base} were tried.${met}${kept}`);
    message.hidden = !frontier.message;
    const { nearest } = frontier;
    const take = () =>
      nearest &&
      session.edit(addCandidate(session.work.draft, nearest.rule, "Nearest found").draft);
    const offered = nearest && room && !holder(nearest);
    refill(message, [done.id, offered], () => [
      frontier.message,
      offered && h("span", {}, button("Add the nearest as a candidate", take, { class: "adder" })),
    ]);

    /**
     * @param {number} index
     * @param {string} key
     */
    function adder(index, key) {
      const letter = holders[index]?.letter;
      const label = letter ? `Added as ${letter}` : room ? "Add" : "No room";
      return button(label, () => add(index), {
        class: "adder",
        "data-key": key,
        "aria-label": `${label}: ${pointName(index)}`,
        "aria-disabled": String(Boolean(letter) || !room),
      });
    }
    refill(verdicts, state, () => frontierVerdicts(frontier, asked, fishery, adder));
    listing.hidden = beaten.hidden = points.length === 0;
    refill(table, state, () => [points.length > 0 && frontierTable(frontier, fishery, adder)]);

    const taken = points.flatMap((point, at) =>
      holders[at] ? [{ ...holders[at], ...point }] : [],
    );
    const searchedWith = frontier.candidates.flatMap(({ outcome }, at) =>
      outcome && taken.every(({ letter }) => letter !== asked[at].letter)
        ? [{ ...asked[at], ...outcome }]
        : [],
    );
    const placed = [...searchedWith, ...taken];
    const [y, ...others] = frontier.objectives.map((id) => findMeasure(fishery, id));
    const whole = scene.view.zoom === "whole";
    zoom.update(ZOOMS, whole ? "whole" : "near");
    for (const [at, card] of charts.entries()) {
      const [x, shade] = [others[at], others[1 - at]];
      card.element.hidden = !x;
      if (!x) continue;
      card.show(
        (theme) => frontierChart({ frontier, placed, x, y, shade, whole }, theme),
        sceneOfJob(done, scene),
        [x, y],
      );
    }
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      head.element,
      h(
        "div",
        { class: "workbench" },
        form.element,
        h("div", { class: "stack" }, job.element, empty, found),
      ),
    ),
    update(scene) {
      const shown = session.job("frontier");
      for (const part of [head, form]) part.update(scene);
      job.update();
      empty.hidden = Boolean(scene.view.frontier);
      found.hidden = !shown?.result;
      if (shown?.result) show(shown, shown.result, scene);
    },
  };
}
