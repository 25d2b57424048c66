/** @import { Draft, Fishery, Weights } from "../base/types.js" */
import { allMeasures, objectivesOf } from "../base/measures.js";

export const TOP_PRIORITY = 10;

/**
 * The draft's priorities, or else all zero: any default would name a winner that nobody chose.
 * Key results are listed even at zero, so that the ranking scores them for the spider plot.
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @returns {Weights}
 */
export function prioritiesOf({ priorities = {} }, fishery) {
  if (Object.keys(priorities).length) return priorities;
  return Object.fromEntries(
    allMeasures(fishery)
      .filter(
        ({ id, better, headline }) => better && (headline || objectivesOf(fishery).includes(id)),
      )
      .map(({ id }) => [id, 0]),
  );
}
