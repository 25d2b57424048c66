/** @import { Room } from "./room.js" */
/** @import { Part } from "./types.js" */
import { h, refill, setText } from "../../base/dom.js";
import { candidateLabel } from "../../widgets/candidates.js";
import { card, form } from "./forms.js";
import { counted, takesVotes } from "./wording.js";

/**
 * The facilitator's count of people who vote without a phone.
 * @param {Room} room
 * @returns {Part}
 */
export function handsCard(room) {
  const list = h("div", { class: "hands" });
  const status = h("p", { class: "subtitle", role: "status" });
  let round = 0;

  async function submit() {
    const boxes = [...list.querySelectorAll("input")];
    const hands = Object.fromEntries(boxes.map((box) => [box.name, box.valueAsNumber || 0]));
    await room.facilitate("PUT", "/hands", { hands, round });
    const total = Object.values(hands).reduce((a, b) => a + b, 0);
    setText(status, `${counted(total, "hand")} counted in round ${round}.`);
  }

  const element = card(
    "Show of hands",
    h("p", { class: "help" }, "For people without a phone. The tally marks these as hands."),
    form({ action: "Count these hands", failed: "Not counted.", submit }, list),
    status,
  );
  return {
    element,
    update({ room: view, results }) {
      element.hidden = !takesVotes(view);
      if (round !== view.round) setText(status, "");
      round = view.round;
      const counts = view.rounds.at(-1)?.hands;
      refill(list, [view.scenario, round], () =>
        results.outcomes.map((outcome) => {
          const { letter, name } = outcome;
          const label = `Hands for ${letter}`;
          const box = { type: "number", min: 0, name, value: counts?.[name], "aria-label": label };
          return h("div", { class: "room-row" }, candidateLabel(outcome), h("input", box));
        }),
      );
    },
  };
}
