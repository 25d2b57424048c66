/** @import { Scene, StandalonePage } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { button, h, refill } from "../../base/dom.js";
import { placeRefusals } from "../../scenario/problems.js";
import { dataNote, isIllustrative } from "../../scenario/season-draft.js";
import { seasonData } from "./data.js";
import { limitSentence, raisedFlags, tacSentence } from "./headline.js";
import { seasonResult } from "./result.js";
import { seasonSettings } from "./settings.js";

/**
 * This season's TAC, from a procedure and the user's own data.
 * @param {Session} session
 * @returns {Promise<StandalonePage>}
 */
export async function seasonPage(session) {
  const season = await session.loadSeason();
  const [settings, data, result] = [
    seasonSettings(season),
    seasonData(season),
    seasonResult(season),
  ];
  const headline = h("p", { class: "headline" });
  const detail = h("p", { class: "detail" });
  const body = h(
    "div",
    { class: "beside-panel" },
    h("div", { class: "summary", role: "status" }, headline, detail),
    settings.element,
    h("div", { class: "stack" }, data.element, result.element),
  );
  const title = h("h1", { class: "visually-hidden" }, "Season's TAC");
  /** @type {ReturnType<StandalonePage["state"]>} */
  let state = "coming";

  /** @param {Scene} scene */
  function update(scene) {
    const outcome = season.outcome();
    const { shown, trouble } = outcome;
    const refusals = placeRefusals(trouble);
    const faults = [...outcome.faults, ...refusals.cells];
    state = outcome.state;
    settings.update(refusals.settings);
    data.update(faults, refusals.data.join(" "));
    result.element.hidden = !shown;

    if (shown) {
      const { advice } = shown;
      const { length } = advice.warnings;
      const tags = [
        ...(isIllustrative(dataNote(season.draft)) ? [["assumed", "Illustrative data"]] : []),
        ...raisedFlags(advice).map((flag) => ["changed", `For the working group: ${flag}`]),
        ...(length
          ? [["assumed", `${length} ${length === 1 ? "warning" : "warnings"} below`]]
          : []),
      ];
      const limits = limitSentence(advice);
      refill(headline, [advice.year, advice.tac, advice.previous_tac], () => tacSentence(advice));
      refill(detail, [limits, tags], () => [
        limits,
        ...tags.flatMap(([kind, text]) => [" ", h("strong", { class: `tag ${kind}` }, text)]),
      ]);
      result.show(shown, scene);
      return;
    }
    const waiting = state === "coming" && !trouble;
    let reason = refusals.settings.map(({ message }) => message).join(" ");
    if (trouble?.passing) reason += " Your data are kept, and Plimsoll will keep trying.";
    else if (refusals.data.length) reason += ` ${refusals.data.join(" ")}`;
    else if (faults.length) reason += " The message under the data says why.";
    else if (!trouble && !waiting) reason = "Type, paste or upload the data, or load the example.";
    const ofErrors = refusals.settings.some(({ path }) => path.includes("sigmas"));
    refill(headline, waiting, () => [waiting ? "Working it out…" : "There is no TAC yet."]);
    refill(detail, reason, () => [
      reason,
      ofErrors &&
        button("Reset the what-if errors", () => season.edit({ sigmas: {} }), { class: "quiet" }),
    ]);
  }

  return {
    element: h("div", { class: "season" }, title, body),
    update,
    state: () => state,
  };
}
