/** @import { Component } from "../base/types.js" */
/** @import { Session } from "../scenario/session.js" */
import { button, h, refill } from "../base/dom.js";
import { load } from "../base/loading.js";
import { problemInWords } from "../scenario/problems.js";
import { outOfDate } from "../scenario/provenance.js";
import { awaitedPart } from "../widgets/awaited.js";

/**
 * The banner of a saved link, which a fresh page never loads.
 * @param {Session} session
 * @returns {Component}
 */
export function savedBanner(session) {
  const { element, update } = awaitedPart(
    async () => (await load("shared", () => import("./saved-banner.js"))).savedBanner(session),
    () => session.refresh(),
  );
  return {
    element,
    update(scene) {
      const origin = session.inSeason ? session.season?.origin : session.origin;
      element.hidden = !origin || session.reviewInView !== null;
      if (!element.hidden) update(scene);
    },
  };
}

/**
 * Trouble, floating over the page so that nothing moves when it comes and goes.
 * @param {Session} session
 * @returns {Component}
 */
export function troubleNotice(session) {
  const element = h("div", { class: "trouble", role: "alert" });
  return {
    element,
    update(scene) {
      const { results } = scene;
      const outage = results.outage ?? session.outage;
      const refusals = results.problems.map(
        (problem) =>
          (problem.letter ? `Candidate ${problem.letter}: ` : "") + problemInWords(problem, scene),
      );
      const stale = outOfDate(results) && results.outcomes.length > 0;
      const lead = stale ? "These results are out of date. " : "";
      refill(element, [outage, refusals, stale, session.notice], () => [
        outage &&
          h(
            "p",
            {},
            h("strong", {}, `${outage} `),
            lead,
            "Your settings are kept, and Plimsoll will keep trying.",
          ),
        !outage &&
          refusals.length > 0 &&
          h("p", {}, h("strong", {}, lead), [...new Set(refusals)].slice(0, 3).join(" ")),
        session.notice &&
          h(
            "p",
            {},
            h("span", {}, session.notice),
            button("Dismiss", () => session.notify("")),
          ),
      ]);
    },
  };
}
