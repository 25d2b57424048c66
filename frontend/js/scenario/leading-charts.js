/** @import { Fishery, Outcome, Scene } from "../base/types.js" */

import { h, refill, setText } from "../base/dom.js";
import { formatCount } from "../base/format.js";
import { load } from "../base/loading.js";
import { headlineMeasures, yardstickNote } from "../base/measures.js";
import { BOX_READING, boxChart } from "../charts/boxes.js";
import { awaitedPart } from "../widgets/awaited.js";
import { candidateLabel } from "../widgets/candidates.js";
import { chartCard } from "./chart-card.js";

/**
 * Catch, risk, stability and the stock, side by side.
 * @param {Fishery} fishery
 */
export function leadingCharts(fishery) {
  const measures = headlineMeasures(fishery);
  const cards = measures.map(() => chartCard({ compact: true }));
  const legend = h("ul", { class: "legend", "aria-label": "Candidates" });
  const reading = h("p", { class: "reading" });
  const element = h(
    "section",
    { class: "card leading-charts" },
    h("h2", { class: "visually-hidden" }, "Catch, risk, stability and the stock"),
    legend,
    h("div", { class: "chart-row boxes" }, ...cards.map((card) => card.element)),
    reading,
  );
  return {
    element,
    /**
     * @param {Scene} scene
     * @param {Outcome} [before] The selected candidate before its last change.
     */
    update(scene, before) {
      const { outcomes, run } = scene.results;
      const listed = scene.draft.candidates.map(({ letter, name }) => {
        const { standards, unmet_standards } = outcomes.find((o) => o.letter === letter) ?? {};
        return { letter, name, standards, unmet_standards };
      });
      element.classList.toggle("crowded", listed.length > 6);
      refill(legend, listed, () => listed.map((each) => h("li", {}, candidateLabel(each))));
      if (!run) return;
      const { futures, first_year, last_year } = run;
      const scope = `${formatCount(futures)} possible futures, ${first_year} to ${last_year}.`;
      setText(reading, `${scope} ${BOX_READING}${yardstickNote(measures, run)}`);
      for (const [at, measure] of measures.entries()) {
        cards[at].show(
          (...how) => boxChart({ measure, outcomes, futures, before }, ...how),
          scene,
          [measure],
        );
      }
    },
  };
}

/**
 * The chart over time, which a slow connection should fetch only after the leading ones are drawn.
 * @param {import("./session.js").Session} session
 * @param {import("../base/types.js").Fishery} fishery
 */
export function laterChart(session, fishery) {
  /** @type {ReturnType<typeof import("./over-time.js").overTime> | undefined} */
  let made;
  const part = awaitedPart(
    async () => {
      made = (await load("shared", () => import("./over-time.js"))).overTime(session, fishery);
      return made;
    },
    () => session.refresh(),
  );
  return {
    element: part.element,
    /** @type {NonNullable<import("../base/types.js").Page["needs"]>} */
    needs: (...how) => made?.needs?.(...how) ?? {},
    update: (/** @type {import("../base/types.js").Scene} */ scene) =>
      scene.results.run && part.update(scene),
  };
}
