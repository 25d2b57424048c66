/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { button, h, refill, setText } from "../../base/dom.js";
import { load } from "../../base/loading.js";
import { awaitedPart } from "../../widgets/awaited.js";
import { radios } from "../../widgets/radios.js";
import { ballot } from "./ballot.js";
import { toggle } from "./forms.js";
import { recordCard } from "./invitation.js";
import { joinCard } from "./join.js";
import { compromisePanel, decisionPanel, dividesPanel, supportPanel } from "./opinion.js";
import { screenOf } from "./screens.js";
import { caveat, shortlistTable } from "./shortlist.js";
import { takesVotes } from "./wording.js";

const TABS = [
  { value: "vote", label: "Shortlist" },
  { value: "charts", label: "Charts" },
  { value: "try", label: "Try a rule" },
  { value: "matters", label: "Priorities" },
  { value: "room", label: "Room" },
];

/** @returns {Part} */
function tallyCard() {
  const { element, update } = shortlistTable({ results: false });
  return { element: h("div", { class: "card" }, element), update };
}

/**
 * A participant's view. It turns with the facilitator's until they choose a tab of their own.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function phone(room, first) {
  /** @type {<Module>(importer: () => Promise<Module>, make: (module: Module) => Part) => Part} */
  const later = (importer, make) =>
    awaitedPart(() => load("meeting", importer).then(make), room.refresh);
  /** @type {Record<string, (scene: RoomScene) => Part[]>} */
  const makers = {
    vote: () => [ballot(room)],
    charts: ({ fishery }) => [
      later(
        () => import("../../scenario/leading-charts.js"),
        (m) => m.leadingCharts(fishery),
      ),
    ],
    try: (scene) => [
      later(
        () => import("./own-rule.js"),
        (m) => m.ownRule(room, scene),
      ),
    ],
    matters: (scene) => [
      later(
        () => import("./own-priorities.js"),
        (m) => m.ownPriorities(room, scene),
      ),
      dividesPanel(5),
      compromisePanel(),
    ],
    room: () => [tallyCard(), supportPanel(), compromisePanel(), recordCard(room)],
  };
  /** Tabs are kept, so that each stays as it was left. @type {Map<string, Part[]>} */
  const made = new Map();
  let [tab, following] = ["vote", true];
  let news = "";
  const tabs = radios("Parts of the meeting", "tabs room-tabs", (chosen) => {
    [tab, following] = [chosen, false];
    room.refresh();
  });
  const follow = toggle("Follow the facilitator", (on) => {
    following = on;
    room.refresh();
  });
  const call = h("div", { class: "trouble call", role: "alert" });
  /** Calls to vote, over whatever tab is open, until they go to the ballot. @param {RoomScene} scene */
  function prompt({ room: view }) {
    const wasCleared = room.voteWasCleared;
    const due = room.me && !room.me.vote && takesVotes(view) && (view.step || wasCleared);
    const words = wasCleared ? "Your vote was cleared. Please vote again." : "The vote is open.";
    const away = tab !== "vote";
    const go = () => {
      [tab, following] = ["vote", false];
      room.refresh();
    };
    call.classList.toggle("here", !away);
    refill(call, [Boolean(due), words, away], () => {
      // On the ballot the call is at the top, where it covers no candidate.
      if (due && !away) scrollTo(0, 0);
      if (due && navigator.userActivation?.hasBeenActive) navigator.vibrate?.(200);
      return [
        due &&
          h("p", {}, h("strong", {}, words), away && button("Vote now", go, { class: "primary" })),
      ];
    });
  }

  const who = h("p", { class: "subtitle" });
  const [join, decision, small] = [joinCard(room, first), decisionPanel(), caveat()];
  const report = h("a", { href: `/api/rooms/${room.id}/report` }, "Read the meeting's report");
  const body = h("div", { class: "stack" });
  const inside = h(
    "div",
    { class: "stack" },
    h("div", { class: "room-row" }, who, follow.element),
    tabs.element,
    body,
    small.element,
  );

  return {
    element: h(
      "div",
      { class: "stack narrow phone" },
      call,
      decision.element,
      report,
      join.element,
      inside,
    ),
    update(shared) {
      const { closed_at } = shared.room;
      const scene = { ...shared, view: following ? { following: "yes" } : {} };
      for (const part of [join, decision, small]) part.update(scene);
      report.hidden = !closed_at;
      inside.hidden = room.returning;
      if (room.returning) return;
      if (following && !closed_at) tab = screenOf(scene.room).tab;
      // Each of these is at the top, and the phone may be scrolled far from it.
      const latest = String([tab, closed_at, room.removed]);
      if (latest !== news) scrollTo(0, 0);
      news = latest;
      prompt(scene);
      tabs.update(TABS, tab);
      follow.input.checked = following;
      follow.element.hidden = Boolean(closed_at);
      setText(who, room.me ? `${room.me.name} · ${room.me.sector}` : "Looking on");
      const parts = made.get(tab) ?? makers[tab](scene);
      made.set(tab, parts);
      refill(body, tab, () => parts.map(({ element }) => element));
      for (const part of parts) part.update(scene);
    },
  };
}
