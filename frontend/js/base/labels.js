/** The server names a setting as a script would. People know it by its control's label. */

/** @import { Parameter } from "./types.js" */

import { formatCount } from "./format.js";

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

/**
 * What a parameter's weights are over: its own fixed things, such as gears, or else the series.
 * @param {Parameter} parameter
 * @param {{id: string, label: string, help: string}[]} series
 */
export function weighedBy({ options }, series) {
  const fixed = Object.entries(options ?? {}).map(([id, label]) => ({ id, label, help: "" }));
  return fixed.length ? fixed : series;
}
