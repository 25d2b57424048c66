/** @import { Scene, StandalonePage } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { ApiError, RETRY_MS } from "../api.js";
import { seasonData } from "../controls/season-data.js";
import { seasonSettings } from "../controls/season-settings.js";
import { button, h, refill, setText } from "../dom.js";
import { placeRefusals } from "../state/problems.js";
import { dataNote, isIllustrative } from "../state/season-draft.js";
import { limitSentence, raisedFlags, tacSentence } from "../views/season-headline.js";
import { seasonResult } from "../views/season-result.js";

/**
 * This season's TAC, from a procedure and the user's own data.
 * @param {Session} session
 * @returns {StandalonePage}
 */
export function seasonPage(session) {
  const { season } = session;
  const [settings, data, result] = [
    seasonSettings(season),
    seasonData(season),
    seasonResult(season),
  ];
  const headline = h("p", { class: "headline" });
  const detail = h("p", { class: "detail" });
  const loading = h("p", { class: "empty", role: "status" }, "Loading…");
  const body = h(
    "div",
    { class: "explore", hidden: true },
    h("div", { class: "summary", role: "status" }, headline, detail),
    settings.element,
    h("div", { class: "stack" }, data.element, result.element),
  );
  const title = h("h1", { class: "visually-hidden" }, "Season's TAC");
  /** @type {ReturnType<StandalonePage["state"]>} */
  let state = "coming";

  async function load() {
    try {
      await season.load();
      session.refresh();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      setText(loading, `${error.message} Plimsoll will keep trying.`);
      setTimeout(load, RETRY_MS);
    }
  }

  /** @param {Scene} scene */
  function update(scene) {
    if (!season.procedures.length) return;
    [loading.hidden, body.hidden] = [true, false];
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
    else if (faults.length || refusals.data.length)
      reason += " The message under the data says why.";
    else if (!trouble && !waiting) reason = "Type, paste or upload the data, or load the example.";
    const ofErrors = refusals.settings.some(({ path }) => path.includes("sigmas"));
    refill(headline, waiting, () => [waiting ? "Working it out…" : "There is no TAC yet."]);
    refill(detail, reason, () => [
      reason,
      ofErrors &&
        button("Reset the what-if errors", () => season.edit({ sigmas: {} }), { class: "quiet" }),
    ]);
  }

  load();
  return {
    element: h("div", { class: "season" }, title, loading, body),
    update,
    state: () => state,
  };
}
