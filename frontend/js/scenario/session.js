/** @import { Draft, Fishery, Job, JobKind, Review, Scenario, View } from "../base/types.js" */
import {
  ApiError,
  getCalculation,
  getFishery,
  getReview,
  getScenario,
  RETRY_MS,
} from "../base/api.js";
import { boot, LoadError, load } from "../base/loading.js";
import { isOwned } from "../base/owned.js";
import { keep, recall } from "../base/storage.js";
import {
  CIRCUMSTANCES_PAGE,
  fisheryNamedIn,
  pack,
  readAddress,
  SEASON_PAGE,
  unpackDraft,
  writeAddress,
} from "./address.js";
import { startingDraft, withLetters, withMeasures, withStart } from "./draft.js";
import { Jobs, jobsIn } from "./jobs.js";
import { rememberFishery } from "./known-fisheries.js";
import { rememberScenario } from "./recent.js";

const UNDO_STEPS = 100;
const draftKey = (/** @type {string} */ fishery) => `plimsoll.draft.${fishery}`;
/** Key presses on one control that come this close together are one step of Back. */
export const SAME_GESTURE_MS = 700;
const NO_CALCULATION =
  "This server has no saved calculation at that link. Check that all of it was copied. What is shown instead is not that calculation.";
const NO_FISHERY =
  "This server has no fishery at that link. Check that all of it was copied, or import the fishery's file. A built-in fishery is shown instead.";
const NO_REVIEW =
  "This server has no recorded finding at that link. Check that all of it was copied.";

/** @typedef {{draft: Draft, view: View}} Step */

/** What this tab is working on, kept in step with its address. */
export class Session {
  /** Those that this tab has fetched. @type {Map<string, Fishery>} */
  #fisheries = new Map();
  /** Null until a page has needed it. @type {import("./season.js").Season | null} */
  season = null;
  /** Opens the Share dialog. */
  share = () => {};
  /** The drafts before and after this one, each with its studies. @type {Record<"undo" | "redo", Step[]>} */
  steps = { undo: [], redo: [] };
  /** The draft as it was before the gesture in progress. @type {Step | null} */
  #settled = null;
  /** @type {{fishery: Fishery, draft: Draft, saved: Scenario | null} | null} */
  #work = null;
  /** @type {View} */
  view = {};
  /** The saved scenario that is open, or that the draft was begun from. @type {Scenario | null} */
  origin = null;
  /** The recorded finding that is open, with its scenario as the work. @type {Review | null} */
  review = null;
  /** Whether another address is being fetched. */
  arriving = false;
  /** Whether a slider is being held. */
  dragging = false;
  /** Something to tell the user about the address that they opened. */
  notice = "";
  /** Why the address cannot be opened yet. */
  outage = "";
  #gesture = { name: "", time: 0 };
  #openings = 0;
  /** What the server said of something in this address that has been deleted. */
  #deleted = "";
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.jobs = new Jobs(onChange);
  }

  /** The season's calculation, turned to a fishery. */
  async loadSeason(/** @type {Pick<Fishery, "id" | "name">} */ fishery = this.work.fishery) {
    const { Season } = await load("shared", () => import("./season.js"));
    this.season ??= new Season(this.#onChange, () => this.look({}));
    await this.season.include(fishery);
    return this.season;
  }

  /** Whether the page in view is about a season's calculation, not the comparison. */
  get inSeason() {
    return this.view.page === SEASON_PAGE;
  }

  /** The recorded finding, if it is what the page in view shows. */
  get reviewInView() {
    return this.view.page === CIRCUMSTANCES_PAGE ? this.review : null;
  }

  /** Draw again, after something has arrived. */
  refresh() {
    this.#onChange();
  }

  get ready() {
    return this.#work !== null;
  }

  get work() {
    if (!this.#work) throw new Error("No address has been opened yet.");
    return this.#work;
  }

  /** The candidate that the controls edit. */
  get selected() {
    const { candidates } = this.work.draft;
    return candidates.find(({ letter }) => letter === this.view.candidate) ?? candidates[0];
  }

  /**
   * The job of this kind that the address names, once the server has described it.
   * @template {JobKind} Kind
   * @param {Kind} kind
   */
  job(kind) {
    const job = this.jobs.get(this.view[kind]);
    const fits = job?.kind === kind && job.request.fishery === this.work.draft.fishery;
    return fits ? /** @type {Job<Kind>} */ (/** @type {unknown} */ (job)) : null;
  }

  /** Take the state from the address, trying again for as long as the server is away. */
  async open() {
    const opening = ++this.#openings;
    this.arriving = true;
    if (this.ready) this.#onChange();
    this.#deleted = "";
    const { scenarioId, calculationId, reviewId, fisheryId, packedDraft, view } =
      readAddress(location);
    try {
      const review = reviewId ? await this.#ifKnown(getReview(reviewId)) : null;
      const savedId = review?.request.scenario ?? scenarioId;
      const saved = savedId ? await this.#scenario(savedId) : null;
      const calculation = calculationId ? await this.#ifKnown(getCalculation(calculationId)) : null;
      const named = saved?.spec.fishery ?? fisheryId ?? fisheryNamedIn(packedDraft);
      const keepsWork = calculationId !== null && this.ready;
      const fishery = await this.#fishery(named ?? calculation?.request.fishery);
      const fallback = fishery ?? saved?.fishery ?? (await this.#fishery(boot.fisheries[0].id));
      if (!fallback) throw new ApiError(0, [{ msg: NO_FISHERY }]);
      if (calculation || this.season)
        await this.loadSeason(keepsWork && !fishery ? undefined : fallback);
      if (opening !== this.#openings) return;
      if (fishery && !boot.fisheries.some(({ id }) => id === fishery.id)) rememberFishery(fishery);
      if (fallback.id !== this.#work?.fishery.id) this.steps = { undo: [], redo: [] };
      // A calculation's link says nothing of the comparison, so the one in hand stays.
      this.view = keepsWork ? { ...this.view, ...view } : view;
      if (!keepsWork) this.origin = saved;
      this.season?.show(calculation);
      this.review = review;
      this.dragging = false;
      this.outage = "";
      this.#gesture.name = "";
      if (saved) this.#showSaved(saved);
      else if (!keepsWork) this.#showDraft(packedDraft, scenarioId !== null, fallback);
      this.#settled = { draft: this.work.draft, view: jobsIn(this.view) };
      if (named && !saved && !fishery) this.notice = NO_FISHERY;
      if (calculationId) this.notice = calculation ? "" : NO_CALCULATION;
      if (review) {
        const { id, title, created_at, findings } = review;
        rememberScenario({ id, title, created_at, fishery: findings.fishery, kind: "review" });
      } else if (reviewId) this.notice = NO_REVIEW;
      if (this.#deleted && review)
        this.notice = `${this.#deleted} The finding that was made on it keeps its own figures.`;
      else if (this.#deleted)
        this.notice = `${this.#deleted} ${saved ? "This link keeps its figures, but cannot be rerun." : "What is shown is something else."}`;
    } catch (error) {
      if (!(error instanceof ApiError || error instanceof LoadError)) throw error;
      this.outage = error.message;
      setTimeout(() => opening === this.#openings && this.open(), RETRY_MS);
    }
    this.arriving = false;
    this.#onChange();
  }

  /**
   * What a link holds, or null if this server has no such link.
   * @template Saved
   * @param {Promise<Saved>} asked
   */
  async #ifKnown(asked) {
    try {
      return await asked;
    } catch (error) {
      if (!(error instanceof ApiError && [404, 410, 422].includes(error.status))) throw error;
      if (error.status === 410) this.#deleted = error.message;
      return null;
    }
  }

  /** @param {string} id */
  async #scenario(id) {
    return this.origin?.id === id ? this.origin : this.#ifKnown(getScenario(id));
  }

  /** @param {string | null} [id] */
  async #fishery(id) {
    const fishery = id ? (this.#fisheries.get(id) ?? (await this.#ifKnown(getFishery(id)))) : null;
    if (fishery) this.#fisheries.set(fishery.id, fishery);
    return fishery;
  }

  /** @param {Scenario} saved */
  #showSaved(saved) {
    const { id, title, created_at, fishery } = saved;
    rememberScenario({ id, title, created_at, fishery: fishery.name });
    this.#work = { fishery, draft: withLetters(saved.spec), saved };
    // With their ids in the view, the link's jobs stay on show in a draft that is begun from it.
    this.view = { ...this.jobs.adopt(saved), ...this.view };
    this.notice = "";
  }

  /**
   * @param {string | undefined} packed
   * @param {boolean} linkIsUnknown
   * @param {Fishery} fishery
   */
  #showDraft(packed, linkIsUnknown, fishery) {
    const unpacked = packed === undefined ? null : unpackDraft(packed, fishery);
    const draft = withStart(unpacked ?? startingDraft(fishery), fishery);
    this.#work = { fishery: withMeasures(fishery, draft), draft, saved: null };
    const advice = "Check that all of it was copied. The starting comparison is shown instead.";
    if (linkIsUnknown) this.notice = `This server has no saved scenario at that link. ${advice}`;
    else if (packed !== undefined && !unpacked) {
      this.notice = `The settings in that address could not be read. ${advice}`;
    } else this.notice = "";
  }

  /** Turn to another fishery, as it was last left in this browser. @param {string} id */
  switchTo(id) {
    const { draft, saved } = this.work;
    const left = new URLSearchParams(writeAddress({ view: jobsIn(this.view) }).slice(2));
    // Someone else's link must not replace this person's own draft.
    if (!saved || isOwned(saved.id)) keep(draftKey(draft.fishery), `${left}&draft=${pack(draft)}`);
    const kept = recall(draftKey(id));
    const page = `page=${this.view.page ?? "explore"}`;
    return this.visit(`/f/${encodeURIComponent(id)}#${page}${kept ? `&${kept}` : ""}`);
  }

  /** @param {"undo" | "redo"} way */
  travel(way) {
    const step = this.steps[way].pop();
    if (!step || !this.#settled) return;
    this.steps[way === "undo" ? "redo" : "undo"].push(this.#settled);
    this.#settled = step;
    this.edit(step.draft, { view: step.view });
  }

  /**
   * Change the settings. A saved scenario is left as it is, and a new draft begins.
   * @param {Draft} draft
   * @param {{live?: boolean, gesture?: string, view?: View, amends?: boolean}} [how]
   *   One that `amends` is part of the last step of Back.
   */
  edit(draft, { live = false, gesture = "", view = {}, amends = false } = {}) {
    const fishery = this.#fisheries.get(draft.fishery) ?? this.work.fishery;
    const started = withStart(draft, fishery);
    if (draft.first_year && started.first_year !== draft.first_year) {
      this.notice = `That rule cannot take over before ${started.first_year}, so every candidate now starts then.`;
    }
    this.#work = { fishery: withMeasures(fishery, started), draft: started, saved: null };
    this.review = null;
    this.view = { ...this.view, ...view };
    this.dragging = live;
    if (!live) this.#settle(this.#record(gesture, amends) || amends);
    this.#onChange();
  }

  /**
   * Change what is looked at. A saved scenario stays open.
   * @param {View} view
   */
  look(view) {
    this.view = { ...this.view, ...view };
    this.#record("");
    this.#onChange();
  }

  /**
   * The settings that reach an objective's deadline. It says so if they differ from the draft's.
   * @param {{name: string, first_year?: number | null, years?: number | null}} objective
   */
  periodFor({ name, first_year, years }) {
    const { draft, fishery } = this.work;
    const [start, length] = [draft.first_year ?? fishery.first_year, draft.years ?? fishery.years];
    if ((first_year ?? start) !== start || (years ?? length) !== length) {
      this.notice = `For “${name}”, every candidate now runs for ${years ?? length} years from ${first_year ?? start}. Simulation settings, on Explore, changes that.`;
    }
    return { ...(first_year && { first_year }), ...(years && { years }) };
  }

  /** @param {string} notice */
  notify(notice) {
    this.notice = notice;
    this.#onChange();
  }

  /**
   * Go to another address of this application without loading the page again.
   * @param {string} address
   */
  visit(address) {
    history.pushState(null, "", address);
    return this.open();
  }

  /**
   * The address of the present work under another view.
   * @param {View} [change]
   */
  address(change = {}) {
    const { draft, saved } = this.work;
    const view = { ...this.view, ...change };
    if (this.review && view.page === CIRCUMSTANCES_PAGE) return `/e/${this.review.id}`;
    const calculationId = view.page === SEASON_PAGE ? this.season?.saved?.id : undefined;
    if (calculationId) return writeAddress({ calculationId, view });
    return writeAddress(saved ? { scenarioId: saved.id, view } : { draft, view });
  }

  /** @param {boolean} continues Whether this is more of the last change. */
  #settle(continues) {
    const [before, { draft }] = [this.#settled, this.work];
    this.#settled = { draft, view: jobsIn(this.view) };
    if (!before || continues || JSON.stringify(before) === JSON.stringify(this.#settled)) return;
    this.steps = { undo: [...this.steps.undo.slice(-UNDO_STEPS), before], redo: [] };
  }

  /** @param {string} gesture @returns {boolean} Whether it carried on the last gesture. */
  #record(gesture, amends = false) {
    // What the user has just done outranks an address that is still loading.
    this.#openings++;
    this.arriving = false;
    this.outage = "";
    const address = this.address();
    if (address === location.pathname + location.hash) return false;
    const time = performance.now();
    const continues =
      gesture !== "" &&
      gesture === this.#gesture.name &&
      time - this.#gesture.time < SAME_GESTURE_MS;
    this.#gesture = { name: gesture, time };
    try {
      history[continues || amends ? "replaceState" : "pushState"](null, "", address);
    } catch {
      // Safari refuses more than 100 changes in 10 s, which a held arrow key can reach.
      setTimeout(() => this.#record(gesture), RETRY_MS);
    }
    return continues;
  }
}
