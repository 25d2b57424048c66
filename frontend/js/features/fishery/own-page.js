/** @import { Scene, StandalonePage } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { button, h, refill, setText } from "../../base/dom.js";
import { takeOffers } from "../../scenario/offered-indices.js";
import { radios } from "../../widgets/radios.js";
import { getFitInputs } from "./api.js";
import { withOffer } from "./columns.js";
import { dataStep } from "./data-step.js";
import { editor } from "./editor.js";
import { useForms } from "./fields.js";
import { fitStep } from "./fit-step.js";
import { getImportInputs, IMPORT_PREFIX, importStep } from "./import-step.js";
import { library } from "./library.js";
import { setStep } from "./set-step.js";
import { BLANK, Workshop } from "./workshop.js";

const STEPS = /** @type {const} */ ([
  { id: "data", label: "1. Data", make: dataStep },
  { id: "fit", label: "2. Fit", make: fitStep },
  { id: "set", label: "3. Reference set", make: setStep },
  { id: "edit", label: "Edit a copy", make: editor },
]);
const WAYS = [
  { value: "data", label: "Catches and indices" },
  { value: "assessment", label: "An accepted assessment" },
];
const NOT_KEPT = "This browser cannot keep your work, so a reload would lose it.";

/** Pages are made anew for each fishery, and the work in progress outlasts them. @type {Workshop | undefined} */
let lasting;

/**
 * From a catch history and indices to a fishery on which rules can be tested.
 * @param {Session} session
 * @returns {Promise<StandalonePage>}
 */
export async function ownFisheryPage(session) {
  const [inputs, importing] = await Promise.all([
    lasting?.inputs ?? getFitInputs(),
    getImportInputs(),
  ]);
  lasting ??= new Workshop(session, inputs);
  const apart = importing.options.map((each) => ({ ...each, name: IMPORT_PREFIX + each.name }));
  useForms({ ...inputs.forms, import: apart });
  const workshop = lasting;
  const steps = STEPS.map(({ id, label, make }) => ({
    id,
    tab: button(label, () => session.look({ step: id })),
    part: make(workshop),
  }));
  const imported = { id: "assessment", part: importStep(workshop, importing) };
  const ways = radios("What you have", "tabs", (way) =>
    session.look({ step: way === imported.id ? way : "data" }),
  );
  const others = library(workshop);
  const body = h("div");
  const sample = h("p", { class: "warnings sample" });
  const notKept = h("p", { class: "error", role: "alert" });
  const undo = button("Bring back what was replaced", () => workshop.undo(), {
    class: "quiet",
  });
  const restart = button("Start again", () => workshop.edit(BLANK, { undoable: true }), {
    class: "quiet",
  });
  const purpose =
    "Test harvest rules on your own stock, from an accepted assessment or from a model that Plimsoll fits.";
  const stepBar = h(
    "div",
    { class: "step-bar" },
    h("nav", { "aria-label": "Steps" }, ...steps.map(({ tab }) => tab)),
    h("div", {}, undo, restart),
  );

  /** @param {Scene} scene */
  function update(scene) {
    const offers = takeOffers();
    if (offers.length) {
      const { sheet, roles } = offers.reduce(withOffer, workshop.project);
      // Changing the work draws the page again, which must wait for this drawing to end.
      queueMicrotask(() => {
        workshop.edit({ sheet, roles });
        if (session.view.step) workshop.go("data");
        document.getElementById("own-columns")?.focus();
      });
    }
    const { project } = workshop;
    const hasData = Object.keys(project.sheet).length > 0;
    const open = {
      data: true,
      fit: hasData,
      set: hasData && !!project.jobs.fit,
      edit: !!project.copy,
    };
    const isImport = scene.view.step === imported.id;
    const fitting = steps.find(({ id }) => id === scene.view.step && open[id]) ?? steps[0];
    const step = isImport ? imported : fitting;
    ways.update(WAYS, isImport ? imported.id : "data");
    stepBar.hidden = isImport;
    for (const { id, tab } of steps) {
      tab.ariaCurrent = id === step.id ? "step" : null;
      tab.disabled = !open[id];
      tab.hidden = id === "edit" && !open.edit;
    }
    undo.hidden = !workshop.earlier;
    restart.hidden = !hasData && !project.copy;
    sample.hidden = !project.sample || isImport || step.id === "edit";
    setText(sample, project.sample);
    setText(notKept, workshop.kept ? "" : NOT_KEPT);
    refill(body, step.id, () => [step.part.element]);
    step.part.update(scene);
    others.element.hidden = step.id !== "data";
    others.update(scene);
  }

  return {
    element: h(
      "div",
      { class: "stack own-fishery" },
      h(
        "header",
        { class: "page-head" },
        h("h1", {}, "Your fishery"),
        h("p", {}, purpose),
        notKept,
      ),
      ways.element,
      stepBar,
      sample,
      body,
      others.element,
    ),
    update,
    state: () => "current",
  };
}
