/** @import { Job, JobKind, Scenario, View } from "../base/types.js" */
import { ApiError, getJob, pause, RETRY_MS } from "../base/api.js";

export const JOB_NOUNS = { tuning: "tuning", frontier: "search", trials: "set of trials" };
/** The view holds a job's id under its kind. */
export const JOB_KINDS = /** @type {JobKind[]} */ (Object.keys(JOB_NOUNS));
/** @type {(view: View) => View} */
export const jobsIn = (view) => Object.fromEntries(JOB_KINDS.map((kind) => [kind, view[kind]]));
export const NO_JOBS = jobsIn({});

const POLL_MS = 200;

/** @param {Pick<Job, "status">} job */
export const isUnfinished = ({ status }) => status === "queued" || status === "running";

/** Follows jobs on the server until they end, through any time that it is away. */
export class Jobs {
  /** @type {Map<string, Job>} */
  #known = new Map();
  /** @type {Map<string, ApiError>} */
  #trouble = new Map();
  /** @type {Map<string, Promise<void>>} */
  #followed = new Map();
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  get(id = "") {
    return this.#known.get(id);
  }

  /** Why the last look at a job failed, if it did. */
  trouble(id = "") {
    return this.#trouble.get(id);
  }

  /**
   * Take the jobs that a link holds, which need no request.
   * @param {Scenario} scenario
   * @returns {View} Their ids.
   */
  adopt({ jobs = [] }) {
    for (const job of jobs) {
      this.#known.set(job.id, { ...job, status: "done", progress: 1, error: null });
      this.#followed.set(job.id, Promise.resolve());
      this.#trouble.delete(job.id);
    }
    return Object.fromEntries(jobs.map(({ kind, id }) => [kind, id]));
  }

  /** Resolves once the job has ended. @param {string | undefined} id */
  async follow(id) {
    if (!id) return;
    if (!this.#followed.has(id)) this.#followed.set(id, this.#poll(id));
    await this.#followed.get(id);
  }

  /** @param {string} id */
  async #poll(id) {
    for (let wait = POLL_MS; wait; await pause(wait)) {
      try {
        const job = await getJob(id);
        this.#known.set(id, job);
        this.#trouble.delete(id);
        wait = isUnfinished(job) ? POLL_MS : 0;
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        this.#trouble.set(id, error);
        wait = error.passing ? RETRY_MS : 0;
      }
      this.#onChange();
    }
  }
}
