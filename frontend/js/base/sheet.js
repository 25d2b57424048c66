/** Yearly data as a user entered them. Cells hold text, so a slip is pointed out, not dropped. */
/** @import { Column, Entry, Fault, Sheet, YearlySeries } from "./types.js" */

const MISSING = /^(|na|n\/a|#n\/a|nan|[-–—.])$/i;
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const SPACED = /^[-+]?\d{1,3}(\s\d{3})+([.,]\d*)?$/;
const EITHER_MARK = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const COMMA_GROUPS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/**
 * @param {string} typed
 * @returns {{value: number | null, cause?: string}}
 */
export function readCell(typed) {
  let text = typed.trim().replace("−", "-");
  if (MISSING.test(text)) return { value: null };
  if (EITHER_MARK.test(text)) {
    const readings = `${text.replace(",", "")} or ${text.replace(",", ".")}`;
    return { value: null, cause: `“${text}” could be ${readings}. Type the one that you mean.` };
  }
  if (SPACED.test(text)) text = text.replace(/\s/g, "");
  text = COMMA_GROUPS.test(text) ? text.replaceAll(",", "") : text.replace(",", ".");
  return PLAIN.test(text) && Number.isFinite(Number(text))
    ? { value: Number(text) }
    : { value: null, cause: `“${typed.trim()}” is not a number.` };
}

/** @param {Sheet} sheet */
export const entriesOf = (sheet) =>
  Object.entries(sheet).flatMap(([series, cells]) =>
    Object.entries(cells).map(([year, entry]) => ({ series, year: Number(year), entry })),
  );

/**
 * The numbers in a sheet, and the cells that are not numbers.
 * @param {Sheet} sheet
 */
export function readSheet(sheet) {
  /** @type {Map<string, Record<string, number>>} */
  const data = new Map();
  /** @type {Fault[]} */
  const faults = [];
  for (const { series, year, entry } of entriesOf(sheet)) {
    const { value, cause } = readCell(entry.text);
    if (cause) faults.push({ series, year, cause });
    if (value !== null) data.set(series, Object.assign(data.get(series) ?? {}, { [year]: value }));
  }
  return { data: Object.fromEntries(data), faults };
}

/**
 * @param {Record<string, Record<string, number | null>>} data
 * @param {(series: string, year: string) => Omit<Entry, "text">} source
 * @returns {Sheet}
 */
export const sheetOf = (data, source) =>
  Object.fromEntries(
    Object.entries(data).map(([series, values]) => [
      series,
      Object.fromEntries(
        Object.entries(values).flatMap(([year, value]) =>
          value === null ? [] : [[year, { text: String(value), ...source(series, year) }]],
        ),
      ),
    ]),
  );

/**
 * @param {Sheet} sheet
 * @param {{series: string, year: number, text: string}[]} typed
 * @returns {Sheet}
 */
export function withCells(sheet, typed) {
  const changed = { ...sheet };
  for (const { series, year, text } of typed) {
    changed[series] = { ...changed[series], [year]: { text } };
    if (!text) delete changed[series][year];
  }
  return changed;
}

/**
 * A fault in words: its series and year, and its file, row and column if it was read from one.
 * @param {Fault} fault
 * @param {Sheet} sheet
 * @param {Column[]} columns
 */
export function describeFault({ series, year, cause }, sheet, columns) {
  const label = columns.find(({ id }) => id === series)?.label ?? series;
  const place = sheet[series]?.[year]?.place;
  return `${label}, ${year}${place ? ` (from ${place})` : ""}: ${cause}`;
}

/** @param {Sheet | YearlySeries} sheet */
export const yearsOf = (sheet) =>
  [...new Set(Object.values(sheet).flatMap(Object.keys))].map(Number).sort((a, b) => a - b);

/**
 * @param {number} first
 * @param {number} last
 */
export const yearsFrom = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
