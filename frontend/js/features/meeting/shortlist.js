/** The shortlist's headline results, as a table and as one candidate's figures. */
/** @import { Fishery, Performance } from "../../base/types.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { h, refill } from "../../base/dom.js";
import { estimate, headlineMeasures, leadingRisk, yardstickNote } from "../../base/measures.js";
import { candidateStyle } from "../../base/palette.js";
import { smallPrint } from "../../scenario/provenance.js";
import { candidateLabel, marks } from "../../widgets/candidates.js";

export const READING = "Figures are the middle future, and risks are counts of futures.";

/**
 * @param {Fishery} fishery
 * @param {Performance} performance
 * @param {number} futures
 */
export const figures = (fishery, performance, futures) =>
  h(
    "dl",
    { class: "room-figures" },
    ...headlineMeasures(fishery).map((measure) =>
      h(
        "div",
        {},
        h("dt", {}, measure.label),
        h("dd", {}, estimate(performance, measure, futures)?.text ?? "–"),
      ),
    ),
  );

/**
 * Its warnings, less the alerts that `marks` shows.
 * @param {{warnings: string[], alerts?: {text: string}[]}} outcome
 */
export const otherWarnings = ({ warnings, alerts = [] }) =>
  warnings.filter((warning) => alerts.every(({ text }) => text !== warning));

/**
 * The engine's warnings, each once. A projector has room only to say that there are some.
 * @param {RoomScene} scene
 */
function warned({ results }) {
  const letters = results.outcomes.flatMap((each) =>
    otherWarnings(each).length ? each.letter : [],
  );
  return letters.length ? ` See the warnings for ${letters.join(", ")} on your phone.` : "";
}

/**
 * The caveat, with any changed assumptions and the size of the run.
 * @param {{onScreen?: boolean}} [where]
 * @returns {Part}
 */
export function caveat({ onScreen = false } = {}) {
  const element = h("p", { class: "caveat" });
  return {
    element,
    update(scene) {
      const [run, ...rest] = smallPrint({
        ...scene,
        saved: null,
        results: { ...scene.results, outcomes: [] },
      });
      if (scene.saved?.imported) rest.unshift(scene.saved.imported.note);
      const risk = leadingRisk(scene.fishery);
      const against = yardstickNote([risk], scene.results.run);
      const after = ` ${READING}${against} ${run}${onScreen ? warned(scene) : ""}`;
      refill(element, [rest, after], () => [h("strong", {}, rest.join(" ")), after]);
    },
  };
}

/**
 * @param {RoomScene} scene
 * @param {{name: string, letter: string}} candidate
 */
function tallyBar({ room: { tally, rounds } }, { name, letter }) {
  const hands = rounds.at(-1)?.hands?.[name];
  const votes = tally?.[name] ?? 0;
  const share = votes / Math.max(1, ...Object.values(tally ?? {}));
  return h(
    "span",
    { class: "tally coloured", style: `${candidateStyle(letter)};--share:${share}` },
    h("strong", {}, String(votes)),
    h("span"),
    Boolean(hands) && h("small", {}, `${hands} by hand`),
  );
}

/**
 * @param {{results?: boolean}} [columns] Without results it is the tally alone.
 * @returns {Part}
 */
export function shortlistTable({ results = true } = {}) {
  const element = h("table", { class: "room-table" });
  return {
    element,
    update(scene) {
      const { room, fishery } = scene;
      const { outcomes, run } = scene.results;
      const measures = results ? headlineMeasures(fishery) : [];
      const heading = (/** @type {string} */ text, className = "") =>
        h("th", { scope: "col", class: className }, text);
      refill(element, [room.scenario, room.rounds, room.focus.candidate], () => [
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            heading("Candidate", "words"),
            ...measures.map(({ label }) => heading(label)),
            heading(room.tally ? "Votes" : "Votes hidden", "votes"),
          ),
        ),
        h(
          "tbody",
          {},
          ...outcomes.map((outcome) =>
            h(
              "tr",
              { class: outcome.name === room.focus.candidate && "discussed" },
              h("th", { scope: "row", class: "words" }, candidateLabel(outcome), ...marks(outcome)),
              ...measures.map((m) =>
                h("td", {}, estimate(outcome, m, run?.futures ?? 0)?.text ?? "–"),
              ),
              h("td", { class: "votes" }, room.tally ? tallyBar(scene, outcome) : "–"),
            ),
          ),
        ),
      ]);
    },
  };
}
