/** What a result rests on, said beside it on the page and in every download. */
/** @import { Component, Scene } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { h, refill, setText } from "../base/dom.js";
import { formatCount, formatDate, formatSetting } from "../base/format.js";
import { failures } from "../widgets/candidates.js";
import { withTerms } from "../widgets/terms.js";
import {
  changedAssumptions,
  modelShares,
  modelsAreReweighted,
  seedOf,
  settingOf,
} from "./draft.js";
import { pageLink } from "./page-link.js";
import { failureList } from "./warnings.js";

/** @param {Scene["results"]} results */
export const outOfDate = ({ current, problems, outage }) =>
  !current && (problems.length > 0 || outage !== null);

/** The trial that a scenario was saved in, if any. @param {Scene} scene */
const trialOf = ({ fishery, draft }) => fishery.trials?.find(({ id }) => id === draft.trial);

/** @param {Scene} scene */
export function smallPrint(scene) {
  const { fishery, draft, saved, results } = scene;
  const { run } = results;
  const trial = trialOf(scene);
  const shares = modelShares(draft, fishery).map(
    (share, at) => `${fishery.operating_models[at].label}: ${Math.round(share * 100)}%`,
  );
  const changed = changedAssumptions(draft, fishery).map(
    (assumption) =>
      `${assumption.label}: ${formatSetting(settingOf(draft.assumptions, assumption), assumption)}`,
  );
  return [
    run &&
      `Plimsoll, ${fishery.name}: ${formatCount(run.futures)} simulated futures, ${run.first_year} to ${run.last_year}, seed ${seedOf(draft, fishery)}.`,
    saved &&
      `Saved as "${saved.title}" on ${formatDate(saved.created_at)}, engine ${saved.engine_version}.`,
    saved?.imported?.note,
    fishery.caveat,
    changed.length > 0 && `Changed assumptions. ${changed.join("; ")}.`,
    modelsAreReweighted(draft, fishery) && `Changed model weights. ${shares.join("; ")}.`,
    draft.smoothed && "The 5th and 95th percentiles are smoothed.",
    trial && `Run in a robustness trial: ${trial.label}.`,
    ...results.outcomes.flatMap((each) =>
      failures(each).map((text) => `${each.letter} fails a standard. ${text}`),
    ),
    outOfDate(results) && "Out of date: these results are for earlier settings.",
  ].flatMap((line) => (line ? [line] : []));
}

/**
 * The fishery's caveat, the way to its assumptions, and a flag if any were changed.
 * @param {Session} session
 * @returns {Component}
 */
export function caveatLine(session) {
  const caveat = h("span");
  const flag = h("strong", { class: "tag changed" });
  const link = pageLink(session, "assumptions", "What this rests on");
  return {
    element: h("p", { class: "caveat" }, flag, " ", caveat, " ", link.element),
    update(scene) {
      const { fishery, draft, dragging } = scene;
      const trial = trialOf(scene);
      const { length } = changedAssumptions(draft, fishery);
      const changes = [
        length > 0 && `${length} ${length === 1 ? "assumption" : "assumptions"} changed`,
        modelsAreReweighted(draft, fishery) && "Model weights changed",
        (draft.first_year ?? fishery.first_year) !== fishery.first_year &&
          `Starts in ${draft.first_year}`,
        draft.smoothed && "Smoothed percentiles",
        trial && `Trial: ${trial.label}`,
      ].filter(Boolean);
      flag.hidden = changes.length === 0;
      setText(flag, changes.join(" · "));
      refill(caveat, fishery.caveat, () => withTerms(fishery.caveat, fishery.glossary));
      if (!dragging) link.update();
    },
  };
}

/**
 * A page's title, what it is for, and the caveat.
 * @param {Session} session
 * @param {string} title
 * @param {string} [purpose]
 * @returns {Component}
 */
export function pageHead(session, title, purpose) {
  const caveat = caveatLine(session);
  const parts = [h("h1", {}, title), purpose && h("p", {}, purpose), caveat.element];
  const failed = failureList();
  return {
    element: h("header", { class: "page-head" }, ...parts, failed.element),
    update(scene) {
      caveat.update(scene);
      failed.update(scene);
    },
  };
}
