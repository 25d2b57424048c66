/** What the facilitator can put on the projector, and the tab that a following phone turns to. */
export const SCREENS = [
  { value: "overview", label: "Everything", tab: "vote" },
  { value: "invitation", label: "How to join", tab: "vote" },
  { value: "shortlist", label: "Shortlist", tab: "vote" },
  { value: "charts", label: "Charts", tab: "charts" },
  { value: "result", label: "Result", tab: "vote" },
  { value: "votes", label: "Sectors' votes", tab: "vote" },
  { value: "priorities", label: "Priorities", tab: "matters" },
  { value: "decision", label: "Decision", tab: "vote" },
];

/** A decision fills the screen, until the facilitator chooses something else. @param {import("./types.js").RoomView} room */
export function screenOf({ focus, step, decision, closed_at }) {
  let wanted = focus.screen ?? (step === "join" ? "invitation" : "overview");
  if (decision && (closed_at || focus.since !== decision.at)) wanted = "decision";
  else if (closed_at) wanted = "result";
  else if (!decision && wanted === "decision") wanted = "overview";
  return SCREENS.find(({ value }) => value === wanted) ?? SCREENS[0];
}
