/** @import { Page } from "../types.js" */
import { button, h, refill } from "../dom.js";
import { formatDate } from "../format.js";
import { importCard } from "../report/import-card.js";
import { forgetScenario, recentScenarios } from "../state/recent.js";

const KINDS = {
  scenario: { path: "s", noun: "Comparison" },
  calculation: { path: "c", noun: "Season's TAC" },
  room: { path: "r", noun: "Meeting" },
  review: { path: "e", noun: "Exceptional circumstances" },
};

/**
 * The scenarios, calculations and findings that this browser has saved or opened.
 * @returns {Page}
 */
export function savedPage() {
  const title = h("h1", { tabindex: -1 }, "Saved links");
  const list = h("ul", { class: "card saved-list" });

  /** @param {import("../state/recent.js").Recent} scenario */
  function item({ id, title: name, fishery, created_at, kind }) {
    const { path, noun } = KINDS[kind ?? "scenario"] ?? KINDS.scenario;
    const forget = () => {
      forgetScenario(id);
      update();
      title.focus();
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
      button("Forget", forget, { class: "quiet", "aria-label": `Forget ${name}` }),
    );
  }

  function update() {
    const scenarios = recentScenarios();
    refill(list, scenarios, () =>
      scenarios.length
        ? scenarios.map(item)
        : [h("li", {}, "Nothing yet. Choose Share to save what you are looking at.")],
    );
  }

  const about =
    "What you have shared or opened in this browser. Nobody else can see this list. Forgetting one takes it off the list; its link still works.";
  return {
    element: h(
      "div",
      { class: "stack narrow" },
      h("header", { class: "page-head" }, title, h("p", {}, about)),
      list,
      importCard(),
    ),
    update,
  };
}
