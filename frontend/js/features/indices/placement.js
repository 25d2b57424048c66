/** How a prepared index takes the place of one of a procedure's series. */
/** @import { Yearly } from "./types.js" */

/**
 * @param {Yearly} index
 * @param {number} shift Added to each season's label.
 * @returns {Yearly}
 */
export const relabelled = (index, shift) =>
  Object.fromEntries(Object.entries(index).map(([year, value]) => [Number(year) + shift, value]));

/**
 * What brings an index to the scale of the present series: the ratio of their means over the
 * seasons that both have. Null if they have none.
 * @param {Yearly} index
 * @param {Yearly} present
 */
export function rescaling(index, present) {
  const shared = Object.keys(index).filter((year) => year in present);
  const [wanted, own] = [present, index].map((values) =>
    shared.reduce((sum, year) => sum + values[year], 0),
  );
  return wanted > 0 && own > 0 ? { factor: wanted / own, seasons: shared.length } : null;
}

/**
 * The standard error of a lognormal value's logarithm.
 * @param {number} value
 * @param {number | undefined} se
 */
export const logError = (value, se) =>
  se && value > 0 ? Math.sqrt(Math.log1p((se / value) ** 2)) : null;
