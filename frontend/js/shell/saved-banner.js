/** @import { Component } from "../base/types.js" */
/** @import { Session } from "../scenario/session.js" */

import { button, h, refill } from "../base/dom.js";
import { formatDate } from "../base/format.js";
import { deleteButton } from "../scenario/delete-button.js";
import { filesMenu } from "./files-menu.js";

/**
 * Says that the results are saved ones. It stays in place once a draft is begun from them, so
 * that the page does not move under a slider that is being dragged.
 * @param {Session} session
 * @returns {Component}
 */
export function savedBanner(session) {
  const element = h("section", { class: "banner", "aria-label": "Saved link" });
  return {
    element,
    update({ dragging }) {
      const season = session.inSeason ? session.season : null;
      const { origin } = season ?? session;
      const { saved } = season ?? session.work;
      if (!origin) return;
      element.style.height = dragging ? `${element.offsetHeight}px` : "";
      const [title, when] = [origin.title || "Untitled", formatDate(origin.created_at)];
      const rerun = () => (season ? season.edit({}) : session.edit(session.work.draft));
      const [tag, text, action] = saved
        ? [
            "Saved result",
            `Saved ${when} with engine ${origin.engine_version}. ${"rerun_differs" in origin && origin.rerun_differs ? "The engine has been corrected since, so a rerun would differ." : "Changing anything starts a new draft."}`,
            button("Rerun", rerun, { "data-key": "action" }),
          ]
        : [
            "New draft",
            "A draft is worked out afresh. The saved link has not changed.",
            button("Back to saved", () => session.visit(`/${season ? "c" : "s"}/${origin.id}`), {
              "data-key": "action",
            }),
          ];
      const scenario = season ? null : session.work.saved;
      refill(element, [origin.id, tag], () => [
        h(
          "p",
          {},
          h("span", { class: "tag" }, tag),
          " ",
          h("strong", {}, title),
          " ",
          h("span", { class: "subtitle" }, text),
          scenario?.note && h("q", { class: "senders-note" }, scenario.note),
          scenario?.imported && h("span", { class: "import-note" }, scenario.imported.note),
        ),
        scenario && filesMenu(scenario.id),
        saved && deleteButton(origin.id, title, () => location.reload()),
        action,
      ]);
    },
  };
}
