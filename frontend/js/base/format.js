/** Numbers and risks in words, with no more digits than a simulation supports. */
/** @import { Measure, Parameter, Quantity, Step, Value } from "./types.js" */

const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const PLAIN = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const ALL_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });
const TENTHS = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const CHANGE = new Intl.NumberFormat("en", { maximumFractionDigits: 2, signDisplay: "exceptZero" });

/** @param {number} value */
export const formatCount = (value) => PLAIN.format(value);

/**
 * @param {string} number
 * @param {string | undefined} unit
 */
export function withUnit(number, unit) {
  if (!unit) return number;
  return unit.startsWith("$") ? `$${number}${unit.slice(1)}` : `${number}\u00a0${unit}`;
}

/**
 * @param {number} value
 * @param {Pick<Quantity, "format"> & Partial<Quantity>} quantity
 */
export function formatNumber(value, { format, lines = [] }) {
  // Whole percentages cannot place a stock among reference points that are all under 10%.
  const fine = lines.length > 0 && lines.every((line) => line.value < 0.1);
  if (format === "percent") return `${fine ? (value * 100).toFixed(1) : Math.round(value * 100)}%`;
  return format === "ratio" ? value.toFixed(2) : THREE_DIGITS.format(Number(value.toFixed(3)));
}

/**
 * @param {number} value
 * @param {Pick<Quantity, "format" | "unit">} quantity
 */
export const formatValue = (value, quantity) =>
  withUnit(formatNumber(value, quantity), quantity.format === "number" ? quantity.unit : "");

/** Numbers from here up are too long for an axis, which shortens them: "1.3M". */
export const LONG_NUMBER = 1_000_000;

/** @param {Quantity} measure */
export const isRisk = (measure) => measure.unit === "futures" || measure.unit === "years";

/** Whether its values are fractions that are shown out of 100. @param {Quantity} quantity */
export const isShare = (quantity) => isRisk(quantity) || quantity.format === "percent";

/**
 * A median or a risk with one more digit than usual, for telling close rules apart.
 * @param {number} value
 * @param {Quantity} measure
 * @param {boolean} [inColumn] Keeps a last zero, so that every row has the same digits.
 */
export function formatClosely(value, measure, inColumn = false) {
  if (!isShare(measure)) return formatValue(value, measure);
  const tenths = (value * 100).toFixed(1);
  const number = inColumn ? tenths : formatCount(Number(tenths));
  return isRisk(measure) ? `${number}\u00a0in\u00a0100` : `${number}%`;
}

/**
 * A simulated median or risk, rounded as it is in the main table.
 * @param {number} value
 * @param {Quantity} measure
 */
export const formatFound = (value, measure) =>
  isRisk(measure)
    ? formatRisk(value, Number.POSITIVE_INFINITY, "found")
    : formatValue(value, measure);

/**
 * A risk as a short count: "12 in 100", "none of 800".
 * @param {number} p
 * @param {number} futures
 * @param {string} [unit]
 */
export function formatRisk(p, futures, unit = "futures") {
  if (p === 0 && unit !== "futures") return unit === "years" ? "no years" : "0 in 100";
  if (unit === "futures") {
    if (p === 0) return `none of ${formatCount(futures)}`;
    if (p >= 1 - 1e-9) return `all ${formatCount(futures)}`;
    if (futures < 100) return `${Math.max(1, Math.round(p * futures))} of ${futures}`;
  }
  if (p < 0.01) return "under 1 in 100";
  return p > 0.99 && p < 1 ? "over 99 in 100" : `${Math.round(p * 100)} in 100`;
}

/**
 * A share of futures, to follow the word "in": "12 futures of 100", "none of the 800 futures".
 * @param {number} p
 * @param {number} futures
 */
export function futuresInWords(p, futures) {
  const all = `${formatCount(futures)} futures`;
  if (p === 0) return `none of the ${all}`;
  if (p >= 1 - 1e-9) return `all ${all}`;
  if (futures < 100) return `${Math.max(1, Math.round(p * futures))} of the ${all}`;
  if (p < 0.01) return "under 1 future of 100";
  if (p > 0.99) return "over 99 futures of 100";
  const count = Math.round(p * 100);
  return `${count} ${count === 1 ? "future" : "futures"} of 100`;
}

/**
 * The interval of a risk, in 100, rounded outwards so that it never looks surer than it is.
 * @param {number} low
 * @param {number} high
 */
export const formatRiskInterval = (low, high) =>
  `${Math.floor(low * 100 + 1e-9)} to ${Math.ceil(high * 100 - 1e-9)}`;

/**
 * The unit in words, for an axis or a column.
 * @param {Quantity} quantity
 */
export function unitInWords(quantity) {
  if (isRisk(quantity)) return `${quantity.unit} in 100`;
  if (quantity.unit === "t") return "tonnes";
  return (
    quantity.unit ||
    { percent: "per cent", ratio: "relative scale", number: "index" }[quantity.format]
  );
}

/**
 * Plain words first, then the field's term.
 * @param {Measure} measure
 */
export const fullLabel = ({ label, term }) => (term ? `${label} (${term})` : label);

/** @param {string} text */
export const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {Value} value
 * @param {Parameter} parameter
 */
export function formatSetting(value, parameter) {
  if (value === null || value === false) return "off";
  if (value === true) return "on";
  const labelled = (/** @type {string} */ id) => parameter.options?.[id] ?? id;
  if (typeof value === "string") return labelled(value);
  if (Array.isArray(value)) return value.map(([from, times]) => `${from}: × ${times}`).join(", ");
  if (typeof value === "object") {
    return Object.entries(value)
      .map(([id, weight]) => `${labelled(id)} ${formatCount(weight)}`)
      .join(", ");
  }
  // A whole number with no unit may be a year, which takes no comma.
  if (parameter.type === "integer" && !parameter.unit) return String(value);
  if (parameter.percent) return `${formatCount(readable(value, parameter) * 100)}%`;
  return withUnit(ALL_DIGITS.format(readable(value, parameter)), parameter.unit);
}

/**
 * A tuned value is kept to six figures, which say nothing to a reader.
 * @param {number} value
 * @param {Parameter} parameter
 */
export function readable(value, { unit }) {
  if (Math.abs(value) >= (unit === "t" ? 100 : 1000)) return Math.round(value);
  return Number(value.toPrecision(unit === "t" ? 3 : 4));
}

/** @param {string} timestamp */
export const formatDate = (timestamp) =>
  new Date(timestamp).toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short" });

/**
 * A step's value with enough digits to follow the arithmetic. Per cent arrives as a fraction.
 * @param {Pick<Step, "value" | "unit">} step
 */
export function formatStep({ value, unit }) {
  if (value === null) return "missing";
  if (unit === "%") return `${TENTHS.format(value * 100)}%`;
  if (unit.startsWith("%")) return CHANGE.format(value * 100).replace("-", "−") + unit;
  return withUnit((unit === "t" ? TENTHS : FOUR_DIGITS).format(value).replace("-", "−"), unit);
}
