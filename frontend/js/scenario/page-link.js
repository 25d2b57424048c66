/** @import { Session } from "./session.js" */
import { h } from "../base/dom.js";

/**
 * A link to another page that keeps the work in hand, also when opened in a new tab.
 * @param {Session} session
 * @param {string} page
 * @param {string} label
 */
export function pageLink(session, page, label) {
  /** @param {Event} event */
  function follow(event) {
    if (event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    session.look({ page });
  }
  const element = h("a", { onclick: follow }, label);
  return { element, update: () => element.setAttribute("href", session.address({ page })) };
}
