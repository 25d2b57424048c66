/** Bringing columns into the fishery in progress. */
/** @import { Input, Sheet } from "../../base/types.js" */
/** @import { Offer } from "../../scenario/offered-indices.js" */
/** @import { Project, Role } from "./types.js" */

import { readSheet, sheetOf } from "../../base/sheet.js";
import { matchByName } from "../../widgets/column-match.js";
import { suggestColumns } from "./api.js";

const NAME_LENGTH = 60;

/** The table reader puts a file's name before a heading that two files share. @param {string} name */
export const headingOf = (name) => name.slice(name.lastIndexOf(":") + 1);

/** @param {Sheet[string]} cells */
export const fileOf = (cells) => Object.values(cells).find(({ file }) => file)?.file ?? "";

/**
 * Columns added to those in hand, with a guess at what each new one is. One from the same file
 * replaces its namesake. One from another file stands beside it unused, so no catch counts twice.
 * @param {Pick<Project, "sheet" | "roles">} held
 * @param {Sheet} added
 * @param {Input[]} inputs The assessment's.
 */
export async function withColumns(held, added, inputs) {
  const [sheet, roles] = [{ ...held.sheet }, { ...held.roles }];
  const namesakes = new Set();
  for (const [name, cells] of Object.entries(added)) {
    const clashes = Object.hasOwn(sheet, name) && fileOf(sheet[name]) !== fileOf(cells);
    const stem = fileOf(cells).replace(/\.\w+$/, "");
    const free = clashes ? `${stem.slice(0, 20)}:${name}`.slice(0, NAME_LENGTH) : name;
    if (clashes) namesakes.add(free);
    sheet[free] = cells;
  }
  const names = Object.keys(sheet);
  const files = names.flatMap((name) => (fileOf(sheet[name]) ? [[name, fileOf(sheet[name])]] : []));
  const guess = await suggestColumns(names, Object.fromEntries(files), readSheet(sheet).data);
  const fresh = names.filter((name) => !Object.hasOwn(held.roles, name));
  const taken = Object.values(roles).map(({ input }) => input);
  const free = inputs.filter(({ id }) => !taken.includes(id));
  const matches = matchByName(fresh, free);
  const hasCatch = Object.values(roles).some(({ use }) => use === "catch");
  for (const name of fresh) {
    /** @type {Role["use"]} */
    let use = "ignored";
    if (guess.catch.includes(name) && !hasCatch) use = "catch";
    if (guess.indices.some(({ series }) => series === name) && !namesakes.has(name)) {
      use = /survey/i.test(name) ? "survey" : "cpue";
    }
    // An id outranks a label: survey_age1 is not the survey that is labelled "Survey, age 1".
    roles[name] = { use, input: free.find(({ id }) => id === name)?.id ?? matches.get(name) };
  }
  for (const { series, errors, error_type: errorType } of guess.indices) {
    if (!errors || !fresh.includes(errors) || roles[series].errors) continue;
    roles[series] = { ...roles[series], errors, errorType };
  }
  const asked = guess.questions.filter(({ columns }) =>
    columns.some((name) => fresh.includes(name)),
  );
  return { sheet, roles, questions: asked, findings: guess.notes };
}

/**
 * @param {Pick<Project, "sheet" | "roles">} held
 * @param {Offer} offer
 * @returns {Pick<Project, "sheet" | "roles">}
 */
export function withOffer({ sheet, roles }, { name: given, years, values, errors }) {
  const wanted = given.replaceAll(":", " ").trim().slice(0, 45) || "Index";
  const file = "Prepared in Plimsoll";
  const isOthers = Object.hasOwn(sheet, wanted) && fileOf(sheet[wanted]) !== file;
  const name = isOthers ? `${wanted} (prepared)` : wanted;
  const errorName = `${name} SE`;
  /** @param {(number | null)[]} list */
  const yearly = (list) => Object.fromEntries(years.map((year, at) => [year, list[at] ?? null]));
  const data = { [name]: yearly(values), ...(errors && { [errorName]: yearly(errors) }) };
  const use = /survey/i.test(name) ? "survey" : "cpue";
  return {
    sheet: { ...sheet, ...sheetOf(data, () => ({ file })) },
    roles: {
      ...roles,
      [name]: { use, errors: errors ? errorName : undefined, errorType: "se" },
      ...(errors && { [errorName]: { use: "ignored" } }),
    },
  };
}

/** @param {Role} role */
export const isIndex = ({ use }) => use === "cpue" || use === "survey";

/** @param {Project} project */
export const lacksCatch = ({ method, roles }) =>
  !Object.values(roles).some(
    ({ use, input }) => (method === "production" ? use : input) === "catch",
  );

/** The columns that hold some index's errors. @param {Project["roles"]} roles */
export const errorColumns = (roles) =>
  Object.values(roles).flatMap((role) => (isIndex(role) && role.errors) || []);

/**
 * The columns that a fit is given, each with the name that it has there.
 * @param {Project} project
 * @returns {Map<string, string>}
 */
export function sentNames({ method, roles }) {
  const all = Object.entries(roles);
  if (method === "assessment") {
    return new Map(all.flatMap(([name, { input }]) => (input ? [[name, input]] : [])));
  }
  const errors = errorColumns(roles);
  const used = all.flatMap(([name, { use }]) => (use === "ignored" ? [] : name));
  /** @param {string} name */
  const short = (name) =>
    errors.includes(headingOf(name)) ||
    used.some((other) => other !== name && headingOf(other) === headingOf(name))
      ? name
      : headingOf(name);
  return new Map([
    ...errors.map((name) => /** @type {const} */ ([name, name])),
    ...used.map((name) => /** @type {const} */ ([name, short(name)])),
  ]);
}

/** @type {(question: Project["questions"][0], roles: Project["roles"]) => boolean} */
export const isAnswered = ({ about, columns }, roles) =>
  columns.some((name) => {
    const role = roles[name] ?? { use: "ignored" };
    return about === "catch"
      ? role.use === "catch"
      : about === "indices"
        ? isIndex(role)
        : role.errors;
  });
