/**
 * The address holds the state: `/#page=compare&draft=…` for a draft, `/s/{id}#page=compare` for
 * a saved scenario, `/c/{id}` for a saved calculation, `/e/{id}` for a recorded finding,
 * `/f/{id}` for a user's own fishery.
 * It goes after the `#`, where no server limits its length.
 */
/** @import { Draft, Fishery, Parameter, View } from "../base/types.js" */
import { LETTERS } from "../base/palette.js";
import { kindOf } from "./draft.js";

export const SEASON_PAGE = "season";
export const CIRCUMSTANCES_PAGE = "circumstances";
/** What a sentence or a mail program leaves on the end of a link. No id or draft ends so. */
const TRAILING = /(?:[.,;:!?)\]}>'"*]|%(?:20|22|27|29|3E|5D|7D|E2%80%(?:99|9D|A6)))+$/i;

/** @param {{pathname: string, hash: string}} address */
export function readAddress({ pathname, hash }) {
  const { draft, ...view } = Object.fromEntries(
    new URLSearchParams(hash.slice(1).replace(TRAILING, "")),
  );
  const [, kind, id] = pathname.replace(TRAILING, "").match(/^\/([cefs])\/([^/]+)/) ?? [];
  if (kind === "c") view.page = SEASON_PAGE;
  if (kind === "e") view.page = CIRCUMSTANCES_PAGE;
  return {
    scenarioId: kind === "s" ? id : null,
    calculationId: kind === "c" ? id : null,
    reviewId: kind === "e" ? id : null,
    fisheryId: kind === "f" ? id : null,
    packedDraft: /** @type {string | undefined} */ (draft),
    view,
  };
}

/**
 * @param {{scenarioId?: string, calculationId?: string, draft?: Draft, view: View}} state
 */
export function writeAddress({ scenarioId, calculationId, draft, view }) {
  if (calculationId) return `/c/${calculationId}`;
  const fields = new URLSearchParams();
  for (const [name, value] of Object.entries(view)) if (value) fields.set(name, value);
  if (draft) fields.set("draft", pack(draft));
  const hash = String(fields);
  return (scenarioId ? `/s/${scenarioId}` : "/") + (hash && `#${hash}`);
}

/** @param {Draft} draft */
export function pack(draft) {
  const bytes = new TextEncoder().encode(JSON.stringify(draft));
  const base64 = btoa(String.fromCharCode(...bytes));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} packed */
function unpack(packed) {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
}

/** The id of the fishery that a draft in an address is for, if it can be read. */
export function fisheryNamedIn(packed = "") {
  try {
    const { fishery } = unpack(packed);
    return typeof fishery === "string" && /^[\w-]+$/.test(fishery) ? fishery : null;
  } catch {
    return null;
  }
}

/**
 * The draft in an address, or null if the controls could not show it. Whether its values make
 * sense is for the server to say.
 * @param {string} packed
 * @param {Fishery} fishery
 * @returns {Draft | null}
 */
export function unpackDraft(packed, fishery) {
  try {
    const draft = unpack(packed);
    return draft.fishery === fishery.id && isDraft(draft, fishery) ? draft : null;
  } catch {
    return null;
  }
}

/**
 * @param {Draft} draft
 * @param {Fishery} fishery
 */
function isDraft(draft, fishery) {
  const { candidates, assumptions, seed, replicates, years, model_weights, priorities } = draft;
  return (
    candidates.length > 0 &&
    new Set(candidates.map(({ letter }) => letter)).size === candidates.length &&
    [seed, replicates, years, draft.first_year].every(
      (value) => value === undefined || typeof value === "number",
    ) &&
    [model_weights, priorities].every((weights) => fits(weights, { type: "weights" })) &&
    (draft.standards ?? []).every(
      ({ measure, at_most, at_least }) =>
        typeof measure === "string" &&
        [at_most, at_least].every((bound) => fits(bound, { type: "number" })),
    ) &&
    (draft.measures ?? []).every(
      ({ id, label }) => typeof id === "string" && typeof label === "string",
    ) &&
    fishery.assumptions.every((assumption) => fits(assumptions?.[assumption.name], assumption)) &&
    candidates.every(
      ({ letter, name, rule }) =>
        LETTERS.includes(letter) &&
        typeof name === "string" &&
        kindOf(fishery, rule)?.parameters.every((p) => fits(rule[p.name], p)),
    )
  );
}

/**
 * @param {unknown} value
 * @param {Pick<Parameter, "type">} parameter
 * @returns {boolean}
 */
function fits(value, { type }) {
  if (value === undefined || value === null) return true;
  if (type === "weights") return Object.values(value).every((w) => typeof w === "number");
  if (type === "steps")
    return (
      Array.isArray(value) &&
      value.every((step) => Array.isArray(step) && fits(step, { type: "weights" }))
    );
  if (type === "boolean") return typeof value === "boolean";
  return typeof value === (type === "number" || type === "integer" ? "number" : "string");
}
