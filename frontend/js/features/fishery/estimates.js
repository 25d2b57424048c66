/** A fit's estimates in words. */
/** @import { Estimate, Fit } from "./types.js" */
import { withUnit } from "../../base/format.js";
import { labelsOf } from "./fields.js";

const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value */
export const rounded = (value) => THREE_DIGITS.format(value);

/** A table's cell. @param {number | undefined} value */
export const numberCell = (value) =>
  value === undefined ? { text: "", value: null } : { text: rounded(value), value };

/**
 * @param {number} value
 * @param {Estimate} estimate
 * @param {string} catchUnit
 */
export function formatEstimate(value, { unit }, catchUnit) {
  if (unit === "%") return `${rounded(Number((value * 100).toPrecision(value < 1 ? 2 : 3)))}%`;
  return withUnit(rounded(value), unit === "catch" ? catchUnit : unit);
}

/**
 * Such as "1,050 t (980 t to 1,120 t)". Empty if the fit has no such estimate.
 * @param {Fit} fit
 * @param {string} id
 * @param {string} catchUnit
 */
export function withInterval({ quantities }, id, catchUnit) {
  const found = quantities.find((each) => each.id === id);
  if (!found) return "";
  const [best, low, high] = [found.estimate, found.low, found.high].map((value) =>
    formatEstimate(value, found, catchUnit),
  );
  return `${best} (${low} to ${high})`;
}

/** @param {Fit} fit */
export const modelName = ({ model }) => labelsOf("model")[model] ?? "Age-structured";
