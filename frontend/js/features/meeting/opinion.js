/** What the room thinks: support by sector, priorities, the compromise and the decision. */
/** @import { Child } from "../../base/dom.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { h, refill } from "../../base/dom.js";
import { estimate, findMeasure, headlineMeasures } from "../../base/measures.js";
import { candidateStyle } from "../../base/palette.js";
import { candidateLabel, marks } from "../../widgets/candidates.js";
import { figures } from "./shortlist.js";
import { compromiseInWords, counted, dividesInWords, groupName, votesInWords } from "./wording.js";

/** @param {string} text */
const aside = (text) => h("p", { class: "subtitle" }, text);

/**
 * @param {RoomScene} scene
 * @param {string} name
 */
function named({ results }, name) {
  const candidate = results.outcomes.find((each) => each.name === name);
  return h("p", { class: "named" }, candidate ? candidateLabel(candidate) : name);
}

/**
 * @param {string} className
 * @param {(scene: RoomScene) => unknown} shown
 * @param {(scene: RoomScene) => Child[]} build
 * @returns {Part}
 */
function panel(className, shown, build) {
  const element = h("section", { class: `card room-card ${className}` });
  return {
    element,
    update: (scene) => refill(element, [scene.room.scenario, shown(scene)], () => build(scene)),
  };
}

/** @param {RoomScene} scene */
function supportBars({ room: { support, votes_cast }, draft }) {
  if (!support) return [aside(`The votes are hidden for now. ${votes_cast} cast so far.`)];
  if (!support.length) return [aside("Shown once three people have voted.")];
  const rows = support.map(({ sectors, votes }) => {
    const parts = draft.candidates
      .filter(({ name }) => votes[name])
      .map(({ letter, name }) =>
        h(
          "span",
          {
            class: "coloured",
            style: `${candidateStyle(letter)};flex-grow:${votes[name]}`,
            title: `${name}: ${counted(votes[name], "vote")}`,
          },
          `${letter}: ${votes[name]}`,
        ),
      );
    return h("div", {}, h("dt", {}, groupName(sectors)), h("dd", {}, ...parts));
  });
  return [
    h("dl", {}, ...rows),
    support.some(({ sectors }) => sectors.length > 1) &&
      aside("Sectors with under three voters are pooled."),
  ];
}

export const supportPanel = () =>
  panel(
    "support",
    ({ room }) => [room.support, room.votes_cast],
    (scene) => [h("h2", {}, "Support by sector"), ...supportBars(scene)],
  );

/** @param {number} most How many objectives to name. */
export const dividesPanel = (most) =>
  panel(
    "divides",
    ({ room }) => [room.priorities, room.priorities_given],
    ({ room, fishery }) => {
      const lines = dividesInWords(room, (id) => findMeasure(fishery, id).label, most);
      const note = [
        `Shown once three people have said what matters to them. ${room.priorities_given} so far.`,
        "Sectors can be compared once two of them have three answers each.",
        lines.length ? "Shares of each sector's weight." : "The sectors' priorities are the same.",
      ][Math.min(room.priorities.length, 2)];
      return [
        h("h2", {}, room.priorities.length === 1 ? "What matters most" : "Where priorities differ"),
        ...lines.map(([label, text]) => h("p", {}, h("strong", {}, label), ` ${text}`)),
        aside(note),
      ];
    },
  );

/** @type {(scene: RoomScene, outcome: import("../../base/types.js").Outcome) => string} */
function catchAndRisk({ fishery, results }, outcome) {
  const [landed, risk] = headlineMeasures(fishery);
  const [tonnes, chance] = [landed, risk].map(
    (measure) => estimate(outcome, measure, results.run?.futures ?? 0)?.text,
  );
  return `${tonnes} a year. ${risk.label}: ${chance}.`;
}

export const compromisePanel = () =>
  panel(
    "compromise",
    ({ room }) => [room.compromise, room.no_compromise, room.priorities.length],
    (scene) => {
      const { compromise, no_compromise } = scene.room;
      const offered = scene.results.outcomes.find(({ name }) => name === compromise?.candidate);
      return [
        h("h2", {}, "A possible compromise"),
        compromise && named(scene, compromise.candidate),
        offered && h("p", {}, h("strong", {}, catchAndRisk(scene, offered))),
        compromise && h("p", {}, compromiseInWords(scene.room)),
        aside(
          compromise
            ? "From people's priorities, not their votes."
            : (no_compromise ??
                "The candidate that leaves the least satisfied sector best off, once priorities are in."),
        ),
      ];
    },
  );

/** @returns {Part} */
export function decisionPanel() {
  const { element, update } = panel(
    "decision",
    ({ room }) => [room.decision, room.closed_at, room.rounds],
    (scene) => {
      const { decision, closed_at, tally } = scene.room;
      const chosen = scene.results.outcomes.find(({ name }) => name === decision?.candidate);
      return [
        h("h2", {}, closed_at ? "This meeting has closed" : "The decision"),
        decision && closed_at && aside("Its decision:"),
        decision && named(scene, decision.candidate ?? "No candidate was chosen."),
        chosen && tally && h("p", {}, votesInWords(scene.room, chosen.name)),
        chosen && figures(scene.fishery, chosen, scene.results.run?.futures ?? 0),
        ...(chosen ? marks(chosen) : []),
        h("p", { class: "reasons" }, decision?.reasons ?? "No decision was recorded."),
      ];
    },
  );
  return {
    element,
    update(scene) {
      element.hidden = !scene.room.decision && !scene.room.closed_at;
      update(scene);
    },
  };
}
