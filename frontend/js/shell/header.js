/** @import { Component } from "../base/types.js" */
/** @import { Session } from "../scenario/session.js" */

import { button, h } from "../base/dom.js";
import { staticAddress } from "../base/loading.js";
import { fisheryOptions } from "../scenario/known-fisheries.js";
import { pageLink } from "../scenario/page-link.js";
import { findPage, SECTIONS } from "../scenario/pages.js";
import { select } from "../widgets/select.js";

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
  const fisheries = select("Fishery", (id) =>
    id ? session.switchTo(id) : session.look({ page: "own" }),
  );
  fisheries.element.classList.add("fishery");
  const logo = h("img", { src: staticAddress("favicon.svg"), alt: "", width: 32, height: 32 });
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
      fisheries.element,
      h("nav", { "aria-label": "Sections" }, ...links.map(({ element }) => element)),
      button("Share", onShare, { class: "primary" }),
    ),
    update({ fishery, view, dragging }) {
      if (dragging || session.arriving) return;
      const calculated = session.inSeason && session.season?.saved && session.season.procedure;
      const options = [...fisheryOptions(fishery), { value: "", label: "Your own…" }];
      const shown = options.find(({ label }) => calculated && label === calculated.fishery_name);
      fisheries.update(options, shown?.value ?? fishery.id);
      for (const link of links) {
        link.update();
        link.element.ariaCurrent = link.pages.includes(findPage(view.page)) ? "true" : null;
      }
    },
  };
}
