/** @import { Page } from "../../base/types.js" */

import { button, fold, h, refill } from "../../base/dom.js";
import { capitalise, formatDate } from "../../base/format.js";
import { ownedThings } from "../../base/owned.js";
import { deleteButton } from "../../scenario/delete-button.js";
import { knownFisheries } from "../../scenario/known-fisheries.js";
import { forgetScenario, recentScenarios } from "../../scenario/recent.js";
import { importCard } from "./import-card.js";

const KINDS = {
  scenario: { path: "s", noun: "Comparison" },
  calculation: { path: "c", noun: "Season's TAC" },
  room: { path: "r", noun: "Meeting" },
  review: { path: "e", noun: "Exceptional circumstances" },
};
/** By the route that made it. @type {Record<string, string>} */
const MADE = {
  scenarios: "A comparison",
  fisheries: "A fishery",
  tunings: "A tuning",
  frontiers: "A search of the frontier",
  trials: "A run of the trials",
  fits: "A fit, with your data",
  assessments: "An age-structured fit, with your data",
  "reference-sets": "A fishery as it was built, with your data",
  "assessed-sets": "A fishery as it was built, with your data",
  "assessment-imports": "An imported assessment",
  "indices/survey": "A survey index",
  "indices/cpue": "A catch rate from logbooks",
  "indices/growth": "A growth index",
};

/**
 * The scenarios, calculations and findings that this browser has saved or opened.
 * @returns {Page}
 */
export function savedPage() {
  const title = h("h1", { tabindex: -1 }, "Saved links");
  const list = h("ul", { class: "card saved-list" });
  const otherList = h("ul", { class: "saved-list" });
  const others = h(
    "div",
    { class: "card" },
    fold("Jobs, fisheries and other things that this browser stored", otherList),
  );

  /** @param {import("../../scenario/recent.js").Recent} scenario */
  function item({ id, title: name, fishery, created_at, kind }) {
    const { path, noun } = KINDS[kind ?? "scenario"] ?? KINDS.scenario;
    const forget = () => {
      forgetScenario(id);
      afterRemoval();
    };
    return h(
      "li",
      {},
      h(
        "div",
        {},
        h("a", { href: `/${path}/${encodeURIComponent(id)}` }, name || "Untitled"),
        h("p", { class: "subtitle" }, `${noun} · ${fishery} · ${formatDate(created_at)}`),
      ),
      deleteButton(id, name, afterRemoval),
      button("Forget", forget, { class: "quiet", "aria-label": `Forget ${name}` }),
    );
  }

  function afterRemoval() {
    update();
    title.focus();
  }

  /** @param {import("../../base/owned.js").Owned} thing */
  function unlisted({ id, made, at }) {
    const fishery = knownFisheries().find((each) => each.id === id);
    const what = fishery ? `Fishery: ${fishery.name}` : (MADE[made] ?? capitalise(made));
    const name = `${what}, ${formatDate(at)}`;
    return h("li", {}, h("div", {}, name), deleteButton(id, name, afterRemoval));
  }

  function update() {
    const scenarios = recentScenarios();
    const rest = ownedThings().filter(({ id }) => scenarios.every((each) => each.id !== id));
    others.hidden = rest.length === 0;
    refill(otherList, rest, () => rest.map(unlisted));
    refill(list, scenarios, () =>
      scenarios.length
        ? scenarios.map(item)
        : [h("li", {}, "Nothing yet. Choose Share to save what you are looking at.")],
    );
  }

  const about =
    "What you have shared or opened in this browser. Nobody else can see this list. Forget takes one off the list. Delete removes it from the server.";
  return {
    element: h(
      "div",
      { class: "stack narrow" },
      h("header", { class: "page-head" }, title, h("p", {}, about)),
      list,
      others,
      importCard(),
    ),
    update,
  };
}
