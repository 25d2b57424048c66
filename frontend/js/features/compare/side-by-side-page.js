/** @import { Fishery, Page } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { h } from "../../base/dom.js";
import { findMeasure, leadingOf, leadingRisk } from "../../base/measures.js";
import { tradeOffChart } from "../../charts/trade-off.js";
import { chartCard } from "../../scenario/chart-card.js";
import { modelWeights } from "../../scenario/draft.js";
import { pageHead } from "../../scenario/provenance.js";
import { scoreboard } from "../../scenario/scoreboard.js";
import { warningList } from "../../scenario/warnings.js";
import { measurePicker } from "../../widgets/measure-picker.js";
import { byModelChart } from "./by-model-chart.js";
import { ownMeasures } from "./own-measures.js";
import { pairedDifferences } from "./paired-differences.js";
import { verdictCard } from "./verdict.js";

/**
 * All the candidates against each other.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function comparePage(session, fishery) {
  const [landed, , stock] = leadingOf(fishery);
  const head = pageHead(session, "Compare the candidates");
  const verdict = verdictCard(session, fishery);
  head.element.lastElementChild?.before(verdict.element);
  const parts = [
    scoreboard(session, fishery),
    ownMeasures(session, fishery),
    warningList(),
    pairedDifferences(session, fishery),
  ];
  const across = measurePicker("Across", fishery, (x) => session.look({ x }));
  const up = measurePicker("Up", fishery, (y) => session.look({ y }));
  const result = measurePicker("Result", fishery, (models) => session.look({ models }));
  const tradeOff = chartCard({
    tools: h("div", { class: "tools wide" }, across.element, up.element),
  });
  const byModel = chartCard({ tools: h("div", { class: "tools wide" }, result.element) });

  return {
    element: h(
      "div",
      { class: "compare stack" },
      head.element,
      h(
        "div",
        { class: "stack result" },
        ...parts.map(({ element }) => element),
        h("div", { class: "pair" }, tradeOff.element, byModel.element),
      ),
    ),
    needs: () => ({ byModel: true, differences: true, verdict: true }),
    update(scene) {
      const { view, results } = scene;
      const x = findMeasure(fishery, view.x, leadingRisk(fishery).id);
      const y = findMeasure(fishery, view.y, landed);
      const measure = findMeasure(fishery, view.models, stock);
      for (const part of [head, verdict, ...parts]) part.update(scene);
      across.update(x);
      up.update(y);
      result.update(measure);
      if (!results.run) return;
      const data = { outcomes: results.outcomes, futures: results.run.futures };
      const weights = modelWeights(scene.draft, fishery);
      const models = fishery.operating_models.filter((_, at) => weights[at] > 0);
      tradeOff.show((theme) => tradeOffChart({ ...data, x, y }, theme), scene, [x, y]);
      if (models.length && data.outcomes.some((outcome) => outcome.by_model)) {
        byModel.show((theme) => byModelChart({ ...data, measure, models }, theme), scene, [
          measure,
        ]);
      }
    },
  };
}
