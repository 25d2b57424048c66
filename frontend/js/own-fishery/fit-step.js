/** @import { Scene } from "../types.js" */
/** @import { Fit } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { button, fold, h } from "../dom.js";
import { UNTESTED } from "./data-step.js";
import { fitResult } from "./fit-result.js";
import { card, fields, form } from "./form.js";
import { jobCard } from "./job-card.js";
import { catchUnit, fitRequest, MODELS, PRIORS, typedIn, usablePriors } from "./requests.js";

/** @param {Workshop} workshop */
function productionOptions(workshop) {
  const settings = form(workshop);
  const { box, choice } = settings;
  const shape = box("shape", "Shape (n)", {
    blank: "Estimated",
    help: "2 is Schaefer's model and 1 is Fox's. Data seldom determine it.",
  });
  const depletion = box("initial_depletion", "Fixed at (share of K)", {
    help: "1 means that the stock was unfished when the catch history begins.",
  });
  const priors = Object.entries(PRIORS).map(([name, label]) => ({
    name,
    element: fields(
      box(`priors.${name}.median`, `${label}: median`, { blank: "No prior" }),
      box(`priors.${name}.cv`, `${label}: CV`, { blank: "No prior" }),
    ),
  }));
  const aboutPriors =
    "What you know from elsewhere, as lognormal distributions. K is in the catch's unit. A CV of 0.3 is fairly sure, and 1 is vague.";
  const element = h(
    "div",
    { class: "stack" },
    fields(
      choice(
        "model",
        "Model",
        MODELS,
        "The stock is most productive at 50% of its unfished size (K) in Schaefer's model, and at 37% in Fox's. Pella–Tomlinson's lets that vary.",
      ),
      shape,
      choice("start", "First year's stock", { fixed: "Fixed", free: "Estimated" }),
      depletion,
      peelsBox(settings),
    ),
    fold(
      "Priors (optional)",
      h(
        "div",
        { class: "stack" },
        h("p", { class: "help" }, aboutPriors),
        ...priors.map((prior) => prior.element),
      ),
    ),
  );
  function update() {
    const { project } = workshop;
    settings.update();
    shape.hidden = typedIn(project, "model") !== "pella-tomlinson";
    depletion.hidden = typedIn(project, "start") === "free";
    for (const { name, element } of priors) element.hidden = !usablePriors(project).includes(name);
  }
  return { element, update };
}

/** @param {ReturnType<typeof form>} settings */
const peelsBox = ({ box }) =>
  box("peels", "Retrospective years", {
    help: "The model is refitted without the last year, the last two, and so on. 0 skips this.",
  });

/** @param {Workshop} workshop */
function assessmentOptions(workshop) {
  const settings = form(workshop);
  const { box, tick } = settings;
  const power = { blank: "1", help: "The catch rate follows the stock to this power." };
  const element = h(
    "div",
    { class: "stack" },
    h("p", { class: "warnings" }, UNTESTED),
    fields(
      box("steepness", "Steepness", {
        help: "The share of unfished recruitment that a fifth of the spawners would give.",
      }),
      box("natural_mortality", "Natural mortality (M)", { blank: "Estimated" }),
      box("recruitment_sigma", "Swings in recruitment (σ)"),
      box("recruitment_correlation", "Their correlation between years"),
      box("first_residual_year", "First year of estimated recruitment", {
        blank: "4 years before the data",
      }),
      box("selectivity_changes", "Years when selectivity changed", { blank: "Never" }),
      box("hyperstability.cpue_tvh", "Hyperstability, TVH", power),
      box("hyperstability.cpue_tib", "Hyperstability, TIB", power),
      peelsBox(settings),
    ),
    tick("age_dependent_mortality", "Natural mortality depends on age"),
  );
  return { element, update: settings.update };
}

/** Step 2: the model's options, the job and its result. @param {Workshop} workshop */
export function fitStep(workshop) {
  const options = {
    production: productionOptions(workshop),
    assessment: assessmentOptions(workshop),
  };
  /** @type {ReturnType<typeof jobCard<Fit>>} */
  const job = jobCard(workshop, {
    slot: "fit",
    noun: "fit",
    action: "Fit the model",
    ask: fitRequest,
  });
  const result = fitResult();
  const next = button("Next: build a reference set", () => workshop.go("set"), {
    class: "primary",
  });
  const forms = Object.values(options).map(({ element }) => element);
  return {
    element: h(
      "div",
      { class: "stack" },
      card("Fit a model", "", ...forms, job.element),
      result.element,
      h("div", {}, next),
    ),
    /** @param {Scene} scene */
    update(scene) {
      const { project } = workshop;
      for (const [method, { element, update }] of Object.entries(options)) {
        element.hidden = method !== project.method;
        update();
      }
      const { id, result: fit, current } = job.update();
      next.hidden = !fit || !current;
      result.element.hidden = !fit;
      result.element.classList.toggle("outdated", !current);
      const inputs = fit?.model && !(fit.model in MODELS) && workshop.inputs?.assessment_inputs;
      const labels = new Map((inputs || []).map((input) => [input.id, input.label]));
      const context = { id, labels, unit: catchUnit(project), sample: project.sample, current };
      if (fit) result.show(fit, { ...context, name: typedIn(project, "name") }, scene);
    },
  };
}
