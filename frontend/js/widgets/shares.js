/** The arithmetic that keeps weights summing to 100%. */

/**
 * Whole numbers in proportion to the weights that sum to `total`, by largest remainder.
 * @param {number[]} weights
 * @param {number} total
 */
export function apportion(weights, total) {
  const sum = weights.reduce((a, b) => a + b, 0);
  if (sum <= 0) return weights.map(() => 0);
  const exact = weights.map((weight) => (weight / sum) * total);
  const whole = exact.map((share) => Math.floor(share + 1e-9));
  const spare = total - whole.reduce((a, b) => a + b, 0);
  const order = [...exact.keys()].sort((a, b) => exact[b] - whole[b] - (exact[a] - whole[a]));
  for (const index of order.slice(0, spare)) whole[index]++;
  return whole;
}

/**
 * Set one share, and divide the rest of the 100 among the others.
 * @param {number} moved The index of the share that is set.
 * @param {number} percent
 * @param {number[][]} patterns Proportions for the others; the first that gives any weight is used.
 */
export function rebalance(moved, percent, patterns) {
  const usable = [...patterns, patterns[0].map(() => 1)]
    .map((pattern) => pattern.map((weight, index) => (index === moved ? 0 : weight)))
    .find((pattern) => pattern.some((weight) => weight > 0));
  if (!usable) return [100];
  return apportion(usable, 100 - percent).map((share, index) =>
    index === moved ? percent : share,
  );
}
