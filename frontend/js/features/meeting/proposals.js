/** @import { Result, Spec } from "../../base/types.js" */
/** @import { Room } from "./room.js" */
/** @import { Part, Proposal, RoomScene } from "./types.js" */
import { simulate } from "../../base/api.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { marks } from "../../widgets/candidates.js";
import { card, sender } from "./forms.js";
import { figures, otherWarnings } from "./shortlist.js";
import { ruleInWords } from "./wording.js";

const SHOWN_AT_ONCE = 10;

/**
 * The waiting proposals, oldest first, each run in the shortlist's futures.
 * @param {Room} room
 * @returns {Part}
 */
export function proposalsCard(room) {
  const { error, once } = sender("Not done.");
  const list = h("div", { class: "proposals" });
  const more = h("p", { class: "subtitle" });
  /** @type {Map<string, LatestAnswer<Spec, Result>>} */
  const runs = new Map();

  /**
   * @param {RoomScene} scene
   * @param {Proposal} proposal
   */
  function resultOf({ draft, saved }, { id, name, rule }) {
    const run = runs.get(id) ?? new LatestAnswer((spec) => simulate(spec, {}), room.refresh);
    runs.set(id, run);
    run.ask({ ...draft, standards: saved?.spec.standards, candidates: [{ name, rule }] });
    return { result: run.answer?.reply, trouble: run.trouble?.message };
  }

  /**
   * @param {RoomScene} scene
   * @param {Proposal} proposal
   */
  function item(scene, proposal) {
    const { id, name, by, sector, comment, rule } = proposal;
    const { result, trouble } = resultOf(scene, proposal);
    const answer = (/** @type {string} */ verb) =>
      button(
        verb,
        () => once(() => room.facilitate("POST", `/proposals/${id}/${verb.toLowerCase()}`)),
        {
          "aria-label": `${verb} ${name}`,
          "data-key": id + verb,
          class: verb === "Accept" && "primary",
          disabled: verb === "Accept" && !result,
        },
      );
    return h(
      "article",
      { class: "room-card" },
      h("h3", {}, name, h("span", { class: "subtitle" }, ` from ${by}, ${sector}`)),
      comment && h("p", { class: "reasons" }, `“${comment}”`),
      h("p", { class: "subtitle" }, ruleInWords(scene.fishery, rule)),
      result
        ? figures(scene.fishery, result.candidates[0], result.futures)
        : h("p", { class: trouble && "error" }, trouble ?? "Working out its results…"),
      ...(result ? marks(result.candidates[0]) : []),
      ...(result ? otherWarnings(result.candidates[0]) : []).map((w) =>
        h("p", { class: "room-warning" }, w),
      ),
      h("div", { class: "tools" }, answer("Accept"), answer("Decline")),
    );
  }

  return {
    element: card("Proposals", list, more, error),
    update(scene) {
      const waiting = scene.room.proposals.filter(({ status }) => status === "pending");
      const shown = waiting.slice(0, SHOWN_AT_ONCE);
      const rest = waiting.length - shown.length;
      setText(more, rest ? `${rest} more after these.` : shown.length ? "" : "None is waiting.");
      refill(
        list,
        shown.map((proposal) => [proposal.id, resultOf(scene, proposal)]),
        () => shown.map((proposal) => item(scene, proposal)),
      );
    },
  };
}
