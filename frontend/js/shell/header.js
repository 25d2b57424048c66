/** @import { Component } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { select } from "../controls/select.js";
import { button, h, setText } from "../dom.js";
import { fisheryOptions } from "../own-fishery/known.js";
import { findPage, SECTIONS } from "../pages/index.js";
import { startingDraft } from "../state/draft.js";
import { NO_JOBS } from "../state/jobs.js";
import { pageLink } from "./page-link.js";

/**
 * @param {Session} session
 * @param {() => void} onShare
 * @returns {Component}
 */
export function header(session, onShare) {
  const links = SECTIONS.map(({ label, pages }) => ({
    pages,
    ...pageLink(session, pages[0].id, label),
  }));
  const name = h("span", { class: "fishery" });
  const fisheries = select("Fishery", (id) => {
    const fishery = session.fisheries.find((other) => other.id === id);
    const view = { ...NO_JOBS, candidate: undefined, future: undefined, year: undefined };
    if (fishery) session.edit(startingDraft(fishery), { view });
    else session.visit(`/f/${encodeURIComponent(id)}#page=${findPage(session.view.page).id}`);
  });
  fisheries.element.classList.add("fishery");
  const logo = h("img", { src: "/static/favicon.svg", alt: "", width: 32, height: 32 });
  return {
    element: h(
      "header",
      { class: "masthead" },
      h(
        "a",
        { class: "brand", href: "/", "aria-label": "Plimsoll: start afresh" },
        logo,
        h("span", {}, "Plimsoll"),
      ),
      name,
      fisheries.element,
      h("nav", { "aria-label": "Sections" }, ...links.map(({ element }) => element)),
      button("Share", onShare, { class: "primary" }),
    ),
    update({ fishery, view, dragging }) {
      if (dragging) return;
      const { inSeason, season } = session;
      name.hidden = session.fisheries.length > 1 && !inSeason;
      fisheries.element.hidden = !name.hidden;
      setText(name, inSeason ? (season.procedure?.fishery_name ?? "") : fishery.name);
      fisheries.update(fisheryOptions(session.fisheries, fishery), fishery.id);
      for (const link of links) {
        link.update();
        link.element.ariaCurrent = link.pages.includes(findPage(view.page)) ? "true" : null;
      }
    },
  };
}
