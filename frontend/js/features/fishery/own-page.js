/** @import { Scene, StandalonePage } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { button, h, refill, setText } from "../../base/dom.js";
import { takeOffers } from "../../scenario/offered-indices.js";
import { getFitInputs } from "./api.js";
import { withOffer } from "./columns.js";
import { dataStep } from "./data-step.js";
import { editor } from "./editor.js";
import { useForms } from "./fields.js";
import { fitStep } from "./fit-step.js";
import { library } from "./library.js";
import { setStep } from "./set-step.js";
import { BLANK, Workshop } from "./workshop.js";

const STEPS = /** @type {const} */ ([
  { id: "data", label: "1. Data", make: dataStep },
  { id: "fit", label: "2. Fit", make: fitStep },
  { id: "set", label: "3. Reference set", make: setStep },
  { id: "edit", label: "Edit a copy", make: editor },
]);
const NOT_KEPT = "This browser cannot keep your work, so a reload would lose it.";

/** Pages are made anew for each fishery, and the work in progress outlasts them. @type {Workshop | undefined} */
let lasting;

/**
 * From a catch history and indices to a fishery on which rules can be tested.
 * @param {Session} session
 * @returns {Promise<StandalonePage>}
 */
export async function ownFisheryPage(session) {
  lasting ??= new Workshop(session, await getFitInputs());
  useForms(lasting.inputs.forms);
  const workshop = lasting;
  const steps = STEPS.map(({ id, label, make }) => ({
    id,
    tab: button(label, () => session.look({ step: id })),
    part: make(workshop),
  }));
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
    "Bring a catch history and an index of abundance. Plimsoll fits a model, and you can then test harvest rules on your own stock.";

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
    const step = steps.find(({ id }) => id === scene.view.step && open[id]) ?? steps[0];
    for (const { id, tab } of steps) {
      tab.ariaCurrent = id === step.id ? "step" : null;
      tab.disabled = !open[id];
      tab.hidden = id === "edit" && !open.edit;
    }
    undo.hidden = !workshop.earlier;
    restart.hidden = !hasData && !project.copy;
    sample.hidden = !project.sample || step.id === "edit";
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
      h(
        "div",
        { class: "step-bar" },
        h("nav", { "aria-label": "Steps" }, ...steps.map(({ tab }) => tab)),
        h("div", {}, undo, restart),
      ),
      sample,
      body,
      others.element,
    ),
    update,
    state: () => "current",
  };
}
