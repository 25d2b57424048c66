/** @import { Advice } from "../../base/types.js" */
import { h } from "../../base/dom.js";
import { formatStep } from "../../base/format.js";

/** @param {number} value */
const tonnes = (value) => formatStep({ value, unit: "t" });

/**
 * The TAC in a sentence.
 * @param {Advice} advice
 */
export function tacSentence({ year, tac, previous_tac: last }) {
  const lead = [`The TAC for ${year} is `, h("strong", {}, tonnes(tac))];
  if (last === null) return [...lead, "."];
  if (tonnes(tac) === tonnes(last)) return [...lead, `, the same as in ${year - 1}.`];
  const share = last > 0 ? ` ${formatStep({ value: Math.abs(tac / last - 1), unit: "%" })}` : "";
  const change = h("strong", {}, (tac > last ? "up" : "down") + share);
  return [...lead, ", ", change, ` from ${tonnes(last)} in ${year - 1}.`];
}

/**
 * Which limits held it.
 * @param {Advice} advice
 */
export function limitSentence({ held_by, unconstrained_tac, steps }) {
  if (!held_by.length) return "No limit changed it.";
  const limits = held_by.map((label) => {
    const value = steps.find((step) => step.label === label)?.value ?? null;
    return `${label}: ${formatStep({ value, unit: "t" })}.`;
  });
  return `Before any limit it was ${tonnes(unconstrained_tac)}. ${limits.join(" ")}`;
}

/** The calls on the working group. @param {Advice} advice */
export const raisedFlags = ({ flags, labels }) =>
  Object.keys(flags).flatMap((id) => (flags[id] ? [labels[id] ?? id] : []));
