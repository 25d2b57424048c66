/** @import { Outcome } from "../../base/types.js" */
/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */
import { button, fold, h, refill, setText } from "../../base/dom.js";
import { candidateStyle } from "../../base/palette.js";
import { candidateLabel, marks } from "../../widgets/candidates.js";
import { sender } from "./forms.js";
import { figures, otherWarnings } from "./shortlist.js";
import { counted, ruleInWords, takesVotes, votesInWords } from "./wording.js";

/**
 * The shortlist on a phone, with a vote for one of it.
 * @param {Room} room
 * @returns {Part}
 */
export function ballot(room) {
  const { error, send } = sender("Your vote was not changed.");
  const status = h("p", { role: "status" });
  const withdraw = button("Withdraw my vote", () => cast(null), {
    class: "quiet",
  });
  const news = h("p", { class: "subtitle" });
  const list = h("div", { class: "ballot" });
  /** @type {Map<string, {element: HTMLElement, count: HTMLElement, vote: HTMLElement}>} */
  const cards = new Map();
  let [discussed, shownRound] = ["", 0];

  /** @param {string | null} name */
  function cast(name) {
    const round = shownRound;
    send(() => room.vote(name, round));
  }

  /**
   * @param {RoomScene} scene
   * @param {Outcome} outcome
   */
  function candidateCard({ fishery, draft, results }, outcome) {
    const { letter, name } = outcome;
    const warnings = otherWarnings(outcome);
    const rule = draft.candidates.find((each) => each.name === name)?.rule;
    const count = h("span", { class: "tag" });
    const vote = button("", () => cast(name));
    const warned = warnings.length ? ` and ${counted(warnings.length, "warning")}` : "";
    const element = h(
      "article",
      { class: "card room-card coloured", style: candidateStyle(letter) },
      h("header", {}, h("h2", {}, candidateLabel(outcome)), count),
      figures(fishery, outcome, results.run?.futures ?? 0),
      ...marks(outcome),
      fold(
        `The rule${warned}`,
        h("p", { class: "subtitle" }, rule && ruleInWords(fishery, rule)),
        ...warnings.map((warning) => h("p", { class: "room-warning" }, warning)),
      ),
      vote,
    );
    cards.set(name, { element, count, vote });
    return element;
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", {}, h("div", { class: "room-row" }, status, withdraw), news, error),
      list,
    ),
    update(scene) {
      const { scenario, tally, focus, closed_at, history } = scene.room;
      const { outcomes } = scene.results;
      const own = outcomes.find(({ name }) => name === room.me?.vote);
      const voting = Boolean(room.me) && takesVotes(scene.room);
      shownRound = scene.room.round;
      const waiting = room.me && !closed_at && scene.room.step !== "result";
      let unvoted = waiting ? "The vote has not opened yet." : "";
      if (voting) unvoted = "You have one vote, and can change it until the close.";
      setText(status, own ? `Your vote is for ${own.letter}: ${own.name}.` : unvoted);
      withdraw.hidden = !(own && voting);
      setText(news, history.length > 1 && !closed_at ? `Latest: ${history.at(-1)?.text}` : "");
      refill(list, scenario, () => outcomes.map((outcome) => candidateCard(scene, outcome)));
      for (const { name, letter } of outcomes) {
        const card = cards.get(name);
        if (!card) continue;
        const chosen = name === own?.name;
        card.element.classList.toggle("discussed", name === focus.candidate);
        card.count.hidden = !tally;
        setText(card.count, votesInWords(scene.room, name));
        card.vote.hidden = !voting;
        card.vote.classList.toggle("primary", chosen);
        setText(card.vote, chosen ? `✓ You voted for ${letter}` : `Vote for ${letter}`);
      }
      const followed = (scene.view.following && focus.candidate) || "";
      if (followed !== discussed) cards.get(followed)?.element.scrollIntoView({ block: "center" });
      discussed = followed;
    },
  };
}
