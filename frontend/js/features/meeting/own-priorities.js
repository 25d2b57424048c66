/** @import { Weights } from "../../base/types.js" */
/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { h, setText } from "../../base/dom.js";
import { prioritiesOf } from "../../scenario/priorities.js";
import { prioritySliders } from "../../scenario/priority-sliders.js";
import { Bench } from "./bench.js";
import { card, form } from "./forms.js";

/** @param {Weights} weights */
const essence = (weights) =>
  String(
    Object.entries(weights)
      .filter(([, weight]) => weight)
      .sort(),
  );

/**
 * Which objectives matter to a participant. They go all at once, since a sector's average that
 * moved with each slider would show the room whose it was.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function ownPriorities(room, { fishery, draft }) {
  const priorities = room.me?.priorities ?? {};
  const bench = new Bench({ fishery, draft: { ...draft, priorities } }, room.refresh);
  const sliders = prioritySliders(bench, fishery);
  const chosen = () => prioritiesOf(bench.work.draft, fishery);
  const status = h("p", { class: "subtitle", role: "status" });
  const submit = () => room.prioritise(chosen());
  const element = card(
    "What matters to you",
    h("p", { class: "help" }, "Others see only the average of a group of three or more."),
    form({ action: "Send my priorities", failed: "Not sent.", submit }, sliders.element),
    status,
  );
  return {
    element,
    update(scene) {
      element.hidden = !room.me || Boolean(scene.room.closed_at);
      sliders.update({ ...scene, draft: bench.work.draft });
      const sent = essence(room.me?.priorities ?? {});
      if (sent !== essence(chosen())) setText(status, "Not sent yet.");
      else setText(status, sent && "The room has your priorities.");
    },
  };
}
