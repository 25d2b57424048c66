/** A season's calculation as it is being edited, and the request that it makes. */
/** @import { AdviceRequest, Calculation, Input, Procedure, Rule, SeasonDraft, Sheet } from "../base/types.js" */
import { entriesOf, readSheet, sheetOf, yearsOf } from "../base/sheet.js";

const ILLUSTRATIVE = "Illustrative data, not for setting a real TAC.";
const CHANGED = "Some values have since been changed, added or removed.";
const NOTE_LENGTH = 1000;

/**
 * @param {Procedure} procedure
 * @returns {SeasonDraft}
 */
export function exampleDraft({ id, rule, example }) {
  return {
    procedure: id,
    rule,
    year: example.year,
    sigmas: {},
    labels: {},
    ...noted(
      example.data,
      example.illustrative ? `${ILLUSTRATIVE} ${example.about}` : example.about,
    ),
  };
}

/**
 * @param {Calculation} calculation
 * @param {string} procedure
 * @returns {SeasonDraft}
 */
export function savedDraft({ request }, procedure) {
  const { rule, year, sigmas, labels, data, data_note } = request;
  return { procedure, rule, year, sigmas, labels, ...noted(data, data_note) };
}

/**
 * @param {AdviceRequest["data"]} data
 * @param {string} text
 */
function noted(data, text) {
  const sheet = sheetOf(data, () => ({ noted: true }));
  return { sheet, note: { text, values: entriesOf(sheet).length } };
}

/** Whether any value was typed or uploaded. @param {Sheet} sheet */
export const hasOwnData = (sheet) => entriesOf(sheet).some(({ entry }) => !entry.noted);

/**
 * Where the data came from. An example's note stays for as long as one of its values does.
 * @param {SeasonDraft} draft
 */
export function dataNote({ sheet, note }) {
  const entries = entriesOf(sheet).map(({ entry }) => entry);
  const left = entries.filter((entry) => entry.noted).length;
  const changed = left < note.values || left < entries.length;
  const files = [...new Set(entries.flatMap(({ file }) => file ?? []))];
  const simulated = entries.some((entry) => entry.simulated);
  return [
    simulated && !(left > 0 && isIllustrative(note.text)) && ILLUSTRATIVE,
    left > 0 && note.text,
    left > 0 && changed && !note.text.includes(CHANGED) && CHANGED,
    files.length > 0 && `Read from: ${files.join("; ")}.`,
    left === 0 && entries.some(({ file }) => !file) && "Includes values entered by hand.",
  ]
    .filter(Boolean)
    .join(" ")
    .slice(0, NOTE_LENGTH);
}

/** @param {string} note */
export const isIllustrative = (note) => note.startsWith(ILLUSTRATIVE);

/**
 * The series that a rule's settings name.
 * @param {Rule} rule
 */
const namedBy = (rule) =>
  Object.values(rule).flatMap((value) =>
    value && typeof value === "object"
      ? Object.keys(value)
      : [String(value), ...String(value).split(/\W+/)],
  );

/**
 * @param {SeasonDraft} draft
 * @param {Procedure} procedure
 */
export function requestOf({ rule, year, sheet, sigmas, labels }, procedure) {
  const { data, faults } = readSheet(sheet);
  // A general rule refuses an error for an index that it no longer reads.
  const read = Object.entries(sigmas).filter(
    ([id]) => !procedure.fishery || namedBy(rule).includes(id),
  );
  const request = { rule, year, data, labels, sigmas: Object.fromEntries(read) };
  return { request: procedure.own ? { ...request, fishery: procedure.fishery } : request, faults };
}

/**
 * The procedure's columns, then any others that the draft holds data for.
 * @param {SeasonDraft} draft
 * @param {Input[]} inputs
 * @returns {Input[]}
 */
export function columnsOf({ sheet, labels }, inputs) {
  const others = Object.keys(sheet).filter((id) => !inputs.some((input) => input.id === id));
  /** @type {Omit<Input, "id" | "label">} */
  const unknown = { kind: "index", required: false, lag: 1, help: "" };
  return [...inputs, ...others.map((id) => ({ ...unknown, id, label: id }))].map((input) =>
    input.label === input.id ? { ...input, label: labels[input.id] ?? input.id } : input,
  );
}

/**
 * The season whose TAC the latest indices in a sheet would set.
 * @param {Sheet} sheet
 * @param {Input[]} inputs
 */
export function seasonAfter(sheet, inputs) {
  const seasons = inputs.flatMap(({ id, kind, lag }) =>
    kind === "index" && sheet[id] ? yearsOf({ [id]: sheet[id] }).map((year) => year + lag) : [],
  );
  return seasons.length ? Math.max(...seasons) : undefined;
}
