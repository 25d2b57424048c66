/** Whether what a job was asked is still what is on screen. */
/** @import { Draft, Fishery, Named, Rule, Settings } from "../types.js" */
import { modelShares, sameRule, seedOf, settingOf } from "./draft.js";

const LIST = new Intl.ListFormat("en-GB");

/**
 * Equal for settings that give the same futures, whether or not their defaults are written out.
 * @param {Settings} settings
 * @param {Fishery} fishery
 */
const futuresKey = (settings, fishery) =>
  JSON.stringify([
    seedOf(settings, fishery),
    settings.first_year ?? fishery.first_year,
    settings.replicates ?? fishery.replicates,
    settings.years ?? fishery.years,
    settings.trial ?? null,
    fishery.assumptions.map((assumption) => settingOf(settings.assumptions, assumption)),
    modelShares(settings, fishery),
  ]);

/**
 * @param {Settings} one
 * @param {Settings} other
 * @param {Fishery} fishery
 */
export const sameFutures = (one, other, fishery) =>
  futuresKey(one, fishery) === futuresKey(other, fishery);

/**
 * What has changed since a job was asked for, a phrase each.
 * @param {Draft} asked
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @param {Rule[]} found Rules that the job itself gave, and so has results for.
 */
export function changesSince(asked, draft, fishery, found) {
  const before = (/** @type {Named} */ { letter }) =>
    asked.candidates.find((c) => c.letter === letter);
  const unknown = draft.candidates.filter((candidate) =>
    [before(candidate)?.rule, ...found].every(
      (rule) => !rule || !sameRule(fishery, candidate.rule, rule),
    ),
  );
  const groups = {
    changed: unknown.filter(before),
    added: unknown.filter((candidate) => !before(candidate)),
    removed: asked.candidates.filter(({ letter }) =>
      draft.candidates.every((c) => c.letter !== letter),
    ),
  };
  const phrases = Object.entries(groups).flatMap(([verb, group]) => {
    const letters = LIST.format(group.map(({ letter }) => letter));
    return group.length ? [`${letters} ${group.length > 1 ? "were" : "was"} ${verb}`] : [];
  });
  const [then, now] = [asked, draft].map(({ standards = [] }) =>
    String(standards.map(({ measure, at_most, at_least }) => [measure, at_most, at_least])),
  );
  if (then !== now) phrases.push("the standards were changed");
  if (sameFutures(asked, draft, fishery)) return phrases;
  return [...phrases, "the assumptions or simulation settings were changed"];
}
