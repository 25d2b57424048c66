/** The server's refusals, placed and worded for the page. */
/** @import { ApiError } from "../base/api.js" */
/** @import { Fault, Fishery, Problem, Scene } from "../base/types.js" */
import { withLabels } from "../base/labels.js";
import { kindOf } from "./draft.js";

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
