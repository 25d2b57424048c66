/** @import { Component, Scene } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { button, h, refill } from "../base/dom.js";
import { estimate, leadingRisk } from "../base/measures.js";
import { changesSince } from "./job-match.js";

/**
 * Each candidate's risk in its worst trial, if these candidates have been through the trials.
 * @param {Session} session
 * @param {Scene} scene
 */
function worstTrials(session, { fishery, draft }) {
  const job = session.job("trials");
  if (!job?.result || changesSince(job, draft, fishery).length) return [];
  const { candidates, futures } = job.result;
  /** @type {Map<string, string[]>} */
  const byTrial = new Map();
  for (const [at, { worst_trial: id, trials }] of candidates.entries()) {
    const label = fishery.trials?.find((trial) => trial.id === id)?.label;
    const risk = id && estimate(trials[id], leadingRisk(fishery), futures);
    const { letter, name } = job.request.candidates[at];
    if (label && risk)
      byTrial.set(label, [...(byTrial.get(label) ?? []), `${letter ?? name} ${risk.text}`]);
  }
  const failing = candidates.flatMap(({ trials, unmet_standards }, at) => {
    const all = Object.values(trials ?? {});
    const failed = all.filter((trial) => trial.unmet_standards?.length).length;
    const { letter, name } = job.request.candidates[at];
    return failed && !unmet_standards?.length
      ? `${letter ?? name} in ${failed} of ${all.length}`
      : [];
  });
  const risk = leadingRisk(fishery).label.toLowerCase();
  return [
    ...[...byTrial].map(
      ([label, risks]) => `Risk in the worst trial, “${label}” (${risk}): ${risks.join(", ")}.`,
    ),
    ...(failing.length ? [`These fail a standard in some trials: ${failing.join(", ")}.`] : []),
  ];
}

/**
 * The conclusion in a few sentences, and the way to its brief.
 * @param {Session} session
 * @returns {Component}
 */
export function verdictWords(session) {
  const element = h("div", { class: "verdict-words result", role: "status" });
  return {
    element,
    update(scene) {
      const { draft, results, saved } = scene;
      let lack = results.problems.length ? "There is no verdict yet." : "Working out the verdict…";
      if (draft.candidates.length === 1)
        lack = "Add a standard or a second candidate for a verdict.";
      else if (saved) lack = "This link was saved without a verdict. Rerun gives one.";
      const [lead = lack, ...rest] = results.verdict?.sentences ?? [];
      rest.push(...worstTrials(session, scene));
      refill(element, [lead, rest, saved?.id], () => [
        h("h2", {}, lead),
        ...rest.map((sentence) => h("p", {}, sentence)),
        saved
          ? h(
              "a",
              { href: `/api/scenarios/${saved.id}/report`, target: "_blank" },
              "Open the one-page brief",
            )
          : button("Save for a one-page brief", session.share, { class: "quiet" }),
      ]);
    },
  };
}
