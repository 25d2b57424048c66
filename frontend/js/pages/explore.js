/** @import { Fishery, Page } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { BOX_READING, boxChart } from "../charts/boxes.js";
import { findMeasure, LEADING } from "../charts/measures.js";
import { RISK_READING, riskChart } from "../charts/risks.js";
import { candidateList } from "../controls/candidate-list.js";
import { ruleEditor } from "../controls/rule-editor.js";
import { simulationSettings } from "../controls/simulation-settings.js";
import { h, refill, setText } from "../dom.js";
import { formatCount } from "../format.js";
import { candidateStyle } from "../palette.js";
import { candidateLabel } from "../views/candidates.js";
import { chartCard } from "../views/chart-card.js";
import { headline } from "../views/headline.js";
import { overTime } from "../views/over-time.js";
import { caveatLine } from "../views/provenance.js";
import { warningList } from "../views/warnings.js";

/**
 * Change one candidate and watch it move against the others.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function explorePage(session, fishery) {
  const controls = [candidateList, ruleEditor, simulationSettings].map((make) =>
    make(session, fishery),
  );
  const [summary, caveat, warnings] = [headline(), caveatLine(session), warningList()];
  const paths = overTime(session, fishery);
  const risks = fishery.risks.filter((risk) => risk.headline);
  const cardFor = (/** @type {Fishery["risks"][0]} */ measure) => ({
    measure,
    card: chartCard({ compact: true }),
  });
  const boxCards = LEADING.map((id) => cardFor(findMeasure(fishery, id)));
  const riskCards = risks.map(cardFor);
  const legend = h("ul", { class: "legend", "aria-label": "Candidates" });
  const boxesTitle = h("h2", { class: "visually-hidden" }, "Catch, stability and the stock");
  const scope = h("span");
  const panel = h(
    "section",
    { class: "panel card coloured", "aria-label": "Candidate rules" },
    h("h2", {}, "Candidate rules"),
    ...controls.map(({ element }) => element),
  );

  /**
   * @param {HTMLElement[]} header
   * @param {typeof boxCards} cards
   * @param {(HTMLElement | string)[]} reading
   */
  const row = (header, cards, ...reading) =>
    h(
      "section",
      { class: "card" },
      ...header,
      h("div", { class: "chart-row" }, ...cards.map(({ card }) => card.element)),
      h("p", { class: "reading" }, ...reading),
    );

  return {
    element: h(
      "div",
      { class: "explore" },
      h("h1", { class: "visually-hidden" }, "Explore"),
      h("div", { class: "summary" }, summary.element),
      panel,
      h(
        "div",
        { class: "stack" },
        caveat.element,
        h(
          "div",
          { class: "stack result" },
          row([boxesTitle, legend], boxCards, scope, BOX_READING),
          row([h("h2", {}, "Risk of depletion and closure")], riskCards, RISK_READING),
          warnings.element,
          paths.element,
        ),
      ),
    ),
    needs: paths.needs,
    update(scene) {
      const { candidates } = scene.draft;
      const { outcomes, run } = scene.results;
      panel.setAttribute("style", candidateStyle(scene.selected.letter));
      for (const part of [...controls, summary, caveat, warnings]) part.update(scene);
      refill(
        legend,
        candidates.map(({ letter, name }) => letter + name),
        () => candidates.map((candidate) => h("li", {}, candidateLabel(candidate))),
      );
      if (run) {
        const { futures, first_year, last_year } = run;
        setText(scope, `${formatCount(futures)} possible futures, ${first_year} to ${last_year}. `);
        for (const { measure, card } of boxCards) {
          card.show((theme) => boxChart({ measure, outcomes, futures }, theme), scene);
        }
        for (const { measure, card } of riskCards) {
          card.show(
            (theme) => riskChart({ measure, outcomes, futures, beside: risks }, theme),
            scene,
          );
        }
      }
      paths.update(scene);
    },
  };
}
