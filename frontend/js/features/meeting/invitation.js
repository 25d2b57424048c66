/** @import { Room } from "./room.js" */
/** @import { Part } from "./types.js" */

import { copy } from "../../base/clipboard.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { deleteButton } from "../../scenario/delete-button.js";
import { roomPath } from "./api.js";
import { card, labelled } from "./forms.js";
import { handoverPath } from "./tokens.js";

export const unreachableWarning = () =>
  h(
    "p",
    { class: "room-warning" },
    h("strong", {}, "Phones cannot reach this computer. "),
    "Nothing is lost if you stop Plimsoll, join the venue's Wi-Fi and start it again with ",
    h("code", {}, "--host 0.0.0.0"),
  );

/**
 * The QR code and short link.
 * @param {Room} room
 * @returns {Part}
 */
export function invitationPanel(room) {
  const element = h("section", { class: "card room-card invitation" });
  return {
    element,
    update({ room: { joining_open, closed_at } }) {
      const invitation = room.invitation();
      element.hidden = Boolean(closed_at);
      refill(element, [invitation, joining_open], () => {
        if (!joining_open) return [h("h2", {}, "The door is shut"), "Nobody else can join now."];
        if (!invitation) return [];
        const { url, reachable } = invitation;
        const [server, code] = url.replace(/^http:\/\//, "").split(/(?=\/j\/[^/]*$)/);
        // The query makes the browser fetch a new code when the address changes.
        const src = roomPath(room.id, `/qr.svg?for=${encodeURIComponent(url)}`);
        return [
          h("h2", {}, "Join on your phone"),
          !reachable && unreachableWarning(),
          h("img", { src, alt: "QR code of the link below", class: !reachable && "useless" }),
          h("a", { href: url }, h("span", {}, server), h("span", {}, code)),
        ];
      });
    },
  };
}

/**
 * The link to copy, and what goes into the minutes.
 * @param {Room} room
 * @returns {Part}
 */
export function recordCard(room) {
  const link = h("input", { type: "text", readonly: true });
  const status = h("p", { class: "subtitle", role: "status" });
  const files = h("ul", { class: "room-links" });
  const warning = unreachableWarning();
  const copyLink = async () =>
    setText(status, (await copy(link)) ? "Link copied." : "Copy it from the box.");
  return {
    element: card(
      "Link and record",
      warning,
      h("div", { class: "room-row" }, labelled("Link", link), button("Copy link", copyLink)),
      status,
      files,
    ),
    update({ room: { scenario } }) {
      const { url = "", reachable = true } = room.invitation() ?? {};
      if (link.value !== url) link.value = url;
      warning.hidden = reachable;
      refill(files, scenario, () =>
        [
          ["Report of the meeting", roomPath(room.id, "/report")],
          ["Workbook of the shortlist", `/api/scenarios/${scenario}/workbook`],
          ["Export for another server", `/api/scenarios/${scenario}/export`],
          ["The shortlist in the explorer", `/s/${scenario}`],
        ].map(([label, href]) => h("li", {}, h("a", { href, target: "_blank" }, label))),
      );
    },
  };
}

/**
 * The facilitator's private link, which is copied without ever being shown, and Delete.
 * @param {Room} room
 * @returns {Part}
 */
export function handoverCard(room) {
  const link = h("input", {
    type: "text",
    readonly: true,
    "aria-label": "Private link",
    hidden: true,
  });
  const status = h("p", { class: "subtitle", role: "status" });
  async function copyLink() {
    const server = new URL(room.invitation()?.url ?? location.href).origin;
    link.value = server + handoverPath(room.id, room.facilitatorToken ?? "");
    link.hidden = false;
    link.hidden = await copy(link);
    setText(status, link.hidden ? "Private link copied." : "Copy it from the box.");
  }
  return {
    element: card(
      "If this computer fails",
      h(
        "p",
        { class: "help" },
        "Send yourself the private link now. Whoever opens it can run or delete this meeting.",
      ),
      h(
        "div",
        { class: "room-row" },
        button("Copy the private link", copyLink),
        deleteButton(room.id, "this meeting", () => location.reload()),
      ),
      link,
      status,
    ),
    update() {},
  };
}
