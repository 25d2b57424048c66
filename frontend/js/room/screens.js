/** What the facilitator can put on the projector, and the tab that a following phone turns to. */
export const SCREENS = [
  { value: "overview", label: "Everything", tab: "vote" },
  { value: "invitation", label: "How to join", tab: "vote" },
  { value: "shortlist", label: "Shortlist", tab: "vote" },
  { value: "charts", label: "Charts", tab: "charts" },
  { value: "votes", label: "Votes", tab: "vote" },
  { value: "priorities", label: "Priorities", tab: "matters" },
];

/** @param {import("./types.js").RoomView} room */
export const screenOf = ({ focus }) =>
  SCREENS.find(({ value }) => value === focus.screen) ?? SCREENS[0];
