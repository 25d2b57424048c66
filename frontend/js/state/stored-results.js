/** @import { Draft, Results, Scenario } from "../types.js" */

/**
 * A saved scenario's results, in the shape that the simulator gives for a draft.
 * @param {Scenario} scenario
 * @param {Draft} draft The scenario's specification, with letters.
 * @returns {Results}
 */
export function storedResults({ result }, draft) {
  const letters = new Map(draft.candidates.map(({ name, letter }) => [name, letter]));
  const letterOf = (/** @type {string} */ name) => letters.get(name) ?? "";
  const { futures, first_year, last_year, example_futures } = result;
  return {
    run: { futures, first_year, last_year, example_futures },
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
    problems: [],
    outage: null,
    current: true,
  };
}
