/** What a result rests on, said beside it on the page and in every download. */
/** @import { Component, Scene } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { DEFAULT_SEED } from "../controls/simulation-settings.js";
import { h, setText } from "../dom.js";
import { formatCount, formatDate, formatSetting } from "../format.js";
import { pageLink } from "../shell/page-link.js";
import { changedAssumptions, settingOf } from "../state/draft.js";

/** @param {Scene["results"]} results */
export const outOfDate = ({ current, problems, outage }) =>
  !current && (problems.length > 0 || outage !== null);

/** @param {Scene} scene */
export function smallPrint({ fishery, draft, saved, results }) {
  const { run } = results;
  const changed = changedAssumptions(draft, fishery).map(
    (assumption) =>
      `${assumption.label}: ${formatSetting(settingOf(draft.assumptions, assumption), assumption)}`,
  );
  return [
    run &&
      `Plimsoll, ${fishery.name}: ${formatCount(run.futures)} simulated futures, ${run.first_year} to ${run.last_year}, seed ${draft.seed ?? DEFAULT_SEED}.`,
    saved &&
      `Saved as "${saved.title}" on ${formatDate(saved.created_at)}, engine ${saved.engine_version}.`,
    fishery.caveat,
    changed.length > 0 && `Changed assumptions. ${changed.join("; ")}.`,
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
    update({ fishery, draft, dragging }) {
      const { length } = changedAssumptions(draft, fishery);
      flag.hidden = length === 0;
      setText(flag, `${length} ${length === 1 ? "assumption" : "assumptions"} changed`);
      setText(caveat, fishery.caveat);
      if (!dragging) link.update();
    },
  };
}
