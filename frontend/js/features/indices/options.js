/** How what is typed into a method's options becomes a request. */
/** @import { FormField } from "../../base/types.js" */
/** @import { Typed } from "./types.js" */
import { readCell, yearsFrom } from "../../base/sheet.js";

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const SEASON = /^(\d{4})(?:[-/–](?:\d\d|\d{4}))?$/;

/**
 * @param {string} text
 * @param {RegExp} between
 */
const parts = (text, between = /[,;\t\n]/) =>
  text.split(between).flatMap((part) => part.trim() || []);

/** @param {string} text */
function number(text) {
  const { value, cause } = readCell(text);
  if (value === null) throw new SyntaxError(cause ?? `“${text}” is not a number.`);
  return value;
}

/** 2005/06 is 2005, as it is in a file. @param {string} text */
function season(text) {
  const match = text.match(SEASON);
  if (!match) throw new SyntaxError(`“${text}” is not a season.`);
  return match[1];
}

/**
 * A name and a number on each line. A first line without a digit is headings.
 * @param {string} text
 * @param {RegExp} shape Splits a line in two.
 * @param {(name: string) => string} readName
 */
function pairs(text, shape, readName) {
  /** @type {Map<string, number>} */
  const found = new Map();
  const lines = text.split("\n");
  for (const [at, line] of lines.entries()) {
    if (!line.trim() || (at === 0 && lines.length > 1 && !/\d/.test(line))) continue;
    try {
      const [, name, value] = line.trim().match(shape) ?? [];
      if (!name) throw new SyntaxError(`“${line.trim()}” needs two values.`);
      if (found.has(readName(name))) throw new SyntaxError(`${name} is given twice.`);
      found.set(readName(name), number(value));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new SyntaxError(`Line ${at + 1}: ${error.message}`);
    }
  }
  return Object.fromEntries(found);
}

/** @param {string} text */
function years(text) {
  const [, first, last] = text.match(/^(\d{4})\s*(?:to|[-–])\s*(\d{4})$/)?.map(Number) ?? [];
  if (last < first) throw new SyntaxError(`“${text}” runs backwards.`);
  return first ? yearsFrom(first, last) : [Number(season(text))];
}

/** @type {Record<FormField["type"], (text: string) => unknown>} */
const READERS = {
  choice: (text) => text,
  flag: Boolean,
  text: (text) => text.trim(),
  number,
  numbers: (text) => parts(text).map(number),
  months: (text) => parts(text).map(Number),
  names: (text) => parts(text),
  years: (text) => parts(text).flatMap(years),
  groups: (text) => parts(text, /\n/).map((line) => parts(line)),
  sizes: (text) => pairs(text, /^(.+?)[\s,;:]+([^\s;]+)$/, (name) => name),
  yearly: (text) => pairs(text, /^([^\s,;]+)[\s,;]+(\S+)$/, season),
};

/**
 * @param {FormField} field
 * @param {string} text
 */
function inWords({ type, options }, text) {
  if (type === "months")
    return parts(text)
      .map((month) => MONTHS[Number(month) - 1])
      .join(", ");
  return options.find(([value]) => value === text)?.[1] ?? parts(text, /\n/).join("; ");
}

/** @type {(field: FormField, typed: Typed) => boolean} */
export const applies = ({ when }, typed) =>
  Object.entries(when).every(([name, value]) => typed[name] === value);

/**
 * The options that were set, the same in words, and what could not be read.
 * @param {FormField[]} fields
 * @param {Typed} typed
 */
export function readOptions(fields, typed) {
  /** @type {{options: Record<string, unknown>, settings: string[], faults: Typed}} */
  const read = { options: {}, settings: [], faults: {} };
  for (const field of fields) {
    const text = typed[field.name] ?? "";
    if (!text.trim() || !applies(field, typed)) continue;
    try {
      read.options[field.name] = READERS[field.type](text);
      read.settings.push(`${field.label}: ${inWords(field, text)}`);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      read.faults[field.name] = error.message;
    }
  }
  return read;
}
