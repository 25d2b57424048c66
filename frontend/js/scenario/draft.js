/** Changes to a draft. Each returns a new draft and leaves the old one alone. */
/** @import { Candidate, Draft, Fishery, Parameter, Rule, RuleKind, Settings, Spec, Value } from "../base/types.js" */
import { formatCount } from "../base/format.js";
import { LETTERS } from "../base/palette.js";

export const NAME_LENGTH = 60;
const EDITED = ", edited";
const TUNED = ", tuned";

/**
 * Give letters to the candidates that have none, around those that do.
 * @param {Spec} spec
 * @returns {Draft}
 */
export function withLetters(spec) {
  const free = LETTERS.filter((letter) => !spec.candidates.some((c) => c.letter === letter));
  const candidates = spec.candidates.map(({ name, rule, letter }) => ({
    letter: letter ?? free.shift() ?? "",
    name,
    rule,
  }));
  const { fishery, seed, replicates, years, assumptions, model_weights, priorities } = spec;
  const trial = spec.trial ?? undefined;
  return {
    fishery,
    seed,
    replicates,
    years,
    first_year: spec.first_year ?? undefined,
    smoothed: spec.smoothed || undefined,
    assumptions,
    model_weights,
    trial,
    priorities,
    standards: spec.standards?.length ? spec.standards : undefined,
    measures: spec.measures?.length ? spec.measures : undefined,
    candidates,
  };
}

/**
 * The earliest start that suits every candidate.
 * @param {Draft} draft
 * @param {Fishery} fishery
 */
export const earliestStart = ({ candidates }, fishery) =>
  Math.max(
    fishery.first_year,
    ...candidates.map(({ rule }) => kindOf(fishery, rule)?.first_year ?? 0),
  );

/**
 * Write the start into the draft, later if a candidate needs that. Candidates are simulated one
 * at a time, so the server's default could give each a different start.
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @returns {Draft}
 */
export function withStart(draft, fishery) {
  if (!fishery.starts?.length) return draft;
  const first_year = Math.max(draft.first_year ?? 0, earliestStart(draft, fishery));
  return first_year === draft.first_year ? draft : { ...draft, first_year };
}

/** @param {Fishery} fishery */
export const startingDraft = (fishery) =>
  withStart(withLetters({ fishery: fishery.id, candidates: fishery.starting_candidates }), fishery);

/**
 * @param {Fishery} fishery
 * @param {Rule} rule
 * @returns {RuleKind | undefined}
 */
export const kindOf = (fishery, rule) => fishery.rules.find(({ kind }) => kind === rule.kind);

/** What each formula declares, as the server has said. @type {Map<unknown, Parameter[]>} */
export const declaredBy = new Map();

/**
 * A rule's own parameters, and then those of its kind.
 * @param {Fishery} fishery
 * @param {Rule} rule
 */
export const parametersOf = (fishery, rule) => [
  ...(declaredBy.get(rule.formula) ?? []),
  ...(kindOf(fishery, rule)?.parameters ?? []),
];

/**
 * A parameter's value, where leaving it out means its default and null means off.
 * @param {Record<string, Value> | undefined} values
 * @param {Parameter} parameter
 */
export function settingOf(values, parameter) {
  const holder = parameter.within ? values?.[parameter.within] : values;
  const value = /** @type {typeof values} */ (holder)?.[parameter.name];
  return value === undefined ? parameter.default : value;
}

/** @param {Value} value */
const comparable = (value) =>
  value && typeof value === "object"
    ? JSON.stringify(
        Object.entries(value)
          .filter(([, weight]) => weight)
          .sort(),
      )
    : value;

/**
 * @param {Fishery} fishery
 * @param {Rule} one
 * @param {Rule} other
 */
export const sameRule = (fishery, one, other) =>
  one.kind === other.kind &&
  parametersOf(fishery, one).every(
    (parameter) =>
      comparable(settingOf(one, parameter)) === comparable(settingOf(other, parameter)),
  );

/**
 * @param {Draft} draft
 * @param {string} letter
 * @param {Partial<Candidate>} change
 * @returns {Draft}
 */
export const changeCandidate = (draft, letter, change) => ({
  ...draft,
  candidates: draft.candidates.map((c) => (c.letter === letter ? { ...c, ...change } : c)),
});

/**
 * @param {Draft} draft
 * @param {string} letter The candidate that wants the name.
 * @param {string} name
 */
export const nameIsTaken = (draft, letter, name) =>
  draft.candidates.some((other) => other.letter !== letter && other.name === name);

/**
 * @param {Draft} draft
 * @param {string} letter
 * @param {string} wanted
 */
function freeName(draft, letter, wanted) {
  let name = wanted.slice(0, NAME_LENGTH);
  for (let copy = 2; nameIsTaken(draft, letter, name); copy++) {
    name = `${wanted.slice(0, NAME_LENGTH - 5)} (${copy})`;
  }
  return name;
}

/** @param {string} name */
const stem = (name) =>
  name.replace(/ \(\d+\)$/, "").replace(new RegExp(`(${EDITED}|${TUNED})$`), "");

/**
 * The built-in rule whose name a candidate carries.
 * @param {Fishery} fishery
 * @param {Candidate} candidate
 */
const namesake = (fishery, candidate) =>
  [...fishery.starting_candidates, ...fishery.presets].find(
    ({ name }) => name === stem(candidate.name),
  );

/**
 * Set some parameters. A built-in name such as "Survey 70%" would then be untrue, so it is marked.
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @param {Candidate} candidate
 * @param {Record<string, Value>} changes
 */
export function setParameters(draft, fishery, candidate, changes) {
  const rule = { ...candidate.rule, ...changes };
  const original = namesake(fishery, candidate);
  const name = original
    ? original.name + (sameRule(fishery, rule, original.rule) ? "" : EDITED)
    : candidate.name;
  return changeCandidate(draft, candidate.letter, {
    rule,
    name: freeName(draft, candidate.letter, name),
  });
}

/**
 * Give a candidate its tuned rule. A built-in name is marked, as it is for any other change,
 * and one that quotes the tuned setting ("Constant 850 t") gives way to the name of its kind.
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @param {Candidate} candidate
 * @param {Rule} rule
 */
export function setTunedRule(draft, fishery, candidate, rule) {
  const original = namesake(fishery, candidate);
  const kind = kindOf(fishery, rule);
  const setting = kind && original?.rule[kind.tuning_parameter];
  const quoted =
    typeof setting === "number" && original?.name.split(" ").includes(formatCount(setting));
  let name = original && !candidate.name.includes(EDITED) ? original.name + TUNED : candidate.name;
  if (kind && quoted) name = kind.title + TUNED;
  return changeCandidate(draft, candidate.letter, {
    rule,
    name: freeName(draft, candidate.letter, name),
  });
}

/**
 * Replace a candidate's whole rule. It takes the rule's name, unless someone gave it its own.
 * @param {Draft} draft
 * @param {Fishery} fishery
 * @param {Candidate} candidate
 * @param {{name: string, rule: Rule}} replacement
 */
export function replaceRule(draft, fishery, candidate, { name, rule }) {
  const automatic =
    namesake(fishery, candidate) ||
    fishery.rules.some(({ title }) => title === stem(candidate.name)) ||
    candidate.name === `Candidate ${candidate.letter}`;
  return changeCandidate(draft, candidate.letter, {
    rule,
    name: automatic ? freeName(draft, candidate.letter, name) : candidate.name,
  });
}

/**
 * Add a candidate under the first free letter.
 * @param {Draft} draft
 * @param {Rule} rule
 * @param {string} [name]
 * @returns {{draft: Draft, letter: string}}
 */
export function addCandidate(draft, rule, name) {
  const letter = LETTERS.find((free) => draft.candidates.every((c) => c.letter !== free)) ?? "";
  const added = { letter, name: freeName(draft, letter, name ?? `Candidate ${letter}`), rule };
  const candidates = [...draft.candidates, added].sort((a, b) => a.letter.localeCompare(b.letter));
  return { draft: { ...draft, candidates }, letter };
}

/**
 * @param {Draft} draft
 * @param {string} letter
 * @returns {Draft}
 */
export const removeCandidate = (draft, letter) => ({
  ...draft,
  candidates: draft.candidates.filter((candidate) => candidate.letter !== letter),
});

/**
 * @param {Draft} draft
 * @param {Parameter} assumption
 * @param {Value} value
 * @returns {Draft}
 */
export function setAssumption(draft, assumption, value) {
  const assumptions = { ...draft.assumptions, [assumption.name]: value };
  if (value === assumption.default) delete assumptions[assumption.name];
  return { ...draft, assumptions };
}

/**
 * @param {Draft} draft
 * @param {Fishery} fishery
 */
export const changedAssumptions = (draft, fishery) =>
  fishery.assumptions.filter(
    (assumption) => settingOf(draft.assumptions, assumption) !== assumption.default,
  );

/**
 * @param {Draft} draft
 * @param {Fishery} fishery
 */
export const hasRoom = (draft, fishery) =>
  draft.candidates.length < Math.min(fishery.limits.candidates, LETTERS.length);

/**
 * Each operating model's weight, in the fishery's order.
 * @param {Settings} settings
 * @param {Fishery} fishery
 */
export const modelWeights = ({ model_weights }, fishery) =>
  fishery.operating_models.map(({ id, weight }) => model_weights?.[id] ?? weight);

/**
 * The same as shares of the whole, since only their proportions matter.
 * @param {Settings} settings
 * @param {Fishery} fishery
 */
export function modelShares(settings, fishery) {
  const weights = modelWeights(settings, fishery);
  const total = weights.reduce((a, b) => a + b, 0) || 1;
  return weights.map((weight) => Number((weight / total).toFixed(9)));
}

/**
 * @param {Settings} settings
 * @param {Fishery} fishery
 */
export const modelsAreReweighted = (settings, fishery) =>
  String(modelShares(settings, fishery)) !== String(modelShares({ fishery: fishery.id }, fishery));

/**
 * @param {Settings} settings
 * @param {Fishery} fishery An early link's does not give its seed.
 */
export const seedOf = (settings, fishery) => settings.seed ?? fishery.seed ?? 1;

export const OWN_GROUP = "Your own";

/**
 * The fishery with the draft's own measures among its statistics and risks.
 * @param {Fishery} fishery
 * @param {Draft} draft
 * @returns {Fishery}
 */
export function withMeasures(fishery, { measures = [] }) {
  const isOwn = (/** @type {{group: string}} */ { group }) => group === OWN_GROUP;
  if (!measures.length && !fishery.statistics.some(isOwn) && !fishery.risks.some(isOwn))
    return fishery;
  const own = measures.map(({ id, label, quantity, below, above, better }) => {
    const { unit = "", format = "number" } =
      fishery.trajectories.find((t) => t.id === quantity) ?? {};
    const shared = {
      id,
      label,
      help: `${label}.`,
      group: OWN_GROUP,
      lines: [],
      headline: true,
      term: null,
    };
    return (below ?? above ?? null) === null
      ? { ...shared, unit, format, better: better ?? "higher" }
      : {
          ...shared,
          unit: "futures",
          format: /** @type {const} */ ("percent"),
          better: better ?? "lower",
        };
  });
  const usual = (/** @type {Fishery["risks"]} */ all) => all.filter((each) => !isOwn(each));
  return {
    ...fishery,
    statistics: [...usual(fishery.statistics), ...own.filter(({ unit }) => unit !== "futures")],
    risks: [...usual(fishery.risks), ...own.filter(({ unit }) => unit === "futures")],
  };
}
