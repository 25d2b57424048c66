/** Whether what a job was asked is still what is on screen. */
/** @import { Draft, Fishery, Job, Named, Settings } from "../base/types.js" */
import { modelShares, sameRule, seedOf, settingOf, withLetters } from "./draft.js";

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

/** The rules that a job itself gave, and so has results for. @param {Job} job */
function rulesFound({ result }) {
  if (!result || "trials" in result) return [];
  const found = "points" in result ? [...result.points, result.nearest] : result.candidates;
  return found.flatMap((each) => each?.rule ?? []);
}

/**
 * What has changed since a job was asked for, a phrase each.
 * @param {Job} job
 * @param {Draft} draft
 * @param {Fishery} fishery
 */
export function changesSince(job, draft, fishery) {
  // Trials are run from the reference set, whatever trial the draft is in.
  const asked = {
    ...withLetters(job.request),
    ...(job.kind === "trials" && { trial: draft.trial }),
  };
  const found = rulesFound(job);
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
  if (then !== now && job.kind !== "tuning") phrases.push("the standards were changed");
  if (sameFutures(asked, draft, fishery)) return phrases;
  return [...phrases, "the assumptions or simulation settings were changed"];
}
