/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */
import { h } from "../../base/dom.js";
import { NAME_LENGTH } from "../../scenario/draft.js";
import { card, form, labelled, textBox } from "./forms.js";

const OTHER = "other";

/**
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function joinCard(room, { room: { sectors } }) {
  const [name, typed] = [textBox(NAME_LENGTH), textBox(NAME_LENGTH)];
  name.autocomplete = "name";
  const other = labelled("Name of your sector", typed);
  const sector = h(
    "select",
    { required: true, onchange: showOther },
    h("option", { value: "" }, "Choose…"),
    ...sectors.map((label, at) => h("option", { value: at }, label)),
    h("option", { value: OTHER }, "Another sector"),
  );
  function showOther() {
    typed.disabled = sector.value !== OTHER;
    other.hidden = typed.disabled;
  }
  showOther();
  const submit = () =>
    room.join({ name: name.value.trim(), sector: sectors[Number(sector.value)] ?? typed.value });
  const fields = form(
    { action: "Join", failed: "You have not joined.", submit },
    labelled("Your name", name),
    labelled("Your sector", sector),
    other,
    h(
      "p",
      { class: "help" },
      "The room sees your name and sector. Votes are shown only as totals, though in a small room a total can give one away.",
    ),
  );
  const removed = h(
    "p",
    { class: "room-warning", role: "alert" },
    "The facilitator removed you from this meeting, and your vote no longer counts.",
  );
  const shut = h("p", {}, "The facilitator is not letting more people in. You can still look.");
  const element = card("Join the meeting", removed, shut, fields);
  return {
    element,
    update({ room: { joining_open, closed_at } }) {
      element.hidden = Boolean(room.me || room.returning || closed_at);
      removed.hidden = !room.removed;
      shut.hidden = joining_open;
      fields.hidden = !joining_open;
    },
  };
}
