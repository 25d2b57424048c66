/**
 * A range with round ends that holds every value with a little room.
 * @param {(number | null)[]} values
 * @returns {[number, number]}
 */
export function roundRange(values) {
  const known = values.filter((value) => value !== null);
  const [low, high] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
  const span = high - low || Math.abs(high) / 5 || 1;
  const step = 10 ** Math.floor(Math.log10(span)) / 5;
  const bottom = Math.floor((low - span * 0.06) / step) * step;
  return [low >= 0 ? Math.max(0, bottom) : bottom, Math.ceil((high + span * 0.06) / step) * step];
}

/** An axis is kept until the data would fill less than this much of it. */
const LEAST_FILL = 0.55;

/**
 * An axis range that moves only when it must, so that the eye sees the data change, not the scale.
 * @param {number[]} wanted
 * @param {number[]} previous
 * @param {boolean} dragging
 */
export function steadyRange(wanted, previous, dragging) {
  const union = [Math.min(wanted[0], previous[0]), Math.max(wanted[1], previous[1])];
  return dragging || wanted[1] - wanted[0] >= LEAST_FILL * (union[1] - union[0]) ? union : wanted;
}

/** Up to seven round values in a range. @param {number[]} range */
export function ticksIn([low, high]) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * ([1, 2, 5].find((times) => (high - low) / (power * times) <= 6) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}
