/** The settings of each way to fit, as the server describes them, and what was typed into them. */

/** @import { FormField } from "../../base/types.js" */
/** @import { Project } from "./types.js" */

/** @type {Record<string, FormField[]>} */
let forms = {};

/** @param {typeof forms} described */
export function useForms(described) {
  forms = described;
}

/**
 * @param {string} method
 * @param {string} key A field's name, and after a dot any part of it.
 */
export function fieldOf(method, key) {
  const named = (/** @type {FormField} */ { name }) => name === key.split(".")[0];
  return forms[method]?.find(named) ?? Object.values(forms).flat().find(named);
}

/** @type {(name: string) => Record<string, string>} */
export const labelsOf = (name) => Object.fromEntries(fieldOf("production", name)?.options ?? []);

/** What the page starts with, where the API has no default or another. @type {Record<string, string>} */
const SUGGESTED = {
  name: "My fishery",
  method: "state-space",
  start: "fixed",
  "models.schaefer": "on",
  "models.fox": "on",
};

/**
 * @param {Project} project
 * @param {string} key
 */
export function typedIn({ typed, method }, key) {
  const [whole, part] = [fieldOf(method, key)?.default, key.split(".")[1]];
  const usual = part ? /** @type {Record<string, unknown>} */ (whole)?.[part] : whole;
  const text = typeof usual === "boolean" ? (usual ? "on" : "") : [usual ?? []].flat().join(" ");
  return typed[key] ?? SUGGESTED[key] ?? text;
}
