/** @import { Fishery, Page, Scene } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { h, refill, setText } from "../../base/dom.js";
import { formatRisk } from "../../base/format.js";
import { allMeasures, leadingRisk, yardstickNote } from "../../base/measures.js";
import { chartCard } from "../../scenario/chart-card.js";
import { modelWeightsControl } from "../../scenario/model-weights.js";
import { prioritiesOf } from "../../scenario/priorities.js";
import { prioritySliders } from "../../scenario/priority-sliders.js";
import { pageHead } from "../../scenario/provenance.js";
import { badge, candidateLabel } from "../../widgets/candidates.js";
import { scroller } from "../../widgets/table.js";
import { kobeChart } from "./kobe-chart.js";
import { rankingTable } from "./ranking.js";
import { spiderChart } from "./spider-chart.js";

const PURPOSE =
  "Each slider shows the gap between the worst candidate and the best. Say how much that gap matters to you.";
const READING =
  "On each result the worst candidate scores 0 and the best 100. One that fails a standard comes last, whatever its score.";
const OLD_READING =
  "This link was ranked by an earlier method that favours riskier rules. Rerun it before acting on the order.";
const FEWEST_SPOKES = 3;

/**
 * Rank the candidates by one person's priorities.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function prioritiesPage(session, fishery) {
  const head = pageHead(session, "What matters to me", PURPOSE);
  const controls = [prioritySliders(session, fishery), modelWeightsControl(session, fishery)];
  const leader = h("p", { class: "headline result", role: "status" });
  const ranking = scroller("Ranking");
  const reading = h("p", { class: "reading" });
  const rankingCard = h(
    "section",
    { class: "card ranking" },
    h("h2", {}, "Ranking by your priorities"),
    ranking,
    reading,
  );
  const legend = h("ul", { class: "legend", "aria-label": "Candidates" });
  const [spider, kobe] = [chartCard({ beneath: legend }), chartCard()];
  const [target, limit] = ["target", "limit"].map((name) =>
    fishery.reference_points.find(({ id }) => id === name),
  );
  const danger = leadingRisk(fishery);
  const harvestRate = fishery.target_harvest_rate;

  /** Why there is no ranking. @param {Scene} scene */
  function lack({ draft, saved, results }) {
    if (!Object.values(prioritiesOf(draft, fishery)).some(Boolean))
      return "There is no ranking until you say what matters. Move a slider above 0.";
    if (saved)
      return "This link was saved without priorities. Move a slider to rank its candidates.";
    return results.problems.length
      ? "There is no ranking: see the message below."
      : "Working out the ranking…";
  }

  /** @param {Scene} scene */
  function showRanking(scene) {
    const { draft, results, dragging } = scene;
    const futures = results.run?.futures ?? 0;
    const standings = (results.ranking ?? []).flatMap((standing) => {
      const candidate = draft.candidates.find(({ letter }) => letter === standing.name);
      if (!candidate) return [];
      const { letter, name } = candidate;
      const { risks, standards, alerts } = results.outcomes.find((o) => o.letter === letter) ?? {};
      return [{ ...standing, letter, name, standards, alerts, risk: risks?.[danger.id]?.p }];
    });
    const [best] = standings;
    const risks = standings.map(({ risk }) => risk ?? 0);
    const riskiest = risks[0] === Math.max(...risks) && risks[0] > Math.min(...risks);
    leader.setAttribute("aria-busy", String(dragging));
    const tied = standings.filter(({ leads }) => leads).slice(1);
    let none = best ? "" : lack(scene);
    if (best?.leads === false) {
      none = best.unmet_standards?.length
        ? "No candidate meets the standards, so none comes first."
        : "The candidates do not clearly differ in what you weighted, so none comes first.";
    }
    refill(leader, [none, standings, futures], () =>
      none
        ? [none]
        : [
            badge(best.letter),
            " ",
            h("strong", { class: "name" }, best.name),
            " scores highest on your priorities",
            standings.some((each) => each.unmet_standards?.length) &&
              ", of those that meet the standards",
            tied.length ? `, tied with ${tied.map(({ letter }) => letter).join(", ")}. ` : ". ",
            best.risk !== undefined &&
              h(
                "span",
                { class: "second" },
                `${danger.label}: `,
                h("strong", {}, formatRisk(best.risk, futures, danger.unit)),
                riskiest ? ", the highest risk of any candidate. " : ". ",
                best.alerts?.map(({ text }) => text).join(" "),
              ),
          ],
    );
    const method = best && best.leads === undefined ? OLD_READING : READING;
    setText(reading, method + yardstickNote([danger], results.run));
    rankingCard.hidden = !best;
    refill(ranking, [standings, futures], () => [rankingTable(standings, danger, futures)]);

    const measures = allMeasures(fishery).filter(
      ({ id }) => best && id in best.objectives && (results.swings?.[id]?.counts ?? true),
    );
    const lettered = [...standings].sort((a, b) => a.letter.localeCompare(b.letter));
    spider.element.hidden = measures.length < FEWEST_SPOKES;
    if (spider.element.hidden) return;
    refill(
      legend,
      lettered.map(({ letter, name }) => letter + name),
      () => lettered.map((candidate) => h("li", {}, candidateLabel(candidate))),
    );
    spider.show(
      (theme, width) => spiderChart({ measures, standings: lettered }, theme, width),
      scene,
    );
  }

  /** @param {Scene} scene */
  function showKobe(scene) {
    const { outcomes, run } = scene.results;
    const paths = outcomes.flatMap(({ letter, name, kobe }) =>
      kobe ? [{ letter, name, kobe }] : [],
    );
    kobe.element.hidden = !paths.length;
    if (!paths.length || !run || !target || !harvestRate) return;
    kobe.show(
      (theme) => kobeChart({ paths, target: target.value, limit, harvestRate, run }, theme),
      scene,
    );
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      head.element,
      h(
        "div",
        { class: "explore beside-panel priorities" },
        h("div", { class: "summary" }, leader),
        h(
          "section",
          { class: "panel card", "aria-label": "Your priorities" },
          ...controls.map(({ element }) => element),
        ),
        h(
          "div",
          { class: "stack result" },
          rankingCard,
          h("div", { class: "pair" }, spider.element, kobe.element),
        ),
      ),
    ),
    needs: () => ({
      kobe: Boolean(harvestRate),
      priorities: prioritiesOf(session.work.draft, fishery),
    }),
    update(scene) {
      for (const part of [head, ...controls]) part.update(scene);
      showRanking(scene);
      showKobe(scene);
    },
  };
}
