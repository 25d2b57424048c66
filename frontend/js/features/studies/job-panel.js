/** @import { Job, JobKind, Scene } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { ApiError, cancelJob, startJob } from "../../base/api.js";
import { capitalise } from "../../base/format.js";
import { withLabels } from "../../base/labels.js";
import { modelWeights, withLetters } from "../../scenario/draft.js";
import { changesSince, sameFutures } from "../../scenario/job-match.js";
import { jobStatus } from "../../scenario/job-status.js";
import { isUnfinished, JOB_NOUNS } from "../../scenario/jobs.js";
import { allParameters } from "../../scenario/problems.js";

/**
 * The scene as it was when a job was asked for, so that its downloads say what it rests on.
 * @param {Job} job
 * @param {Scene} scene
 * @returns {Scene}
 */
export function sceneOfJob({ request }, scene) {
  const { fishery } = scene;
  const { replicates = fishery.replicates, years = fishery.years } = request;
  const first_year = request.first_year ?? fishery.first_year;
  const run = {
    futures: replicates * modelWeights(request, fishery).filter(Boolean).length,
    first_year,
    last_year: first_year + years - 1,
    yardsticks: sameFutures(request, scene.draft, fishery) ? scene.results.run?.yardsticks : {},
  };
  const results = { ...scene.results, run, outcomes: [], current: true };
  return { ...scene, draft: withLetters(request), results };
}

/**
 * Starts a job and shows how it stands: progress and Cancel, why it failed, or that its result
 * no longer matches the draft.
 * @template {JobKind} Kind
 * @param {Session} session
 * @param {Kind} kind
 */
export function jobPanel(session, kind) {
  const noun = JOB_NOUNS[kind];
  const labelled = (/** @type {string} */ message) =>
    withLabels(message, allParameters(session.work.fishery));
  const panel = jobStatus(session.jobs, noun, labelled);
  let starting = false;
  /** Why the last one was not started, and the job that was on show then. */
  let refused = { text: "", id: session.view[kind] };

  /**
   * Run the job on the draft, in place of any that is still running.
   * @param {object} fields What to ask beyond the draft.
   * @returns {Promise<Job<Kind> | null>} The job, once it has ended, if it is still on show.
   */
  async function start(fields) {
    if (starting) return null;
    starting = true;
    update();
    const earlier = session.job(kind);
    let id = "";
    try {
      if (earlier && isUnfinished(earlier)) await cancelJob(earlier.id);
      ({ id } = await startJob(kind, { ...session.work.draft, ...fields }));
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      refused = { text: `Not started. ${labelled(failure.message)}`, id: session.view[kind] };
    }
    starting = false;
    if (id) session.edit(session.work.draft, { view: { [kind]: id } });
    update();
    panel.element.scrollIntoView({ block: "nearest" });
    await session.jobs.follow(id);
    return session.view[kind] === id ? session.job(kind) : null;
  }

  function update() {
    const [id, job, { draft, fishery }] = [session.view[kind], session.job(kind), session.work];
    const changes = capitalise(
      (job?.result
        ? changesSince(/** @type {Job} */ (/** @type {unknown} */ (job)), draft, fishery)
        : []
      ).join("; "),
    );
    const stale =
      changes && `This ${noun} no longer matches your draft. ${changes}. Run it again to catch up.`;
    panel.update({ id, starting, refusal: refused.id === id ? refused.text : "", stale });
  }

  return { element: panel.element, start, update };
}
