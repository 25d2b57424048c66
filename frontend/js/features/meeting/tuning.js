/** @import { Job } from "../../base/types.js" */
/** @import { Room } from "./room.js" */
/** @import { Part, RoomScene } from "./types.js" */
import { cancelJob, startJob } from "../../base/api.js";
import { button, h, refill } from "../../base/dom.js";
import { formatClosely } from "../../base/format.js";
import { findMeasure } from "../../base/measures.js";
import { setTunedRule } from "../../scenario/draft.js";
import { isUnfinished } from "../../scenario/jobs.js";
import { targetForm } from "../../scenario/target-form.js";
import { candidateLabel, marks } from "../../widgets/candidates.js";
import { Bench } from "./bench.js";
import { sender } from "./forms.js";

/**
 * Tune the shortlist to one level. The room sees nothing until the facilitator uses the result.
 * @param {Room} room
 * @param {RoomScene} first
 * @returns {Part}
 */
export function tuningCard(room, first) {
  const { fishery } = first;
  const bench = new Bench(first, room.refresh);
  const { error, once } = sender("Not tuned.");
  const outcome = h("div", { class: "room-card", "aria-live": "polite" });
  const progress = h("progress", { "aria-label": "Progress of the tuning" });
  let scene = first;
  let tunedScenario = "";

  const form = targetForm(bench, fishery, (statistic, target, steady) =>
    once(async () => {
      const { draft, room: view } = scene;
      const { id } = await startJob("tuning", { ...draft, statistic, target, steady });
      tunedScenario = view.scenario;
      bench.view = { tuning: id };
      bench.jobs.follow(id);
    }),
  );

  /** @param {Job<"tuning">} job */
  async function use({ id, request, result }) {
    let { draft } = scene;
    const missed = [];
    for (const [at, candidate] of scene.draft.candidates.entries()) {
      const tuned = result?.candidates[at];
      if (tuned?.reached) draft = setTunedRule(draft, fishery, candidate, tuned.rule);
      else missed.push(candidate.letter);
    }
    const measure = findMeasure(fishery, request.statistic);
    const level = `${measure.label}, ${formatClosely(request.target, measure)}`;
    const except = missed.length ? ` Left as they were: ${missed.join(", ")}.` : "";
    await room.facilitate("PUT", "/shortlist", {
      candidates: draft.candidates,
      jobs: [id],
      note: `The shortlist was tuned to one level: ${level}.${except}`,
      keep_votes: false,
    });
  }

  /** @param {Job<"tuning">} job */
  function report(job) {
    if (isUnfinished(job)) return [progress, button("Cancel", () => once(() => cancelJob(job.id)))];
    if (!job.result) return [h("p", { class: "error" }, job.error ?? "The tuning was cancelled.")];
    const measure = findMeasure(fishery, job.request.statistic);
    const show = (/** @type {number} */ value) => formatClosely(value, measure);
    const rows = job.result.candidates.map((tuned, at) => {
      const { reached, achieved, reachable } = tuned;
      const why = reachable
        ? `Out of reach: it gives ${show(reachable.low)} to ${show(reachable.high)}.`
        : (tuned.error ?? tuned.message);
      return h(
        "li",
        {},
        h("div", {}, candidateLabel(scene.draft.candidates[at]), ...marks(tuned)),
        reached && achieved !== null
          ? `Reached ${show(achieved)}`
          : h("span", { class: "error" }, `${why} It stays as it is.`),
      );
    });
    const usable = job.result.candidates.some(({ reached }) => reached);
    return [
      h("h3", {}, `${measure.label}: target ${show(job.request.target)}`),
      h("ul", { class: "room-list" }, ...rows),
      usable && h("p", { class: "help" }, "The rules will change, so everyone votes again."),
      usable && button("Use the tuned rules", () => once(() => use(job)), { class: "primary" }),
    ];
  }

  return {
    element: h("section", { class: "card room-card" }, form.element, outcome, error),
    update(latest) {
      scene = latest;
      form.update(scene);
      // A tuning of an earlier shortlist would undo what has changed since.
      const job = tunedScenario === scene.room.scenario ? bench.job("tuning") : null;
      progress.value = job?.progress ?? 0;
      outcome.hidden = !job;
      refill(outcome, [job?.id, job?.status], () => (job ? report(job) : []));
    },
  };
}
