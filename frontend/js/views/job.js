/** @import { Job, JobKind, Rule, Scene } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { ApiError, cancelJob, startJob } from "../api.js";
import { button, h, setText } from "../dom.js";
import { capitalise } from "../format.js";
import { modelWeights, withLetters } from "../state/draft.js";
import { changesSince, sameFutures } from "../state/job-match.js";
import { isUnfinished, JOB_NOUNS } from "../state/jobs.js";
import { allParameters, withLabels } from "../state/problems.js";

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
  const bar = h("progress", { max: 1, "aria-label": `Progress of the ${noun}` });
  const running = h("div", { class: "running" }, bar, button("Cancel", cancel));
  const status = h("p", { role: "status", tabindex: -1 });
  const error = h("p", { class: "error", role: "alert" });
  const stale = h("p", { class: "warnings stale" });
  const element = h("div", { class: "job" }, running, status, error, stale);
  const labelled = (/** @type {string} */ message) =>
    withLabels(message, allParameters(session.work.fishery));
  let starting = false;
  /** A request of ours that failed, and the job that was on show then. */
  let refusal = { text: "", id: session.view[kind] };

  /**
   * @param {string} lead
   * @param {() => Promise<unknown>} request
   */
  async function attempt(lead, request) {
    let text = "";
    try {
      await request();
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      text = `${lead} ${labelled(failure.message)}`;
    }
    refusal = { text, id: session.view[kind] };
    return !text;
  }

  async function cancel() {
    const id = session.view[kind];
    if (id) await attempt("Not cancelled.", () => cancelJob(id));
    status.focus({ preventScroll: true });
    showProgress();
  }

  /**
   * Run the job on the draft, in place of any that is still running.
   * @param {object} fields What to ask beyond the draft.
   * @returns {Promise<Job<Kind> | null>} The job, once it has ended, if it is still on show.
   */
  async function start(fields) {
    if (starting) return null;
    starting = true;
    showProgress();
    const earlier = session.job(kind);
    let id = "";
    const started = await attempt("Not started.", async () => {
      if (earlier && isUnfinished(earlier)) await cancelJob(earlier.id);
      ({ id } = await startJob(kind, { ...session.work.draft, ...fields }));
    });
    starting = false;
    if (started) session.edit(session.work.draft, { view: { [kind]: id } });
    showProgress();
    element.scrollIntoView({ block: "nearest" });
    await session.jobs.follow(id);
    return session.view[kind] === id ? session.job(kind) : null;
  }

  function showProgress() {
    const id = session.view[kind];
    const [job, trouble] = [session.job(kind), session.jobs.trouble(id)];
    const unheard = Boolean(id) && !session.jobs.get(id);
    const lost = trouble && !trouble.passing;
    const busy = starting || (!lost && (job ? isUnfinished(job) : unheard));
    element.dataset.status = starting ? "starting" : (job?.status ?? "none");
    running.hidden = !busy;
    bar.value = starting ? 0 : (job?.progress ?? 0);

    let words = "";
    if (trouble?.passing) words = `${trouble.message} Plimsoll will keep asking about the ${noun}.`;
    else if (busy) words = job?.status === "queued" ? "Waiting its turn…" : "Working…";
    else if (job?.status === "cancelled") words = `The ${noun} was cancelled.`;
    else if (job?.status === "done") words = `The ${noun} has finished.`;
    setText(status, words);
    status.className = !busy && job?.status === "done" ? "visually-hidden" : "";

    const problems = [
      refusal.id === id && refusal.text,
      lost && `The ${noun} in this address cannot be shown. ${trouble.message} Run it again.`,
      job?.status === "failed" && `The ${noun} failed. ${labelled(job.error ?? "")}`,
    ];
    setText(error, starting ? "" : problems.find(Boolean) || "");
  }

  return {
    element,
    start,
    /**
     * @param {Pick<Scene, "draft" | "fishery">} scene
     * @param {Rule[]} [found] Rules from the job's result, which the draft may have taken up.
     */
    update({ draft, fishery }, found = []) {
      showProgress();
      const job = session.job(kind);
      const changes = job?.result
        ? changesSince(withLetters(job.request), draft, fishery, found)
        : [];
      stale.hidden = changes.length === 0;
      const since = `${capitalise(changes.join("; "))}.`;
      setText(
        stale,
        `This ${noun} no longer matches your draft. ${since} Run it again to catch up.`,
      );
    },
  };
}
