/** @import { Built, FitJob, Fit } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { button, h, refill, setText } from "../dom.js";
import { scroller, tableElement } from "../views/table.js";
import { inWords, refusalsOf, saveFishery } from "./api.js";
import { withInterval } from "./estimates.js";
import { warningBox } from "./fit-result.js";
import { card, fields, form } from "./form.js";
import { jobCard } from "./job-card.js";
import { rememberFishery } from "./known.js";
import { withProvenance } from "./provenance.js";
import { catchUnit, fitRequest, MODELS, setRequest, typedIn } from "./requests.js";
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
  const settings = form(workshop);
  const { box, tick } = settings;
  const models = Object.entries(MODELS).map(([id, name]) => ({
    id,
    element: tick(`models.${id}`, `Also the ${name} model`),
  }));
  const freeStart = tick("free_start", "Also with the first year's stock estimated");
  const options = {
    production: h(
      "div",
      { class: "stack" },
      h("div", {}, ...models.map(({ element }) => element), freeStart),
      fields(
        box("initial_depletions", "Also with the first year's stock at", {
          blank: "No other",
          help: "A share of K, such as 0.8. Each start is fitted with each model.",
        }),
        box("hyperstability", "Also with hyperstable catch rates", {
          blank: "No",
          help: "A power such as 0.5. Future catch rates then fall more slowly than the stock.",
        }),
        box("process_sigma", "Swings in the stock (process σ)", {
          help: "How much next year's biomass varies by chance. The fit cannot estimate it.",
        }),
        box("implementation_sigma", "Catch against the TAC (σ)", {
          help: "How far the catch strays from its limit: implementation error.",
        }),
      ),
    ),
    assessment: h(
      "div",
      { class: "stack" },
      h(
        "div",
        {},
        tick("proportional_catch_rates", "Also with catch rates in proportion to the stock (OM3)"),
        tick("poor_years", "Also with years of poor recruitment (OM4)"),
      ),
      fields(box("lower_steepness", "Also with a lower steepness (OM2)", { blank: "No" })),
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

  /** A build has no retrospective, so step 2's warnings count too. @param {Built} built */
  function warningsOf({ fits }) {
    const { project, session } = workshop;
    const { id, asked } = project.jobs.fit ?? {};
    session.jobs.follow(id);
    const fit = /** @type {FitJob<Fit> | undefined} */ (session.jobs.get(id))?.result;
    const same = fit && asked === JSON.stringify(fitRequest(project).body);
    return [...new Set([...fits, ...(same ? [fit] : [])].flatMap((each) => each.warnings))];
  }

  async function saveBuilt() {
    const { id, result } = shown;
    if (!result) return;
    const file = withProvenance(result, warningsOf(result), workshop.project);
    const refusals = await refusalsOf(async () => {
      const saved = await saveFishery(file);
      rememberFishery({ id: saved.id, name: file.definition.name });
      workshop.edit({ saved: { ...saved, job: id } });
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
    const saved = current && project.saved?.job === id ? project.saved : null;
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
