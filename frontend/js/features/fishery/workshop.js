/** @import { Session } from "../../scenario/session.js" */
/** @import { FitInputs, Project, Refusal } from "./types.js" */
import { isOwned, keepAsParts } from "../../base/owned.js";
import { keep, recall } from "../../base/storage.js";
import { rememberFishery } from "../../scenario/known-fisheries.js";
import { saveFishery } from "./api.js";

const KEY = "plimsoll.own-fishery";

/** @type {Project} */
export const BLANK = {
  method: "production",
  sheet: {},
  roles: {},
  questions: [],
  findings: [],
  sample: "",
  typed: {},
  sectors: [],
  jobs: {},
  saved: null,
  copy: null,
};

/** The fishery in progress. Its data are too long for an address, so the browser keeps it. */
export class Workshop {
  /** @type {Project} */
  project = { ...BLANK, .../** @type {object} */ (recall(KEY)) };
  /** What Undo goes back to. @type {Partial<Project> | null} */
  earlier = null;
  /** Why the last fit or build was not started. @type {Refusal[]} */
  refusals = [];
  /** Whether the work would survive a reload. */
  kept = true;

  /**
   * @param {Session} session
   * @param {FitInputs} inputs
   */
  constructor(session, inputs) {
    this.session = session;
    this.inputs = inputs;
  }

  /**
   * @param {Partial<Project>} change
   * @param {{undoable?: boolean}} [how]
   */
  edit(change, { undoable = false } = {}) {
    const replaced = Object.entries(this.project).filter(([name]) => name in change);
    if (undoable) this.earlier = Object.fromEntries(replaced);
    this.project = { ...this.project, ...change };
    this.refusals = [];
    this.kept = keep(KEY, this.project);
    this.session.refresh();
  }

  /** Undoing can be undone, so work done since is never lost. */
  undo() {
    if (this.earlier) this.edit(this.earlier, { undoable: true });
  }

  /** @param {Refusal[]} refusals */
  refuse(refusals) {
    this.refusals = refusals;
    this.session.refresh();
  }

  /** @param {"data" | "fit" | "set" | "edit"} step */
  go(step) {
    this.session.look({ step });
    scrollTo(0, 0);
    document.querySelector("main")?.focus({ preventScroll: true });
  }

  /**
   * Saves what a job built. It and the jobs that led to it are deleted with the fishery.
   * @param {Parameters<typeof saveFishery>[0]} file
   * @param {string} job
   * @param {(string | undefined)[]} earlierJobs
   */
  async saveFrom(file, job, ...earlierJobs) {
    const saved = await saveFishery(file);
    rememberFishery({ id: saved.id, name: file.definition.name });
    keepAsParts(saved.id, [job, ...earlierJobs]);
    this.edit({ saved: { ...saved, job } });
  }

  /** The fishery that was saved from a job, unless it has been deleted. @param {string} [job] */
  savedFrom(job) {
    const { saved } = this.project;
    return saved && saved.job === job && (!this.kept || isOwned(saved.id)) ? saved : null;
  }
}
