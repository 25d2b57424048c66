/** @import { Findings, Scene } from "../../base/types.js" */

import { h, refill, setText } from "../../base/dom.js";
import { formatCount, futuresInWords } from "../../base/format.js";
import { chartCard } from "../../scenario/chart-card.js";
import { smallPrint } from "../../scenario/provenance.js";
import { evidenceChart, evidenceReading } from "./evidence-chart.js";

const JUDGE =
  "A flag is a reason to look closer, not a finding. The group judges whether the circumstances are exceptional.";

/**
 * The flags and their chance by luck, in words.
 * @param {Findings} findings
 * @param {number} futures
 */
function sentences({ checked, flagged, expected_flags, chance }, futures) {
  const of = `${formatCount(checked)} ${checked === 1 ? "observation" : "observations"}`;
  const usual = `If the simulations are right, luck alone would put about ${expected_flags.toFixed(1)} outside`;
  return [
    h("strong", {}, `${flagged || "None"} of ${of}`),
    ` ${flagged > 1 ? "fall" : "falls"} outside the predicted range. `,
    h(
      "span",
      { class: "second" },
      usual,
      ...(flagged
        ? [`, and ${flagged} or more in `, h("strong", {}, futuresInWords(chance.p, futures))]
        : []),
      ".",
    ),
  ];
}

/** Observations against their predicted ranges, fresh or as a group saw them. */
export function evidenceView() {
  /** @type {Map<string, ReturnType<typeof chartCard>>} */
  const cards = new Map();
  const headline = h("p", { class: "headline", role: "status" });
  const row = h("div", { class: "evidence-charts" });
  const reading = h("p", { class: "reading" });
  const warnings = h("ul", { class: "warnings", "aria-label": "Warnings" });
  let subject = "";

  /** @param {string} id */
  function cardOf(id) {
    const card =
      cards.get(id) ??
      chartCard({ compact: true, smallPrint: (scene) => [subject, ...smallPrint(scene)] });
    cards.set(id, card);
    return card;
  }

  return {
    element: h(
      "section",
      { class: "card stack evidence" },
      h("h2", {}, "The evidence"),
      h("div", {}, headline, h("p", { class: "subtitle" }, JUDGE)),
      row,
      reading,
      warnings,
    ),
    /**
     * @param {Findings} findings
     * @param {string} candidate The name of the rule in use.
     * @param {Scene} scene Its saved scenario is the one that made the predictions.
     */
    show(findings, candidate, scene) {
      const { series, coverage, checked, flagged, expected_flags, chance } = findings;
      const futures = scene.saved?.result.futures ?? 0;
      subject = `Observations entered by the user, against the predictions for “${candidate}”.`;
      refill(headline, [checked, flagged, expected_flags, chance], () =>
        sentences(findings, futures),
      );
      setText(reading, evidenceReading(coverage));
      const ids = series.map(({ id }) => id);
      refill(row, ids, () => ids.map((id) => cardOf(id).element));
      for (const each of series) {
        cardOf(each.id).show((theme) => evidenceChart({ series: each, coverage }, theme), scene);
      }
      const notes = [...findings.warnings, ...findings.unused];
      warnings.hidden = notes.length === 0;
      refill(warnings, notes, () => notes.map((note) => h("li", {}, note)));
    },
  };
}
