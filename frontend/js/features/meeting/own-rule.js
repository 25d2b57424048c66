/** @import { Draft, Rule } from "../../base/types.js" */
/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */

import { h, refill, setText } from "../../base/dom.js";
import { candidateStyle, LETTERS } from "../../base/palette.js";
import { keep, recall } from "../../base/storage.js";
import { kindOf, NAME_LENGTH, sameRule } from "../../scenario/draft.js";
import { headline } from "../../scenario/headline.js";
import { lastChange } from "../../scenario/last-change.js";
import { problemInWords } from "../../scenario/problems.js";
import { outOfDate } from "../../scenario/provenance.js";
import { ruleEditor } from "../../scenario/rule-editor.js";
import { Simulator } from "../../scenario/simulator.js";
import { ownWarnings } from "../../scenario/warnings.js";
import { select } from "../../widgets/select.js";
import { Bench } from "./bench.js";
import { card, form, labelled, textBox } from "./forms.js";

const COMMENT_LENGTH = 500;
const FATES = { pending: "Waiting", accepted: "Accepted", declined: "Declined" };

/**
 * A rule of one's own, tried in the shortlist's futures and then proposed.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function ownRule(room, first) {
  const { fishery } = first;
  const key = `plimsoll.room.${room.id}.rule`;
  const kept = /** @type {Rule | null} */ (recall(key));
  let shortlist = first.draft;
  /** Under a letter that nothing on the shortlist has. @type {(rule: Rule) => Draft} */
  const draftOf = (rule) => {
    const free = LETTERS.find((each) => shortlist.candidates.every((c) => c.letter !== each));
    return { ...shortlist, candidates: [{ letter: free ?? "L", name: "Your rule", rule }] };
  };
  const start = kept && kindOf(fishery, kept) ? kept : first.selected.rule;
  const bench = new Bench({ fishery, draft: draftOf(start) }, () => {
    if (!bench.dragging) keep(key, bench.selected.rule);
    room.refresh();
  });
  const simulator = new Simulator(room.refresh);
  const summary = [headline(), lastChange(fishery), ownWarnings()];
  const editor = ruleEditor(bench, fishery);
  // Tuning is for the facilitator.
  editor.element.querySelector(".onward")?.remove();
  const source = select("Copy from the shortlist", (letter) => {
    const candidate = shortlist.candidates.find((each) => each.letter === letter);
    if (candidate) bench.edit(draftOf(candidate.rule));
  });
  const stale = h("p", { class: "error", role: "alert" });
  const pinned = h("div", { class: "pinned" }, ...summary.map(({ element }) => element), stale);
  const controls = card("Try your own rule", source.element, editor.element);
  controls.classList.add("coloured");

  const name = textBox(NAME_LENGTH);
  const comment = h("textarea", { maxlength: COMMENT_LENGTH, rows: 3 });
  const proposed = h("ul", { class: "room-list", "aria-live": "polite" });
  async function submit() {
    const { rule } = bench.selected;
    await room.propose({ name: name.value.trim(), rule, comment: comment.value.trim() || null });
    name.value = "";
    comment.value = "";
  }
  const proposing = card(
    "Propose it",
    form(
      { action: "Propose", failed: "Not proposed.", submit },
      labelled("A name for it", name),
      labelled("Why? (optional)", comment),
      h("p", { class: "help" }, "Your name and comment go into the record with it."),
    ),
    proposed,
  );

  return {
    element: h("div", { class: "stack" }, pinned, controls, proposing),
    update(shared) {
      shortlist = shared.draft;
      const draft = draftOf(bench.selected.rule);
      const [selected] = draft.candidates;
      const results = simulator.results(draft, {});
      const scene = { ...shared, draft, selected, results, saved: null, dragging: bench.dragging };
      controls.setAttribute("style", candidateStyle(selected.letter));
      for (const part of [...summary, editor]) part.update(scene);
      const cause = results.outage ?? results.problems.map((p) => problemInWords(p, scene))[0];
      setText(stale, outOfDate(results) ? `These results are out of date. ${cause}` : "");
      pinned.dataset.results = outOfDate(results) ? "out-of-date" : "";
      source.update(
        [
          { value: "", label: "Your own settings", disabled: true },
          ...shortlist.candidates.map((c) => ({
            value: c.letter,
            label: `${c.letter}: ${c.name}`,
          })),
        ],
        shortlist.candidates.find(({ rule }) => sameRule(fishery, rule, selected.rule))?.letter ??
          "",
      );
      proposing.hidden = !room.me || Boolean(shared.room.closed_at);
      const own = shared.room.proposals.filter(({ participant }) => participant === room.me?.id);
      refill(proposed, own, () =>
        own.map((each) => h("li", {}, each.name, h("span", { class: "tag" }, FATES[each.status]))),
      );
    },
  };
}
