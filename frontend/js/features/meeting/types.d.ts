// What the API says of a room, and what the room's pages draw from.
import type { Rule, Scene, Schemas, With } from "../../base/types.js";

export type Address = Schemas["Address"];
export type Person = Schemas["Person"];
export type Group = Pick<Schemas["GroupSupport"], "sectors" | "people">;
export type Proposal = With<Schemas["Proposal"], { rule: Rule }>;
export type RoomView = With<
  Schemas["RoomView"],
  { proposals: Proposal[]; focus: { screen?: string; candidate?: string; since?: string } }
>;
export type Me = Person & Pick<Schemas["Me"], "vote" | "priorities">;

/** The shortlist and its stored results, with the room's view of the same moment. */
export interface RoomScene extends Scene {
  room: RoomView;
}

export interface Part {
  element: HTMLElement;
  update(scene: RoomScene): void;
}
