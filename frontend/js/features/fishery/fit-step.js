/** @import { Scene } from "../../base/types.js" */
/** @import { Fit } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { button, fold, h } from "../../base/dom.js";
import { select } from "../../widgets/select.js";
import { UNTESTED } from "./data-step.js";
import { fieldOf, labelsOf, typedIn } from "./fields.js";
import { fitResult } from "./fit-result.js";
import { card, fields, form } from "./form.js";
import { jobCard } from "./job-card.js";
import { catchUnit, fitRequest, usablePriors } from "./requests.js";

/** Priors in a scientist's terms: a question, its help, and the answer that sets no prior. */
const GUIDES = {
  r: [
    "Resilience of the species",
    "How fast it can rebuild. FishBase and SeaLifeBase list it.",
    "Not known",
  ],
  initial_depletion: [
    "Before the catch history, it was",
    "This sets a prior for the first year's stock.",
    "Unfished",
  ],
};

/** @param {Workshop} workshop */
function productionOptions(workshop) {
  const { control, update: fill } = form(workshop, "production");
  const priors = Object.entries(labelsOf("priors")).map(([name, label]) => ({
    name,
    element: fields(
      control(`priors.${name}.median`, { label: `${label}: median`, blank: "Not known", help: "" }),
      control(`priors.${name}.cv`, { label: `${label}: CV`, blank: "Not known", help: "" }),
    ),
  }));
  const guides = Object.entries(GUIDES).map(([name, [label, help, usual]]) => {
    const offered = workshop.inputs.prior_guides[name];
    const keys = [`priors.${name}.median`, `priors.${name}.cv`];
    const list = select(
      label,
      (chosen) => {
        const { median = "", cv = "" } = offered.find((each) => each.label === chosen) ?? {};
        const start = name === "initial_depletion" && { start: chosen ? "free" : "fixed" };
        workshop.edit({
          typed: {
            ...workshop.project.typed,
            ...start,
            [keys[0]]: `${median}`,
            [keys[1]]: `${cv}`,
          },
        });
      },
      help,
    );
    function show() {
      const [median, cv] = keys.map((key) => typedIn(workshop.project, key));
      const chosen = offered.find((each) => `${each.median}` === median && `${each.cv}` === cv);
      const own = median || (name !== "r" && typedIn(workshop.project, "start") === "free");
      const none = { value: "", label: own && !chosen ? "As set here" : usual };
      list.update(
        [none, ...offered.map((each) => ({ value: each.label, label: each.label }))],
        chosen?.label ?? "",
      );
    }
    return { element: list.element, show };
  });
  const about = h("p", { class: "help" }, fieldOf("production", "priors")?.help);
  const element = h(
    "div",
    { class: "stack" },
    fields(
      control("method"),
      control("model"),
      control("shape"),
      control("start", {
        label: "First year's stock",
        options: [
          ["fixed", "Fixed"],
          ["free", "Estimated"],
        ],
      }),
      control("initial_depletion", { when: { start: "fixed" } }),
      control("peels"),
    ),
    fields(...guides.map((each) => each.element)),
    fold(
      "Priors (optional)",
      h("div", { class: "stack" }, about, ...priors.map((each) => each.element)),
    ),
  );
  function update() {
    fill();
    for (const { show } of guides) show();
    for (const { name, element } of priors)
      element.hidden = !usablePriors(workshop.project).includes(name);
  }
  return { element, update };
}

/** @param {Workshop} workshop */
function assessmentOptions(workshop) {
  const { control, update } = form(workshop, "assessment");
  const controls = workshop.inputs.forms.assessment.flatMap(({ name, label, options, group }) => {
    if (group === "set") return [];
    const parts = options.map(([part, its]) =>
      control(`${name}.${part}`, { label: `${label}, ${its}` }),
    );
    return parts.length ? parts : [control(name)];
  });
  return {
    element: h(
      "div",
      { class: "stack" },
      h("p", { class: "warnings" }, UNTESTED),
      fields(...controls),
    ),
    update,
  };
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
  /** Go to a field, unfolding what hides it. @param {string} label */
  function ask(label) {
    const found = [...options.production.element.querySelectorAll("label")].find(
      (each) => each.textContent === label,
    );
    found?.closest("details")?.setAttribute("open", "");
    found?.control?.focus();
  }
  const freeStart = button("Estimate the first year's stock", () => {
    workshop.edit({ typed: { ...workshop.project.typed, start: "free" } });
    job.start();
  });
  const cures = h(
    "div",
    { class: "buttons" },
    freeStart,
    button("Say how resilient the species is", () => ask(GUIDES.r[0])),
    button("Give a prior on its size", () => ask(`${labelsOf("priors").k}: median`)),
  );
  const result = fitResult(cures);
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
      cures.hidden = !fit?.undetermined;
      freeStart.hidden = typedIn(project, "start") === "free";
      next.hidden = !fit || !current;
      result.element.hidden = !fit;
      result.element.classList.toggle("outdated", !current);
      const inputs =
        fit?.model && !(fit.model in labelsOf("model")) && workshop.inputs.assessment_inputs;
      const labels = new Map((inputs || []).map((input) => [input.id, input.label]));
      const context = { id, labels, unit: catchUnit(project), sample: project.sample, current };
      if (fit) result.show(fit, { ...context, name: typedIn(project, "name") }, scene);
    },
  };
}
