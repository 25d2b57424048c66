/** From what was typed to what the server is asked. */
/** @import { Asked, Project, Refusal } from "./types.js" */
import { readCell, readSheet } from "../../base/sheet.js";
import { fileOf, isIndex, sentNames } from "./columns.js";
import { labelsOf, typedIn } from "./fields.js";

/** @param {Project} project */
export const catchUnit = (project) =>
  (project.method === "production" &&
    labelsOf("tonnes_per_unit")[typedIn(project, "tonnes_per_unit")]) ||
  "t";

/** The priors that the chosen model can use. @param {Project} project */
export const usablePriors = (project) => [
  "r",
  "k",
  ...(typedIn(project, "start") === "free" ? ["initial_depletion"] : []),
  ...(typedIn(project, "model") === "pella-tomlinson" && !typedIn(project, "shape").trim()
    ? ["shape"]
    : []),
];

/** Reads fields, and collects what is wrong with them. @param {Project} project */
export function reader(project) {
  /** @type {Refusal[]} */
  const refusals = [];
  /** @type {(key: string, message: string) => void} */
  const refuse = (key, message) => refusals.push({ path: key.split("."), message });
  /** Blank gives undefined, which leaves the server's default. @param {string} key */
  function number(key, text = typedIn(project, key)) {
    const { value, cause } = readCell(text);
    if (cause) refuse(key, cause);
    return value ?? undefined;
  }
  /** @param {string} key */
  const numbers = (key) =>
    typedIn(project, key)
      .split(/[;,]?\s+|;|,(?=\d{4})/)
      .flatMap((text) => number(key, text) ?? []);
  /** @param {string} key */
  const ticked = (key) => typedIn(project, key) === "on";
  return { refusals, refuse, number, numbers, ticked };
}

/** @typedef {ReturnType<typeof reader>} Reader */

/**
 * @param {Project} project
 * @param {Reader} read
 */
function dataOf(project, read) {
  const names = sentNames(project);
  const used = [...names].map(([name, sent]) => [sent, project.sheet[name] ?? {}]);
  const { data, faults } = readSheet(Object.fromEntries(used));
  for (const { series, year, cause } of faults) {
    read.refusals.push({ path: ["data", series, String(year)], message: cause });
  }
  const sent = [...names.values()];
  const twice = sent.find((name, at) => sent.indexOf(name) !== at);
  const both = [...names.keys()].filter((name) => names.get(name) === twice).join("” and “");
  if (twice) read.refuse("data", `“${both}” cannot be the same series. Change one.`);
  return data;
}

/**
 * @param {Project} project
 * @param {Reader} read
 */
function productionFit(project, read) {
  const [names, roles] = [sentNames(project), Object.entries(project.roles)];
  const catches = roles.flatMap(([name, { use }]) => (use === "catch" ? names.get(name) : []));
  const indices = roles
    .filter(([, role]) => isIndex(role))
    .map(([name, { use, errors, errorType }]) => ({
      series: names.get(name),
      kind: use,
      ...(errors && { errors: names.get(errors), error_type: errorType }),
    }));
  if (!catches.length) read.refuse("data", "Say which column is the catch.");
  if (!indices.length) read.refuse("data", "At least one column must be a catch rate or a survey.");
  const priors = usablePriors(project).flatMap((name) => {
    const [median, cv] = ["median", "cv"].map((part) => read.number(`priors.${name}.${part}`));
    if (median === undefined && cv === undefined) return [];
    if (median !== undefined && cv !== undefined) return [[name, { median, cv }]];
    const lacking = median === undefined ? "median" : "cv";
    read.refuse(`priors.${name}.${lacking}`, "A prior needs both a median and a CV.");
    return [];
  });
  const model = typedIn(project, "model");
  const free = typedIn(project, "start") === "free";
  return {
    data: dataOf(project, read),
    catch: catches,
    indices,
    method: typedIn(project, "method"),
    model,
    shape: model === "pella-tomlinson" ? read.number("shape") : undefined,
    initial_depletion: free ? "free" : read.number("initial_depletion"),
    priors: Object.fromEntries(priors),
    peels: read.number("peels"),
  };
}

/**
 * @param {Project} project
 * @param {Reader} read
 */
function assessment(project, read) {
  const data = dataOf(project, read);
  if (!data.catch) read.refuse("data", "Say which column is the catch.");
  return {
    data,
    steepness: read.number("steepness"),
    recruitment_sigma: read.number("recruitment_sigma"),
    recruitment_correlation: read.number("recruitment_correlation"),
    first_residual_year: read.number("first_residual_year"),
    selectivity_changes: read.numbers("selectivity_changes"),
    natural_mortality: read.number("natural_mortality"),
    age_dependent_mortality: read.ticked("age_dependent_mortality"),
    hyperstability: {
      cpue_tvh: read.number("hyperstability.cpue_tvh"),
      cpue_tib: read.number("hyperstability.cpue_tib"),
    },
    peels: read.number("peels"),
  };
}

/**
 * @param {Project} project
 * @returns {Asked}
 */
export function fitRequest(project) {
  const read = reader(project);
  const { refusals } = read;
  return project.method === "production"
    ? { route: "/api/fits", body: productionFit(project, read), refusals }
    : { route: "/api/assessments", body: assessment(project, read), refusals };
}

/**
 * @param {Project} project
 * @returns {Asked}
 */
export function setRequest(project) {
  const read = reader(project);
  const { refusals, number, ticked } = read;
  const name = typedIn(project, "name").trim();
  if (!name) read.refuse("name", "Give the fishery a name.");
  const files = [...sentNames(project).keys()].map((each) =>
    fileOf(project.sheet[each] ?? {}).slice(0, 200),
  );
  const origins = [...new Set(files)].filter(Boolean);
  if (project.method === "assessment") {
    const body = {
      name,
      origins,
      assessment: assessment(project, read),
      lower_steepness: number("lower_steepness") ?? null,
      proportional_catch_rates: ticked("proportional_catch_rates"),
      poor_years: ticked("poor_years"),
    };
    return { route: "/api/assessed-sets", body, refusals };
  }
  const fit = productionFit(project, read);
  const body = {
    name,
    origins,
    fit,
    models: Object.keys(labelsOf("model")).filter(
      (model) => model !== fit.model && ticked(`models.${model}`),
    ),
    initial_depletions: [
      ...read.numbers("initial_depletions"),
      ...(ticked("free_start") && fit.initial_depletion !== "free" ? ["free"] : []),
    ],
    hyperstability: number("hyperstability"),
    tonnes_per_unit: number("tonnes_per_unit"),
    sectors: project.sectors.map(({ name, share }, at) => ({
      name: name.trim(),
      share: number(`sectors.${at}.share`, share),
    })),
    target: number("target"),
    limit: number("limit"),
    process_sigma: number("process_sigma"),
    implementation_sigma: number("implementation_sigma"),
  };
  return { route: "/api/reference-sets", body, refusals };
}
