/** What the page knows about a fitted fishery, written into it so that its link says it too. */
/** @import { Built, FisheryFile, Project } from "./types.js" */
import { fileOf, sentNames } from "./columns.js";
import { withInterval } from "./estimates.js";
import { catchUnit, PRIORS, typedIn, usablePriors } from "./requests.js";

/** The Assumptions page shows a note that starts so before all else. */
export const WARNING = "Warning: ";

/** @param {Project} project */
function priorsInWords(project) {
  const priors = Object.entries(PRIORS).flatMap(([name, label]) => {
    const [median, cv] = ["median", "cv"].map((part) => typedIn(project, `priors.${name}.${part}`));
    const used = median.trim() && usablePriors(project).includes(name);
    return used ? `${label}, median ${median} and CV ${cv}` : [];
  });
  return priors.length ? `Lognormal priors: ${priors.join("; ")}.` : "No priors were given.";
}

/**
 * @param {Built} built
 * @param {string[]} warnings
 * @param {Project} project
 * @returns {FisheryFile}
 */
export function withProvenance({ file, fits }, warnings, project) {
  const definition = structuredClone(file.definition);
  const unit = catchUnit(project);
  /** @type {{text: string}[]} */
  const notes = definition.notes;
  definition.notes = [
    ...warnings.map((warning) => ({ status: "assumed", text: WARNING + warning })),
    ...notes.filter(({ text }) => !warnings.includes(text.replace(WARNING, ""))),
  ];
  if (project.method === "production") {
    definition.notes.push({ status: "assumed", text: priorsInWords(project) });
  }
  const models = Object.values(definition.operating_models);
  for (const [at, fit] of fits.entries()) {
    const [k, msy, now] = ["k", "msy", "depletion"].map((id) => withInterval(fit, id, unit));
    models[at].description +=
      ` With 95% intervals, K is ${k}, MSY ${msy}, and the stock in ${fit.years.at(-1)} is ${now} of K.`;
  }
  const files = [...sentNames(project).keys()].map((name) => fileOf(project.sheet[name] ?? {}));
  const origins = [...new Set([project.sample && "The simulated sample", ...files])];
  const series = fits[0].fits.map(({ series, years }) => `${series} (${years[0]}–${years.at(-1)})`);
  definition.sources.unshift({
    citation: origins.filter(Boolean).join("; ").slice(0, 1000) || "Values entered by hand",
    used_for: `The catch from ${fits[0].years[0]}, and the fitted series: ${series.join(", ")}.`,
  });
  if (project.sample) {
    definition.summary = `A fishery fitted to Plimsoll's sample. ${project.sample}`;
    definition.caveat = `Its data are a simulated sample, not observations. ${definition.caveat}`;
  } else if ([...sentNames(project).keys()].some((name) => /^simulated/i.test(name))) {
    definition.caveat = `Some of its data are simulated, not observed. ${definition.caveat}`;
  }
  return { ...file, definition };
}
