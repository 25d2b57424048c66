/** @import { Draft, Fishery, Job, JobKind, Review, Scenario, View } from "../types.js" */
import {
  ApiError,
  getCalculation,
  getFisheries,
  getReview,
  getScenario,
  RETRY_MS,
} from "../api.js";
import { getFishery } from "../own-fishery/api.js";
import { rememberFishery } from "../own-fishery/known.js";
import {
  CIRCUMSTANCES_PAGE,
  fisheryNamedIn,
  readAddress,
  SEASON_PAGE,
  unpackDraft,
  writeAddress,
} from "./address.js";
import { startingDraft, withLetters, withStart } from "./draft.js";
import { Jobs } from "./jobs.js";
import { rememberScenario } from "./recent.js";
import { Season } from "./season.js";

/** Key presses on one control that come this close together are one step of Back. */
const SAME_GESTURE_MS = 700;
const NO_CALCULATION =
  "This server has no saved calculation at that link. Check that all of it was copied. What is shown instead is not that calculation.";
const NO_FISHERY =
  "This server has no fishery at that link. Check that all of it was copied, or import the fishery's file. A built-in fishery is shown instead.";
const NO_REVIEW =
  "This server has no recorded finding at that link. Check that all of it was copied.";

/** What this tab is working on, kept in step with its address. */
export class Session {
  /** The built-in ones. @type {Fishery[]} */
  fisheries = [];
  /** The users' own that this tab has opened. @type {Fishery[]} */
  #own = [];
  /** @type {{fishery: Fishery, draft: Draft, saved: Scenario | null} | null} */
  #work = null;
  /** @type {View} */
  view = {};
  /** The saved scenario that is open, or that the draft was begun from. @type {Scenario | null} */
  origin = null;
  /** The recorded finding that is open, with its scenario as the work. @type {Review | null} */
  review = null;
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
    this.season = new Season(onChange, () => this.look({}));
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
    return fits ? /** @type {Job<Kind>} */ (job) : null;
  }

  /** Take the state from the address, trying again for as long as the server is away. */
  async open() {
    const opening = ++this.#openings;
    this.#deleted = "";
    const { scenarioId, calculationId, reviewId, fisheryId, packedDraft, view } =
      readAddress(location);
    try {
      if (!this.fisheries.length) this.fisheries = await getFisheries();
      const review = reviewId ? await this.#ifKnown(getReview(reviewId)) : null;
      const savedId = review?.request.scenario ?? scenarioId;
      const saved = savedId ? await this.#scenario(savedId) : null;
      const calculation = calculationId ? await this.#calculation(calculationId) : null;
      const named = saved?.spec.fishery ?? fisheryId ?? fisheryNamedIn(packedDraft);
      const fishery = await this.#fishery(named ?? calculation?.request.fishery);
      if (opening !== this.#openings) return;
      const isOwn = fishery && this.#own.includes(fishery);
      if (isOwn) rememberFishery(fishery);
      const arrives = fishery?.id !== this.#work?.fishery.id;
      if (fishery && arrives && (isOwn || fisheryId)) this.season.follow(fishery);
      // A calculation's link says nothing of the comparison, so the one in hand stays.
      const keepsWork = calculationId !== null && this.ready;
      this.view = keepsWork ? { ...this.view, ...view } : view;
      if (!keepsWork) this.origin = saved;
      this.season.show(calculation);
      this.review = review;
      this.dragging = false;
      this.outage = "";
      this.#gesture.name = "";
      if (saved) this.#showSaved(saved);
      else if (!keepsWork) this.#showDraft(packedDraft, scenarioId !== null, fishery);
      if (named && !saved && !fishery) this.notice = NO_FISHERY;
      if (calculationId) this.notice = calculation ? "" : NO_CALCULATION;
      if (review) {
        const { id, title, created_at, findings } = review;
        rememberScenario({ id, title, created_at, fishery: findings.fishery, kind: "review" });
      } else if (reviewId) this.notice = NO_REVIEW;
      if (this.#deleted) this.notice = `${this.#deleted} ${saved ? "This link keeps its figures, but cannot be rerun." : "What is shown is something else."}`;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.outage = error.message;
      setTimeout(() => opening === this.#openings && this.open(), RETRY_MS);
    }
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

  /** A user's own fishery is fetched, with its procedures. @param {string | null} [id] */
  async #fishery(id) {
    if (!id) return null;
    const held = this.#fisheryOf({ fishery: id });
    const fishery = held ?? (await this.#ifKnown(getFishery(id)));
    if (!fishery || this.fisheries.includes(fishery)) return fishery;
    await this.season.include(id);
    if (!this.#fisheryOf({ fishery: id })) this.#own.push(fishery);
    return this.#fisheryOf({ fishery: id }) ?? null;
  }

  /** @param {string} id */
  async #calculation(id) {
    const { season } = this;
    await season.load();
    return season.origin?.id === id ? season.origin : this.#ifKnown(getCalculation(id));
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
   * @param {Fishery | null} named
   */
  #showDraft(packed, linkIsUnknown, named) {
    const unpacked = packed === undefined || !named ? null : unpackDraft(packed, [named]);
    const draft = unpacked ?? startingDraft(named ?? this.fisheries[0]);
    const fishery = this.#fisheryOf(draft) ?? this.fisheries[0];
    this.#work = { fishery, draft: withStart(draft, fishery), saved: null };
    const advice = "Check that all of it was copied. The starting comparison is shown instead.";
    if (linkIsUnknown) this.notice = `This server has no saved scenario at that link. ${advice}`;
    else if (packed !== undefined && !unpacked) {
      this.notice = `The settings in that address could not be read. ${advice}`;
    } else this.notice = "";
  }

  /** @param {Pick<Draft, "fishery">} draft */
  #fisheryOf(draft) {
    return [...this.fisheries, ...this.#own].find(({ id }) => id === draft.fishery);
  }

  /**
   * Change the settings. A saved scenario is left as it is, and a new draft begins.
   * @param {Draft} draft
   * @param {{live?: boolean, gesture?: string, view?: View}} [how]
   */
  edit(draft, { live = false, gesture = "", view = {} } = {}) {
    const fishery = this.#fisheryOf(draft) ?? this.work.fishery;
    const started = withStart(draft, fishery);
    if (draft.fishery !== this.work.draft.fishery) {
      [this.origin, this.notice] = [null, ""];
      this.season.follow(fishery);
    }
    if (draft.first_year && started.first_year !== draft.first_year) {
      this.notice = `That rule cannot take over before ${started.first_year}, so every candidate now starts then.`;
    }
    this.#work = { fishery, draft: started, saved: null };
    this.review = null;
    this.view = { ...this.view, ...view };
    this.dragging = live;
    if (!live) this.#record(gesture);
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

  dismissNotice() {
    this.notice = "";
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
    const calculationId = view.page === SEASON_PAGE ? this.season.saved?.id : undefined;
    if (calculationId) return writeAddress({ calculationId, view });
    return writeAddress(saved ? { scenarioId: saved.id, view } : { draft, view });
  }

  /** @param {string} gesture */
  #record(gesture) {
    // What the user has just done outranks an address that is still loading.
    this.#openings++;
    this.outage = "";
    const address = this.address();
    if (address === location.pathname + location.hash) return;
    const time = performance.now();
    const continues =
      gesture && gesture === this.#gesture.name && time - this.#gesture.time < SAME_GESTURE_MS;
    this.#gesture = { name: gesture, time };
    try {
      history[continues ? "replaceState" : "pushState"](null, "", address);
    } catch {
      // Safari refuses more than 100 changes in 10 s, which a held arrow key can reach.
      setTimeout(() => this.#record(gesture), RETRY_MS);
    }
  }
}
