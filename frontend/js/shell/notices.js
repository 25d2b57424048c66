/** @import { Component } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { deleteButton } from "../controls/delete-button.js";
import { button, h, refill } from "../dom.js";
import { formatDate } from "../format.js";
import { filesMenu } from "../report/files-menu.js";
import { problemInWords } from "../state/problems.js";
import { outOfDate } from "../views/provenance.js";

/**
 * Says that the results are saved ones. It stays in place once a draft is begun from them, so
 * that the page does not move under a slider that is being dragged.
 * @param {Session} session
 * @returns {Component}
 */
export function savedBanner(session) {
  const element = h("section", { class: "banner", "aria-label": "Saved link" });
  return {
    element,
    update({ dragging }) {
      const { inSeason, season } = session;
      const { origin } = inSeason ? season : session;
      const { saved } = inSeason ? season : session.work;
      element.hidden = !origin || session.reviewInView !== null;
      if (!origin) return;
      element.style.height = dragging ? `${element.offsetHeight}px` : "";
      const [title, when] = [origin.title || "Untitled", formatDate(origin.created_at)];
      const rerun = () => (inSeason ? season.edit({}) : session.edit(session.work.draft));
      const [tag, text, action] = saved
        ? [
            "Saved result",
            `Saved ${when} with engine ${origin.engine_version}. ${"rerun_differs" in origin && origin.rerun_differs ? "The engine has been corrected since, so a rerun would differ." : "Changing anything starts a new draft."}`,
            button("Rerun", rerun, { "data-key": "action" }),
          ]
        : [
            "New draft",
            "A draft is worked out afresh. The saved link has not changed.",
            button("Back to saved", () => session.visit(`/${inSeason ? "c" : "s"}/${origin.id}`), {
              "data-key": "action",
            }),
          ];
      const scenario = inSeason ? null : session.work.saved;
      refill(element, [origin.id, tag], () => [
        h(
          "p",
          {},
          h("span", { class: "tag" }, tag),
          " ",
          h("strong", {}, title),
          " ",
          h("span", { class: "subtitle" }, text),
          scenario?.imported && h("span", { class: "import-note" }, scenario.imported.note),
        ),
        scenario && filesMenu(scenario.id),
        saved && deleteButton(origin.id, title, () => location.reload()),
        action,
      ]);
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
            button("Dismiss", () => session.dismissNotice()),
          ),
      ]);
    },
  };
}
