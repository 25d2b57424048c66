/** @import { Room } from "./room.js" */
/** @import { Part } from "./types.js" */
import { button, h, refill } from "../../base/dom.js";
import { sender } from "./forms.js";

/** Each step, the button that leads on from it, and what goes on the screen in it. */
const STEPS = [
  { id: "join", label: "Join", screen: "invitation", onward: "Start the discussion" },
  { id: "discuss", label: "Discuss", screen: "overview", onward: "Open the vote" },
  { id: "vote", label: "Vote", screen: "shortlist", onward: "Close the vote" },
  { id: "result", label: "Result", screen: "result", onward: "Vote again" },
];

/**
 * Where the meeting has got to. The facilitator moves it on with one button.
 * @param {Room} room
 * @returns {Part}
 */
export function stepBar(room) {
  const { error, once } = sender("Not changed.");
  const element = h("section", { class: "meeting-steps", "aria-label": "Steps of the meeting" });
  /** @param {typeof STEPS[0]} step */
  function moveTo({ id, screen }) {
    const focus = { screen, since: room.scene()?.room.decision?.at };
    once(() => room.facilitate("PATCH", "", { step: id, focus }));
  }

  return {
    element,
    update({ room: { step, round, closed_at, decision } }) {
      element.hidden = Boolean(closed_at) || (!step && !room.facilitatorToken);
      // In a room without steps, votes are being taken already.
      const at = STEPS.findIndex(({ id }) => id === (step ?? "vote"));
      const next = STEPS[at + 1] ?? STEPS[2];
      const names = STEPS.map(({ id, label }, place) =>
        h(
          "li",
          { "aria-current": place === at && "step" },
          id === "vote" && round > 1 ? `Vote, round ${round}` : label,
        ),
      );
      refill(element, [step, round, decision], () => [
        h("ol", {}, ...names),
        error,
        room.facilitatorToken &&
          button(STEPS[at].onward, () => moveTo(next), {
            class: decision ? "quiet" : "primary",
            "data-key": "onward",
          }),
      ]);
    },
  };
}
