/** @import { Scene, Working, YearlySeries } from "../base/types.js" */

import { h, refill } from "../base/dom.js";
import { indexTrendChart, TREND_READING } from "../charts/index-trend.js";
import { waterfallChart } from "../charts/waterfall.js";
import { chartCard } from "./chart-card.js";
import { stepList } from "./working-steps.js";

/**
 * One season's advice from the indices to the TAC, whether its data are simulated or real.
 * @param {(scene: Scene) => string[]} smallPrint What downloads say that it rests on.
 * @param {{stepsFirst?: boolean}} [order]
 */
export function workingView(smallPrint, { stepsFirst = false } = {}) {
  /** @type {Map<string, ReturnType<typeof chartCard>>} */
  const cards = new Map();
  const row = h("div", { class: "chart-row indices" });
  const seen = h(
    "section",
    { class: "card" },
    h("h2", {}, "What the rule saw"),
    row,
    h("p", { class: "reading" }, TREND_READING),
  );
  const steps = h("div");
  const warnings = h("ul", { class: "warnings", "aria-label": "Warnings" });
  const waterfall = chartCard({ smallPrint });

  /** @param {string} id */
  function cardOf(id) {
    const card = cards.get(id) ?? chartCard({ compact: true, smallPrint });
    cards.set(id, card);
    return card;
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      !stepsFirst && seen,
      h(
        "div",
        { class: "pair" },
        h("section", { class: "card" }, h("h2", {}, "Step by step"), steps),
        waterfall.element,
      ),
      stepsFirst && seen,
      warnings,
    ),
    /**
     * @param {{working: Working, data: YearlySeries, year: number, indices: {id: string, label: string, kind?: string}[]}} season
     *   Of `indices`, those in `data` are drawn. `data.tac` gives last season's TAC.
     * @param {Scene} scene
     */
    show({ working, data, year, indices }, scene) {
      const drawn = indices.filter(({ id }) => id in data);
      seen.hidden = drawn.length === 0;
      refill(row, drawn, () => drawn.map(({ id }) => cardOf(id).element));
      for (const { id, label, kind } of drawn) {
        const trends = working.trends.filter(({ series }) => series === id);
        cardOf(id).show(
          (theme) => ({
            ...indexTrendChart({ id, label, values: data[id], trends, year }, theme),
            ...(kind === "growth" && { subtitle: "growth" }),
          }),
          scene,
        );
      }
      refill(steps, working.steps, () => {
        const open = [...steps.querySelectorAll("details")].map((fold) => fold.open);
        const list = stepList(working.steps);
        for (const [at, fold] of list.querySelectorAll("details").entries()) fold.open = open[at];
        return [list];
      });
      waterfall.show(
        (theme, width) =>
          waterfallChart({ ...working, lastTac: data.tac?.[year - 1], year }, theme, width),
        scene,
      );
      warnings.hidden = working.warnings.length === 0;
      refill(warnings, working.warnings, () => working.warnings.map((text) => h("li", {}, text)));
    },
  };
}
