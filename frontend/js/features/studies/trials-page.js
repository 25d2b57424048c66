/** @import { Fishery, Job, Page, Scene, Studies } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { fullLabel, isRisk } from "../../base/format.js";
import { findMeasure, leadingRisk, yardstickNote } from "../../base/measures.js";
import { unitOf } from "../../charts/differences.js";
import { withLetters } from "../../scenario/draft.js";
import { pageHead, smallPrint } from "../../scenario/provenance.js";
import { verdictWords } from "../../scenario/verdict-words.js";
import { measurePicker } from "../../widgets/measure-picker.js";
import { scroller } from "../../widgets/table.js";
import { jobPanel, sceneOfJob } from "./job-panel.js";
import { preliminaryReport } from "./preliminary.js";
import { trialName, trialsRows, trialsTable } from "./trials-table.js";

const PURPOSE =
  "What if things go wrong? Each trial changes the simulated world without telling the rule.";
const ASSUMED =
  "The size of each trial is assumed unless it is marked as published, and a trial says nothing about how likely it is.";

/**
 * Every candidate in every robustness trial.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function trialsPage(session, fishery) {
  const { trials: offered = [] } = fishery;
  const head = pageHead(session, "Robustness trials", PURPOSE);
  const job = jobPanel(session, "trials");
  const run = button("Run the trials", () => job.start({ trial: undefined }), { class: "primary" });
  const measures = measurePicker("Result", fishery, (tried) => session.look({ tried }));
  const box = scroller("Candidates in each trial");
  const reading = h("p", { class: "reading" });
  const failures = h("ul", { class: "error" });
  const warnings = h("ul", { class: "reading" });
  const warningFold = h(
    "details",
    { class: "more" },
    h("summary", {}, "What the rules ran into"),
    warnings,
  );
  let download = () => {};
  const grid = h(
    "section",
    { class: "card scoreboard trials" },
    h(
      "header",
      {},
      h("h2", {}, "Candidates in each trial"),
      h(
        "div",
        { class: "tools" },
        measures.element,
        button("Download CSV", () => download()),
      ),
    ),
    failures,
    box,
    reading,
    warningFold,
  );
  const verdict = verdictWords(session);
  verdict.element.classList.add("card");
  const preliminary = h("section", { class: "card preliminary" });
  const preview = h(
    "dl",
    { class: "card facts columns" },
    ...offered.map((trial) =>
      h("div", {}, h("dt", {}, ...trialName(trial)), h("dd", {}, trial.description)),
    ),
  );
  const starter = offered.length
    ? h(
        "div",
        { class: "tools" },
        run,
        h("p", {}, h("span", { class: "tag assumed" }, "Assumed"), ` ${ASSUMED}`),
      )
    : h(
        "p",
        { class: "card empty" },
        "No trials are described for this fishery. On a saved link, Rerun looks for newer ones.",
      );

  /**
   * @param {Job<"trials">} done
   * @param {Studies["trials"]["result"]} result
   * @param {Scene} scene
   */
  function show(done, { futures, candidates, trials: ids }, scene) {
    const asked = withLetters(done.request).candidates;
    const tried = candidates.map((candidate, at) => ({ ...candidate, letter: asked[at].letter }));
    const trials = offered.filter(({ id }) => ids.includes(id));
    const measure = findMeasure(fishery, scene.view.tried, leadingRisk(fishery).id);
    const data = { trials, tried, measure, futures };
    measures.update(measure);
    refill(box, [done.id, measure.id], () => [trialsTable(data)]);
    setText(
      reading,
      `Large numbers are ${isRisk(measure) ? "the risk" : "the middle future"}. Beneath is the average change from the reference set, future by future (${unitOf(measure)}). A cell is shaded only if that change is real, with a 95% interval that excludes zero, and more strongly the larger it is. “Reweighted” means that the trial changed the rule's weights, as its row says.${yardstickNote([measure], sceneOfJob(done, scene).results.run)}`,
    );
    refill(failures, done.id, () =>
      tried.map(
        ({ letter, error, reference }) =>
          error &&
          h("li", {}, `${letter} failed${reference ? " where it has no result" : ""}. ${error}`),
      ),
    );
    refill(warnings, done.id, () =>
      trials.flatMap(({ id, label }) => {
        const met = [...new Set(tried.flatMap((each) => each.trials[id]?.warnings ?? []))];
        return met.length ? [h("li", {}, h("strong", {}, `${label}. `), met.join(" "))] : [];
      }),
    );
    warningFold.hidden = !warnings.children.length;
    refill(preliminary, done.id, () => preliminaryReport(tried, fishery, futures));
    download = () =>
      downloadTable("trials", trialsRows(data), [
        `Robustness trials: ${fullLabel(measure)}`,
        ASSUMED,
        ...smallPrint(sceneOfJob(done, scene)),
      ]);
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      head.element,
      starter,
      job.element,
      preview,
      verdict.element,
      grid,
      preliminary,
    ),
    needs: () => ({ verdict: true }),
    update(scene) {
      const shown = session.job("trials");
      head.update(scene);
      job.update();
      if (shown?.result) show(shown, shown.result, scene);
      verdict.update(scene);
      grid.hidden = verdict.element.hidden = !shown?.result;
      preview.hidden = !grid.hidden || !offered.length;
      preliminary.hidden = grid.hidden || !preliminary.children.length;
    },
  };
}
