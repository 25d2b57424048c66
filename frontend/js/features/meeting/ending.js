/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { button, h, refill, setText } from "../../base/dom.js";
import { confirmFirst } from "../../widgets/confirm.js";
import { card, form, labelled, sender } from "./forms.js";

const REASONS_LENGTH = 4000;
const NONE = "none";

/**
 * Record the decision, and close the room.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function endingCard(room, first) {
  let scene = first;
  const chosen = h("select", { required: true, onchange: room.refresh });
  const reasons = h(
    "textarea",
    { maxlength: REASONS_LENGTH, rows: 3, required: true, oninput: room.refresh },
    first.room.decision?.reasons,
  );
  const status = h("p", { class: "subtitle", role: "status" });
  const { error, once } = sender("Not closed.");
  const entered = () => ({
    candidate: scene.draft.candidates.find(({ letter }) => letter === chosen.value)?.name ?? null,
    reasons: reasons.value.trim(),
  });
  function isRecorded() {
    const [{ decision }, { candidate, reasons }] = [scene.room, entered()];
    return decision?.candidate === candidate && decision.reasons === reasons;
  }

  function close() {
    const unrecorded = scene.room.decision
      ? "Your last changes to the decision have not been recorded. "
      : "No decision has been recorded. ";
    const consequence = `${isRecorded() ? "" : unrecorded}Voting ends, the tally is shown, and nothing can be changed afterwards.`;
    confirmFirst({ question: "Close the meeting?", consequence, action: "Close for good" }, () =>
      once(() => room.facilitate("POST", "/close")),
    );
  }

  const submit = () => room.facilitate("PUT", "/decision", entered());
  return {
    element: card(
      "Decide and close",
      form(
        { action: "Record the decision", failed: "Not recorded.", submit },
        labelled("The meeting chose", chosen),
        labelled("Reasons", reasons),
      ),
      status,
      button("Close the meeting", close),
      error,
    ),
    update(latest) {
      scene = latest;
      const { scenario, decision } = scene.room;
      refill(chosen, scenario, () => [
        h("option", { value: "" }, "Choose…"),
        ...scene.draft.candidates.map(({ letter, name }) =>
          h(
            "option",
            { value: letter, selected: name === decision?.candidate },
            `${letter}: ${name}${scene.room.unacceptable.includes(name) ? " (fails a standard)" : ""}`,
          ),
        ),
        h("option", { value: NONE, selected: decision?.candidate === null }, "No candidate"),
      ]);
      setText(
        status,
        isRecorded() ? "Recorded. A change to the shortlist would set it aside." : "",
      );
    },
  };
}
