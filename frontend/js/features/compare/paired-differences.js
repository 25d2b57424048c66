/** @import { Component, Fishery } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { h, refill } from "../../base/dom.js";
import { candidateCell, findMeasure, leadingOf } from "../../base/measures.js";
import { differenceChart, verdict } from "../../charts/differences.js";
import { chartCard } from "../../scenario/chart-card.js";
import { badge } from "../../widgets/candidates.js";
import { measurePicker } from "../../widgets/measure-picker.js";
import { select } from "../../widgets/select.js";

/**
 * Each candidate against a chosen baseline: the chart, and the verdict in words.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function pairedDifferences(session, fishery) {
  const baselines = select("Baseline", (baseline) => session.look({ baseline }));
  const measures = measurePicker("Difference in", fishery, (difference) =>
    session.look({ difference }),
  );
  const verdicts = h("ul", { class: "verdicts" });
  const card = chartCard({
    tools: h("div", { class: "tools" }, baselines.element, measures.element),
    beneath: verdicts,
  });
  card.element.classList.add("differences");
  const missing = h("p", { class: "card reading" });

  return {
    element: h("div", {}, card.element, missing),
    update(scene) {
      const { draft, view, results } = scene;
      const { candidates } = draft;
      const chosen = candidates.find(({ letter }) => letter === view.baseline) ?? candidates[0];
      const measure = findMeasure(fishery, view.difference, leadingOf(fishery)[0]);
      const outcome = results.outcomes.find(({ letter }) => letter === chosen.letter);
      const baseline = { ...chosen, level: outcome?.statistics[measure.id]?.mean };
      baselines.update(
        candidates.map((c) => ({ value: c.letter, label: candidateCell(c) })),
        baseline.letter,
      );
      measures.update(measure);
      card.element.hidden = candidates.length < 2 || !results.differences;
      missing.hidden = !card.element.hidden;
      missing.textContent =
        candidates.length < 2
          ? "Add a second candidate on the Explore page to see whether the two really differ."
          : "The differences between candidates will show here once all of them have a result.";
      if (card.element.hidden || !results.run) return;

      const { futures } = results.run;
      const rivals = candidates.flatMap(({ letter, name }) => {
        const pair = results.differences?.find(
          (d) => d.candidate === letter && d.baseline === baseline.letter,
        );
        const gap = pair?.measures[measure.id];
        return gap ? [{ letter, name, gap }] : [];
      });
      card.show((theme) => differenceChart({ measure, baseline, rivals, futures }, theme), scene, [
        measure,
      ]);
      refill(verdicts, [rivals, measure.id, baseline.letter, baseline.level], () =>
        rivals.map(({ letter, gap }) => {
          const { heading, detail } = verdict(gap, measure, baseline, futures);
          return h("li", {}, badge(letter), h("p", {}, h("strong", {}, `${heading}. `), detail));
        }),
      );
    },
  };
}
