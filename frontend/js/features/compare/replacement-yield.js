/** @import { Component, Fishery, Scene, Spec } from "../../base/types.js" */
import { simulate } from "../../base/api.js";
import { h, refill, setText } from "../../base/dom.js";
import { formatValue } from "../../base/format.js";
import { LatestAnswer } from "../../base/latest-answer.js";

const MEANING =
  "The constant TAC that leaves the stock, in the middle future, where it began. It does not depend on the candidates.";

/**
 * The replacement yield, over all futures and in each operating model.
 * @param {Fishery} fishery
 * @returns {Component & {lines: () => string[]}} `lines` gives it in words, for a download.
 */
export function replacementYield(fishery) {
  /** @type {Scene} */
  let latest;
  /** @type {string[][]} */
  let rows = [];
  const asker = new LatestAnswer(
    (/** @type {Spec} */ spec) => simulate(spec, { replacement: true }),
    () => element.isConnected && update(latest),
  );
  const list = h("dl", { class: "figures" });
  const status = h("p", { class: "help", role: "status" });
  const element = h(
    "section",
    { class: "card replacement" },
    h("h2", {}, "Replacement yield"),
    h("p", { class: "subtitle" }, MEANING),
    list,
    status,
  );

  /** @param {Scene} scene */
  function update(scene) {
    latest = scene;
    const { saved, draft, results } = scene;
    const candidates = fishery.starting_candidates.slice(0, 1);
    const question = { ...draft, smoothed: undefined, priorities: undefined, candidates };
    const settled = saved !== null || (results.run !== null && asker.ask(question));
    const fresh = settled && !asker.trouble ? asker.answer?.reply : undefined;
    const found = (saved ? saved.result : fresh)?.replacement_yield;
    const tonnes = (/** @type {number | null | undefined} */ value) =>
      value == null ? "none found" : formatValue(value, { format: "number", unit: "t" });
    rows = found
      ? [
          ["All futures", tonnes(found.overall)],
          ...fishery.operating_models.map(({ id, label }) => [label, tonnes(found.by_model[id])]),
        ]
      : [];
    refill(list, rows, () =>
      rows.map(([label, text]) => h("div", {}, h("dt", {}, label), h("dd", {}, text))),
    );
    const lack = saved
      ? "This link was saved without it. Rerun works it out."
      : (asker.trouble?.message ?? "Working it out…");
    setText(status, found ? "" : lack);
  }

  const lines = () => rows.map(([label, text]) => `Replacement yield, ${label}: ${text}`);
  return { element, update, lines };
}
