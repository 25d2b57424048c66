/** @import { Built } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { button, h, refill, setText } from "../../base/dom.js";
import { scroller, tableElement } from "../../widgets/table.js";
import { inWords, refusalsOf } from "./api.js";
import { withInterval } from "./estimates.js";
import { labelsOf, typedIn } from "./fields.js";
import { warningBox } from "./fit-result.js";
import { card, fields, form } from "./form.js";
import { jobCard } from "./job-card.js";
import { catchUnit, setRequest } from "./requests.js";
import { BEFORE_SAVING, savedLink } from "./saved-link.js";

/**
 * @param {Built} built
 * @param {string} unit
 */
const modelTable = ({ file, fits }, unit) => ({
  columns: ["Version of the stock", "Unfished stock (K)", "MSY", "Latest stock, of K"],
  rows: Object.values(file.definition.operating_models).map(({ label }, at) => [
    label,
    ...["k", "msy", "depletion"].map((id) =>
      fits[at] ? withInterval(fits[at], id, unit) : "As the first",
    ),
  ]),
});

/** Step 3: the alternatives, the build, and saving. @param {Workshop} workshop */
export function setStep(workshop) {
  const settings = form(workshop, "production");
  const { control } = settings;
  const tick = (/** @type {string} */ key, /** @type {string} */ label) =>
    control(key, { label, type: "flag" });
  const models = Object.entries(labelsOf("model")).map(([id, name]) => ({
    id,
    element: tick(`models.${id}`, `Also the ${name} model`),
  }));
  const freeStart = tick("free_start", "Also with the first year's stock estimated");
  const controls = (/** @type {string[]} */ ...keys) => keys.map((key) => control(key));
  const options = {
    production: h(
      "div",
      { class: "stack" },
      h("div", {}, ...models.map(({ element }) => element), freeStart),
      fields(
        ...controls(
          "initial_depletions",
          "hyperstability",
          "process_sigma",
          "implementation_sigma",
        ),
      ),
    ),
    assessment: h(
      "div",
      { class: "stack" },
      h("div", {}, ...controls("proportional_catch_rates", "poor_years")),
      fields(control("lower_steepness")),
    ),
  };
  /** @type {ReturnType<typeof jobCard<Built>>} */
  const job = jobCard(workshop, {
    slot: "set",
    noun: "build",
    action: "Build the reference set",
    ask: setRequest,
  });
  /** @type {ReturnType<typeof job.update>} */
  let shown = { id: "", result: null, current: false };
  const [warnings, table] = [h("div"), scroller("Versions of the stock")];
  const error = h("p", { class: "error", role: "alert" });
  const save = button("Save the fishery", saveBuilt, { class: "primary" });
  const saving = h("div", { class: "buttons" }, save, h("p", { class: "help" }, BEFORE_SAVING));
  const built = card(
    "The reference set",
    "Each version has equal weight, which you can change under Assumptions. Brackets hold 95% intervals.",
    warnings,
    table,
    saving,
    error,
  );
  const link = savedLink(workshop.session);

  const warningsOf = (/** @type {Built} */ { fits }) => [
    ...new Set(fits.flatMap((each) => each.warnings)),
  ];

  async function saveBuilt() {
    const { id, result } = shown;
    if (!result) return;
    const refusals = await refusalsOf(async () => {
      await workshop.saveFrom(result.file, id, workshop.project.jobs.fit?.id);
      link.focus();
    });
    setText(error, refusals.length ? `Not saved. ${inWords(refusals)}` : "");
  }

  function update() {
    const { project } = workshop;
    settings.update();
    for (const [method, each] of Object.entries(options)) each.hidden = method !== project.method;
    for (const { id, element } of models) element.hidden = id === typedIn(project, "model");
    freeStart.hidden = typedIn(project, "start") === "free";
    shown = job.update();
    const { id, result, current } = shown;
    const saved = current ? workshop.savedFrom(id) : null;
    built.hidden = !result || !current;
    saving.hidden = saved !== null;
    link.update(saved);
    if (!result || !current) return;
    refill(warnings, warningsOf(result), () => [warningBox(warningsOf(result))]);
    refill(table, id, () => [tableElement(modelTable(result, catchUnit(project)))]);
  }

  const choices = card(
    "Choose what the rules must cope with",
    "Rules are tested on your fit with its uncertainty, and on each alternative that you add. Together these are the reference set.",
    ...Object.values(options),
    job.element,
  );
  return { element: h("div", { class: "stack" }, choices, built, link.element), update };
}
