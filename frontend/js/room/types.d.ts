// What the API says of a room, and what the room's pages draw from.
import type { Rule, Scene, Weights } from "../types.js";

export type Address = { url: string; reachable: boolean };
export type Person = { id: string; name: string; sector: string };
/** More than one sector where small ones are pooled. */
export type Group = { sectors: string[]; people: number };

export interface Proposal {
  id: string;
  participant: string;
  by: string;
  sector: string;
  name: string;
  rule: Rule;
  comment: string | null;
  status: "pending" | "accepted" | "declined";
}

export interface RoomView {
  id: string;
  version: number;
  title: string;
  fishery: string;
  scenario: string;
  sectors: string[];
  created_at: string;
  closed_at: string | null;
  tally_visible: boolean;
  step: "join" | "discuss" | "vote" | "result" | null;
  round: number;
  rounds: { number: number; tally: Weights | null; hands: Weights | null }[];
  joining_open: boolean;
  focus: { screen?: string; candidate?: string; since?: string };
  participants: Person[];
  proposals: Proposal[];
  history: { at: string; text: string }[];
  decision: { candidate: string | null; reasons: string; at: string } | null;
  votes_cast: number;
  priorities_given: number;
  tally: Record<string, number> | null;
  support: (Group & { votes: Record<string, number> })[] | null;
  priorities: (Group & { priorities: Weights; satisfaction: Weights })[];
  divides: { measure: string; highest: string[]; lowest: string[]; gap: number }[];
  unacceptable: string[];
  no_compromise: string | null;
  compromise: {
    candidate: string;
    least_satisfied: string[];
    satisfaction: number;
    tied_with: string[];
  } | null;
}

export type Me = Person & { vote: string | null; priorities: Weights };

/** The shortlist and its stored results, with the room's view of the same moment. */
export interface RoomScene extends Scene {
  room: RoomView;
}

export interface Part {
  element: HTMLElement;
  update(scene: RoomScene): void;
}
