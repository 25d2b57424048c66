/** @import { Fishery, Page } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { byModelChart } from "../charts/by-model.js";
import { findMeasure, leadingOf, leadingRisk } from "../charts/measures.js";
import { tradeOffChart } from "../charts/trade-off.js";
import { measurePicker } from "../controls/measure-picker.js";
import { h } from "../dom.js";
import { modelWeights } from "../state/draft.js";
import { chartCard } from "../views/chart-card.js";
import { pairedDifferences } from "../views/paired-differences.js";
import { pageHead } from "../views/provenance.js";
import { scoreboard } from "../views/scoreboard.js";
import { verdictCard } from "../views/verdict.js";
import { warningList } from "../views/warnings.js";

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
  const parts = [scoreboard(session, fishery), warningList(), pairedDifferences(session, fishery)];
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
