/** @import { Session } from "../../scenario/session.js" */
/** @import { Link } from "./types.js" */

import { fisheryRoute } from "../../base/api.js";
import { copy } from "../../base/clipboard.js";
import { button, h, setText } from "../../base/dom.js";
import { download } from "../../base/transfer.js";
import { card } from "./form.js";

export const BEFORE_SAVING =
  "A saved fishery never changes and is not listed anywhere. Anyone who has its link can read it, data included.";

/**
 * @param {string} id
 * @param {Element} status Says why, if it fails.
 */
export const exportFishery = (id, status) =>
  download(`${fisheryRoute(id)}/export`).catch((error) =>
    setText(status, `Not exported. ${error.message}`),
  );

/** A saved fishery's link, and the way on to Explore. @param {Session} session */
export function savedLink(session) {
  let id = "";
  const link = h("input", { type: "text", readonly: true, "aria-label": "The fishery's link" });
  const status = h("p", { role: "status", class: "help" });
  const explore = button("Explore rules on it", () => session.visit(`/f/${id}`), {
    class: "primary",
  });
  const copyLink = async () =>
    setText(status, (await copy(link)) ? "Link copied." : "Select the link and copy it.");
  const element = card(
    "Your fishery is saved",
    "Keep the link or the file: only this browser remembers it for you.",
    h("div", { class: "buttons link-row" }, link, button("Copy link", copyLink)),
    h(
      "div",
      { class: "buttons" },
      explore,
      button("Export as a file", () => exportFishery(id, status)),
      status,
    ),
  );
  return {
    element,
    focus: () => explore.focus(),
    /** @param {Link | null} saved */
    update(saved) {
      element.hidden = !saved;
      id = saved?.id ?? "";
      link.value = `${location.origin}/f/${id}`;
    },
  };
}
