/** @import { Component } from "../base/types.js" */
/** @import { Session } from "../scenario/session.js" */
import { h, refill } from "../base/dom.js";
import { pageLink } from "../scenario/page-link.js";
import { findPage, SECTIONS, sectionOf } from "../scenario/pages.js";

/**
 * The pages of the section in view, if it has more than one.
 * @param {Session} session
 * @returns {Component}
 */
export function sectionTabs(session) {
  const element = h("nav", { class: "section-tabs", "aria-label": "Pages in this section" });
  const links = SECTIONS.flatMap((section) =>
    section.pages.map((page) => ({ section, page, ...pageLink(session, page.id, page.label) })),
  );
  return {
    element,
    update({ view, dragging }) {
      if (dragging) return;
      const section = sectionOf(view.page);
      const shown = links.filter((link) => link.section === section && section.pages.length > 1);
      element.hidden = shown.length === 0;
      refill(element, section.label, () => shown.map((link) => link.element));
      for (const link of shown) {
        link.update();
        link.element.ariaCurrent = link.page === findPage(view.page) ? "page" : null;
      }
    },
  };
}
