/** @import { Component, Fishery, Weights } from "../base/types.js" */
/** @import { Session } from "./session.js" */
import { button, h } from "../base/dom.js";
import { showSetting } from "../widgets/parameter.js";
import { weightsControl } from "../widgets/weights.js";
import { modelsAreReweighted, modelWeights } from "./draft.js";

const HELP = "How much each version of the stock counts in every result. At 0% it is left out.";

/**
 * The weights on the operating models, flagged once they differ from the fishery's.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function modelWeightsControl(session, fishery) {
  const models = fishery.operating_models;
  const byId = (/** @type {number[]} */ weights) =>
    Object.fromEntries(models.map(({ id }, at) => [id, weights[at]]));
  const usual = byId(models.map(({ weight }) => weight));
  /** The sliders keep their proportions only while they are shown the object that they sent. */
  let sent = usual;

  const control = weightsControl(
    { label: "Belief in each model of the stock", help: HELP, default: usual },
    models.map(({ id, label, description }) => ({ id, label, help: description })),
    (value, live) => {
      sent = /** @type {Weights} */ (value);
      const model_weights = byId(models.map(({ id }) => sent[id] ?? 0));
      session.edit({ ...session.work.draft, model_weights }, { live, gesture: "model_weights" });
    },
  );
  const restore = () => {
    session.edit({ ...session.work.draft, model_weights: undefined });
    control.element.querySelector("input")?.focus();
  };
  const changed = h(
    "span",
    {},
    h("span", { class: "tag changed" }, "Changed"),
    button("Reset model weights", restore, { class: "quiet" }),
  );
  return {
    element: h(
      "section",
      { class: "model-weights" },
      control.element,
      h("p", { class: "help" }, HELP),
      h("div", { class: "tags" }, changed),
    ),
    update({ draft, results }) {
      const weights = modelWeights(draft, fishery);
      const unchanged = models.every(({ id }, at) => (sent[id] ?? 0) === weights[at]);
      changed.hidden = !modelsAreReweighted(draft, fishery);
      showSetting(control, "model_weights", unchanged ? sent : byId(weights), results.problems);
    },
  };
}
