/** The server names a setting as a script would. People know it by its control's label. */
/** @import { ApiError } from "../api.js" */
/** @import { Fault, Fishery, Parameter, Problem, Scene } from "../types.js" */
import { formatCount } from "../format.js";
import { kindOf } from "./draft.js";

/** @typedef {Pick<Parameter, "name" | "label" | "percent">} Labelled */

/** @type {Labelled[]} */
const SETTINGS = [
  { name: "years", label: "Years ahead" },
  { name: "replicates", label: "Futures for each model" },
  { name: "first_year", label: "The rule takes over in" },
  { name: "seed", label: "Random seed" },
];

/** Names such as "limit" are also plain words, so they count only where prose would not put them. */
const CODE_NAME = /^[a-z]\w*|(?<=\()[a-z]\w*(?=[,)])|(?<=value of )[a-z]\w*|\b[a-z]\w*_\w+/g;

/**
 * A message with labels in place of code names.
 * @param {string} message
 * @param {Labelled[]} parameters The first of each name is used.
 */
export function withLabels(message, parameters) {
  const find = (/** @type {string} */ name) =>
    [...parameters, ...SETTINGS].find((each) => each.name === name);
  const bounded = find(message.match(/^(\w+) must be /)?.[1] ?? "");
  const scaled = bounded?.percent
    ? message.replace(/(?<= )-?\d+(\.\d+)?/g, (bound) => `${formatCount(Number(bound) * 100)}%`)
    : message;
  return scaled
    .replace(/ \((\w+)\)/g, (aside, name) => {
      const label = find(name)?.label;
      return label && message.includes(label) ? "" : aside;
    })
    .replace(CODE_NAME, (name) => {
      const label = find(name)?.label;
      return label ? `“${label}”` : name;
    })
    .replace(/\breplicates\b/g, "futures for each model");
}

/** @param {Fishery} fishery */
export const allParameters = ({ rules, assumptions }) => [
  ...rules.flatMap(({ parameters }) => parameters),
  ...assumptions,
];

/**
 * A refusal in the words of the controls that it concerns.
 * @param {Problem} problem
 * @param {Pick<Scene, "draft" | "fishery">} scene
 */
export function problemInWords({ letter, message }, { draft, fishery }) {
  const rule = draft.candidates.find((candidate) => candidate.letter === letter)?.rule;
  const own = rule && kindOf(fishery, rule)?.parameters;
  return withLabels(message, own ?? fishery.assumptions);
}

/**
 * A refusal's reasons, sorted by where they are shown: at a cell, under the data, or at a setting.
 * @param {ApiError | null} trouble
 */
export function placeRefusals(trouble) {
  /** @type {{cells: Fault[], data: string[], settings: Problem[]}} */
  const placed = { cells: [], data: [], settings: [] };
  for (const { loc = [], msg } of trouble?.details ?? []) {
    const path = loc.map(String);
    const [, field, series, year] = path;
    if (field !== "data") placed.settings.push({ letter: null, path, message: msg });
    else if (year) placed.cells.push({ series, year: Number(year), cause: msg });
    else placed.data.push(msg);
  }
  return placed;
}
