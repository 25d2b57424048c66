/** @import { Scene } from "../../base/types.js" */
/** @import { Fit } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { button, fold, h } from "../../base/dom.js";
import { UNTESTED } from "./data-step.js";
import { fieldOf, labelsOf, typedIn } from "./fields.js";
import { fitResult } from "./fit-result.js";
import { card, fields, form } from "./form.js";
import { jobCard } from "./job-card.js";
import { catchUnit, fitRequest, usablePriors } from "./requests.js";

/** @param {Workshop} workshop */
function productionOptions(workshop) {
  const { control, update: fill } = form(workshop, "production");
  const priors = Object.entries(labelsOf("priors")).map(([name, label]) => ({
    name,
    element: fields(
      control(`priors.${name}.median`, { label: `${label}: median`, blank: "No prior", help: "" }),
      control(`priors.${name}.cv`, { label: `${label}: CV`, blank: "No prior", help: "" }),
    ),
  }));
  const about = h("p", { class: "help" }, fieldOf("production", "priors")?.help);
  const element = h(
    "div",
    { class: "stack" },
    fields(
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
    fold(
      "Priors (optional)",
      h("div", { class: "stack" }, about, ...priors.map((each) => each.element)),
    ),
  );
  function update() {
    fill();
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
      const inputs =
        fit?.model && !(fit.model in labelsOf("model")) && workshop.inputs.assessment_inputs;
      const labels = new Map((inputs || []).map((input) => [input.id, input.label]));
      const context = { id, labels, unit: catchUnit(project), sample: project.sample, current };
      if (fit) result.show(fit, { ...context, name: typedIn(project, "name") }, scene);
    },
  };
}
