/** The facilitator's page, which can stay on the laptop while another window is on the wall. */
/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { button, h, refill } from "../../base/dom.js";
import { removeCandidate } from "../../scenario/draft.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { confirmFirst } from "../../widgets/confirm.js";
import { radios } from "../../widgets/radios.js";
import { select } from "../../widgets/select.js";
import { endingCard } from "./ending.js";
import { card, sender, toggle } from "./forms.js";
import { handsCard } from "./hands.js";
import { handoverCard, recordCard } from "./invitation.js";
import { decisionPanel } from "./opinion.js";
import { proposalsCard } from "./proposals.js";
import { SCREENS, screenOf } from "./screens.js";
import { caveat, figures } from "./shortlist.js";
import { tuningCard } from "./tuning.js";

/**
 * @param {string} name
 * @param {string} consequence
 * @param {() => void} remove
 */
const removeButton = (name, consequence, remove) =>
  button(
    "Remove",
    () => confirmFirst({ question: `Remove ${name}?`, consequence, action: "Remove" }, remove),
    { class: "quiet", "aria-label": `Remove ${name}`, "data-key": name },
  );

/**
 * @param {Room} room
 * @returns {Part}
 */
function screenCard(room) {
  const { error, send } = sender("Not changed.");
  let waiting = 0;
  /** The controls show the server's state again once it has answered. @param {() => object} settings */
  function adjust(settings) {
    waiting++;
    send(() =>
      room.facilitate("PATCH", "", settings()).finally(() => {
        waiting--;
        room.refresh();
      }),
    );
  }
  const focus = (/** @type {object} */ change) =>
    adjust(() => ({ focus: { ...room.scene()?.room.focus, ...change } }));
  const screens = radios("What is on screen", "tabs", (screen) =>
    focus({ screen, since: room.scene()?.room.decision?.at }),
  );
  const discussed = select("Candidate being discussed", (name) =>
    focus({ candidate: name || undefined }),
  );
  const tally = toggle("Show the tally during the vote", (on) =>
    adjust(() => ({ tally_visible: on })),
  );
  const door = toggle("Let people join", (on) => adjust(() => ({ joining_open: on })));
  const second = button("Open the projector in a new window", () =>
    open(`/r/${room.id}#projector`, "projector", "popup,width=1280,height=720"),
  );
  return {
    element: card(
      "On screen",
      screens.element,
      discussed.element,
      h("div", { class: "tools" }, tally.element, door.element, second),
      error,
    ),
    update({ room: view, draft, selected }) {
      if (waiting) return;
      screens.update(
        SCREENS.filter(({ value }) => view.decision || value !== "decision"),
        screenOf(view).value,
      );
      discussed.update(
        [
          { value: "", label: "None" },
          ...draft.candidates.map(({ letter, name }) => ({
            value: name,
            label: `${letter}: ${name}`,
          })),
        ],
        selected.name === view.focus.candidate ? selected.name : "",
      );
      tally.input.checked = view.tally_visible;
      door.input.checked = view.joining_open;
    },
  };
}

/**
 * @param {Room} room
 * @returns {Part}
 */
function shortlistCard(room) {
  const { error, once } = sender("Not removed.");
  const list = h("div", { class: "proposals" });
  /** @param {{letter: string, name: string}} candidate */
  async function remove({ letter, name }) {
    // The shortlist may have changed while the question was on screen.
    const draft = room.scene()?.draft;
    if (!draft?.candidates.some((each) => each.letter === letter && each.name === name)) return;
    const { candidates } = removeCandidate(draft, letter);
    await room.facilitate("PUT", "/shortlist", { candidates, note: `${name} left the shortlist.` });
  }
  return {
    element: card("Shortlist", list, error),
    update({ room: { scenario }, fishery, results: { outcomes, run } }) {
      refill(list, scenario, () =>
        outcomes.map((outcome) =>
          h(
            "div",
            {},
            h(
              "div",
              { class: "room-row" },
              h("h3", {}, candidateLabel(outcome)),
              outcomes.length > 1 &&
                removeButton(outcome.name, "Anyone who voted for it will need to vote again.", () =>
                  once(() => remove(outcome)),
                ),
            ),
            figures(fishery, outcome, run?.futures ?? 0),
          ),
        ),
      );
    },
  };
}

/**
 * @param {Room} room
 * @returns {Part}
 */
function peopleCard(room) {
  const { error, send } = sender("Not removed.");
  const list = h("ul", { class: "room-list" });
  const consequence =
    "Their vote, priorities and unaccepted proposals go too. They can join again while you let people join.";
  return {
    element: card("People", list, error),
    update({ room: { participants } }) {
      refill(list, participants, () => [
        !participants.length && h("li", { class: "subtitle" }, "Nobody has joined yet."),
        ...participants.map(({ id, name, sector }) =>
          h(
            "li",
            {},
            h("span", {}, name, h("span", { class: "subtitle" }, ` ${sector}`)),
            removeButton(name, consequence, () =>
              send(() => room.facilitate("DELETE", `/participants/${id}`)),
            ),
          ),
        ),
      ]);
    },
  };
}

/**
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function controls(room, first) {
  const [decision, record, small] = [decisionPanel(), recordCard(room), caveat()];
  const handover = handoverCard(room);
  const left = [proposalsCard(room), shortlistCard(room), tuningCard(room, first)];
  const [screen, ...rest] = [
    screenCard(room),
    handsCard(room),
    endingCard(room, first),
    peopleCard(room),
  ];
  const column = (/** @type {Part[]} */ parts) =>
    h("div", { class: "stack" }, ...parts.map(({ element }) => element));
  return {
    element: h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "pair" },
        column([decision, ...left]),
        column([screen, ...rest, record, handover]),
      ),
      small.element,
    ),
    update(scene) {
      const closed = Boolean(scene.room.closed_at);
      for (const part of [decision, record, handover, small]) part.update(scene);
      decision.element.hidden = !closed;
      for (const part of [...left, screen, ...rest]) {
        part.element.hidden = closed;
        if (!closed) part.update(scene);
      }
    },
  };
}
