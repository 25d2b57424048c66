/** @import { Fishery, Page } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { BOX_READING, boxChart } from "../charts/boxes.js";
import { findMeasure, headlineRisks, leadingOf } from "../charts/measures.js";
import { riskChart } from "../charts/risks.js";
import { candidateList } from "../controls/candidate-list.js";
import { ruleEditor } from "../controls/rule-editor.js";
import { simulationSettings } from "../controls/simulation-settings.js";
import { h, refill, setText } from "../dom.js";
import { formatCount } from "../format.js";
import { candidateStyle } from "../palette.js";
import { candidateLabel } from "../views/candidates.js";
import { chartCard } from "../views/chart-card.js";
import { headline } from "../views/headline.js";
import { lastChange } from "../views/last-change.js";
import { overTime } from "../views/over-time.js";
import { caveatLine } from "../views/provenance.js";
import { failureList, ownWarnings, warningList } from "../views/warnings.js";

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
  const summary = [headline(), lastChange(fishery), ownWarnings()];
  const [caveat, failed, warnings] = [caveatLine(session), failureList(), warningList()];
  const paths = overTime(session, fishery);
  const risks = headlineRisks(fishery);
  const boxes = leadingOf(fishery).map((id) => ({
    measure: findMeasure(fishery, id),
    card: chartCard({ compact: true }),
  }));
  const riskCard = chartCard();
  const legend = h("ul", { class: "legend", "aria-label": "Candidates" });
  const scope = h("span");
  const panel = h(
    "section",
    { class: "panel card coloured", "aria-label": "Candidate rules" },
    h("h2", {}, "Candidate rules"),
    ...controls.map(({ element }) => element),
  );

  const boxRow = h(
    "section",
    { class: "card" },
    h("h2", { class: "visually-hidden" }, "Catch, stability and the stock"),
    legend,
    h("div", { class: "chart-row boxes" }, ...boxes.map(({ card }) => card.element)),
    h("p", { class: "reading" }, scope, BOX_READING),
  );

  return {
    element: h(
      "div",
      { class: "explore" },
      h("h1", { class: "visually-hidden" }, "Explore"),
      h("div", { class: "summary" }, ...summary.map(({ element }) => element)),
      panel,
      h(
        "div",
        { class: "stack" },
        caveat.element,
        h(
          "div",
          { class: "stack result" },
          boxRow,
          riskCard.element,
          failed.element,
          paths.element,
          warnings.element,
        ),
      ),
    ),
    needs: paths.needs,
    update(scene) {
      const { candidates } = scene.draft;
      const { outcomes, run } = scene.results;
      boxRow.style.setProperty("--candidates", String(candidates.length));
      const colours = candidateStyle(scene.selected.letter);
      if (panel.getAttribute("style") !== colours) panel.setAttribute("style", colours);
      for (const part of [...controls, ...summary, caveat, failed, warnings]) part.update(scene);
      const listed = candidates.map(({ letter, name }) => {
        const { standards, unmet_standards } = outcomes.find((o) => o.letter === letter) ?? {};
        return { letter, name, standards, unmet_standards };
      });
      refill(legend, listed, () => listed.map((each) => h("li", {}, candidateLabel(each))));
      if (run) {
        const { futures, first_year, last_year } = run;
        setText(scope, `${formatCount(futures)} possible futures, ${first_year} to ${last_year}. `);
        for (const { measure, card } of boxes) {
          card.show(
            (theme, width) => boxChart({ measure, outcomes, futures }, theme, width),
            scene,
          );
        }
        riskCard.show(
          (theme, width) => riskChart({ measures: risks, outcomes, futures }, theme, width),
          scene,
          risks,
        );
      }
      paths.update(scene);
    },
  };
}
