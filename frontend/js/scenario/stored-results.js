/** @import { Candidate, Draft, Parameter, Result, Results, Scenario } from "../base/types.js" */

import { declaredBy } from "./draft.js";

/**
 * The server's result, with candidates given by letter.
 * @param {Result} result
 * @param {Candidate[]} candidates Those that were asked for.
 */
export function lettered(result, candidates) {
  const letters = new Map(candidates.map(({ name, letter }) => [name, letter]));
  const letterOf = (/** @type {string} */ name) => letters.get(name) ?? "";
  for (const { rule, parameters } of result.candidates)
    if ("formula" in rule) declaredBy.set(rule.formula, /** @type {Parameter[]} */ (parameters));
  const { futures, first_year, last_year, example_futures, yardsticks } = result;
  return {
    run: { futures, first_year, last_year, example_futures, yardsticks },
    outcomes: result.candidates.map((outcome) => ({ ...outcome, letter: letterOf(outcome.name) })),
    differences: (result.differences ?? []).map(({ candidate, baseline, measures }) => ({
      candidate: letterOf(candidate),
      baseline: letterOf(baseline),
      measures,
    })),
    ranking: (result.ranking ?? []).map((standing) => ({
      ...standing,
      name: letterOf(standing.name),
    })),
    swings: result.swings ?? null,
    verdict: result.verdict ?? null,
  };
}

/**
 * A saved scenario's results, in the shape that the simulator gives for a draft.
 * @param {Scenario} scenario
 * @param {Draft} draft The scenario's specification, with letters.
 * @returns {Results}
 */
export const storedResults = ({ result }, { candidates }) => ({
  ...lettered(result, candidates),
  problems: [],
  outage: null,
  current: true,
});
