/** @import { Fishery, Page } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h, setText } from "../../base/dom.js";
import { headlineRisks } from "../../base/measures.js";
import { candidateStyle } from "../../base/palette.js";
import { riskChart } from "../../charts/risks.js";
import { SEASON_PAGE } from "../../scenario/address.js";
import { chartCard } from "../../scenario/chart-card.js";
import { headline } from "../../scenario/headline.js";
import { lastChange } from "../../scenario/last-change.js";
import { laterChart, leadingCharts } from "../../scenario/leading-charts.js";
import { caveatLine } from "../../scenario/provenance.js";
import { ruleEditor } from "../../scenario/rule-editor.js";
import { failureList, ownWarnings, warningList } from "../../scenario/warnings.js";
import { candidateList } from "./candidate-list.js";
import { simulationSettings } from "./simulation-settings.js";
import { tourOffer } from "./tour.js";
import { undoButtons } from "./undo.js";

const PURPOSE = "A harvest rule sets each year's catch from the data. Move a slider to test one. ";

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
  const [sentence, change, own] = [headline(), lastChange(fishery), ownWarnings()];
  const [caveat, failed, warnings] = [
    caveatLine(session),
    failureList(),
    warningList({ othersOnly: true }),
  ];
  const [undo, paths, boxes] = [
    undoButtons(session),
    laterChart(session, fishery),
    leadingCharts(fishery),
  ];
  const [risks, riskCard] = [headlineRisks(fishery), chartCard()];

  async function toSeason() {
    try {
      (await session.loadSeason()).use(session.selected.rule);
      session.look({ page: SEASON_PAGE });
    } catch (error) {
      session.notify(/** @type {Error} */ (error).message);
    }
  }

  const use = button("", toSeason, { class: "quiet" });
  const panel = h(
    "section",
    { class: "panel card coloured", "aria-label": "Candidate rules" },
    h("header", {}, h("h2", {}, "Rules"), undo.element),
    ...controls.map(({ element }) => element),
    use,
  );
  const results = [boxes, riskCard, failed, paths, warnings].map(({ element }) => element);

  return {
    element: h(
      "div",
      { class: "explore beside-panel" },
      h("h1", { class: "visually-hidden" }, "Explore"),
      h(
        "div",
        { class: "summary" },
        h("div", { class: "purpose" }, PURPOSE, tourOffer()),
        sentence.element,
        change.element,
        own.element,
      ),
      panel,
      h("div", { class: "stack" }, caveat.element, h("div", { class: "stack result" }, ...results)),
    ),
    needs: paths.needs,
    update(scene) {
      const { outcomes, run } = scene.results;
      const colours = candidateStyle(scene.selected.letter);
      if (panel.getAttribute("style") !== colours) panel.setAttribute("style", colours);
      setText(use, `Use candidate ${scene.selected.letter} for this season's TAC`);
      for (const part of [...controls, undo, sentence, own, caveat, failed, warnings, paths])
        part.update(scene);
      boxes.update(scene, change.update(scene));
      if (!run) return;
      const data = { measures: risks, outcomes, futures: run.futures };
      riskCard.show((theme, width) => riskChart(data, theme, width), scene, risks);
    },
  };
}
