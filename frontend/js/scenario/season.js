/** @import { ApiError } from "../base/api.js" */
/** @import { Parameter, Rule, Advice, AdviceRequest, Calculation, Fault, Procedure, SeasonDraft } from "../base/types.js" */
import { advise, getProcedures } from "../base/api.js";
import { LatestAnswer } from "../base/latest-answer.js";
import { boot } from "../base/loading.js";
import { keep, recall } from "../base/storage.js";
import { declaredBy } from "./draft.js";
import { rememberScenario } from "./recent.js";
import { columnsOf, exampleDraft, hasOwnData, requestOf, savedDraft } from "./season-draft.js";

const CHOSEN_KEY = "plimsoll.season";
/** On the way to 0.5 a cell holds 0, which is not worth refusing. */
const TYPING_PAUSE_MS = 350;
const UNDO_STEPS = 5;

/**
 * The season's calculation that this tab is working on. Data are too long for an address, so the
 * browser keeps a draft for each procedure.
 */
export class Season {
  /** The chosen fishery's. @type {Procedure[]} */
  offered = [];
  /** Those, and every published one, which a saved calculation may be of. @type {Procedure[]} */
  procedures = [];
  /** The saved calculation that is on show. @type {Calculation | null} */
  saved = null;
  /** That one, or the one that the draft was begun from. @type {Calculation | null} */
  origin = null;
  /** Whether the draft would survive a reload. */
  kept = true;
  #fishery = "";
  /** A procedure's id. */
  #chosen = "";
  /** By procedure: its draft, then what Undo goes back to. @type {Map<string, SeasonDraft[]>} */
  #drafts = new Map();
  #typing = 0;
  #adviser;
  #onChange;
  #onLeaveSaved;

  /**
   * @param {() => void} onChange
   * @param {() => void} onLeaveSaved Should take the saved link out of the address.
   */
  constructor(onChange, onLeaveSaved) {
    this.#onChange = onChange;
    this.#onLeaveSaved = onLeaveSaved;
    this.#adviser = new LatestAnswer(advise, onChange);
  }

  /**
   * Offer a fishery's published procedures, and one for each other kind of rule that it can feed.
   * Every draft is kept.
   * @param {{id: string, name: string}} fishery
   */
  async include({ id, name }) {
    if (id === this.#fishery) return;
    const isBuiltIn = boot.fisheries.some((each) => each.id === id);
    const deleted = (/** @type {ApiError} */ error) => (error.passing ? Promise.reject(error) : []);
    const [published, general] = await Promise.all([
      getProcedures(),
      getProcedures(id).catch(deleted),
    ]);
    const its = published.filter((each) => isBuiltIn && each.fishery_name === name);
    const others = general.filter(({ rule }) => its.every((each) => each.rule.kind !== rule.kind));
    this.offered = [...its, ...others.map((procedure) => ({ ...procedure, own: true }))];
    this.procedures = [...new Set([...this.offered, ...published])];
    this.#fishery = id;
    const kept = [recall(CHOSEN_KEY), recall(`${CHOSEN_KEY}-in.${id}`)];
    this.#chosen = String(kept.find((each) => this.offered.some((p) => p.id === each)));
    this.#adviser.forget();
  }

  /** @param {Calculation | null} saved */
  show(saved) {
    this.saved = saved;
    this.origin = saved;
    if (!saved) return;
    const { id, title, created_at, advice, request } = saved;
    this.#adviser.forget();
    // What stays on show until the first change to it has been worked out.
    this.#adviser.answer = { question: request, reply: advice };
    const fishery = `TAC for ${advice.year}, ${saved.description.title}`;
    rememberScenario({ id, title, created_at, fishery, kind: "calculation" });
  }

  /** A saved calculation is described as it was then. @returns {Procedure} */
  get procedure() {
    const { procedures, saved } = this;
    if (!saved) {
      return procedures.find(({ id }) => id === this.#chosen) ?? this.offered[0] ?? procedures[0];
    }
    const alike = procedures.filter(({ rule }) => rule.kind === saved.request.rule.kind);
    const today =
      alike.find(({ id }) => id === saved.request.procedure) ?? alike[0] ?? procedures[0];
    const others = saved.inputs.filter(({ id }) => !today.inputs.some((each) => each.id === id));
    return { ...today, description: saved.description, inputs: [...today.inputs, ...others] };
  }

  get draft() {
    const { saved, procedure } = this;
    return saved ? savedDraft(saved, procedure.id) : this.#history(procedure)[0];
  }

  get columns() {
    return columnsOf(this.draft, this.procedure.inputs);
  }

  get canUndo() {
    return !this.saved && this.#history(this.procedure).length > 1;
  }

  /** @param {Procedure} procedure */
  #history(procedure) {
    let drafts = this.#drafts.get(procedure.id);
    if (!drafts) {
      const stored = recall(`${CHOSEN_KEY}.${procedure.id}`);
      const fits = Array.isArray(stored) && stored[0]?.rule?.kind === procedure.rule.kind;
      drafts = fits ? stored : [exampleDraft(procedure)];
      this.#drafts.set(procedure.id, drafts);
    }
    return drafts;
  }

  /** @param {SeasonDraft[]} drafts */
  #store(drafts) {
    const wasSaved = this.saved !== null;
    this.saved = null;
    this.#chosen = drafts[0].procedure;
    this.#drafts.set(this.#chosen, drafts);
    const key = `${CHOSEN_KEY}.${this.#chosen}`;
    if (this.offered.includes(this.procedure))
      keep(`${CHOSEN_KEY}-in.${this.#fishery}`, this.#chosen);
    this.kept =
      keep(CHOSEN_KEY, this.#chosen) && (keep(key, drafts) || keep(key, drafts.slice(0, 1)));
    if (wasSaved) this.#onLeaveSaved();
    else this.#onChange();
  }

  /**
   * Change the draft. A saved calculation is left as it is, and a new draft begins.
   * @param {Partial<SeasonDraft>} change
   * @param {{typing?: boolean, undoable?: boolean}} [how]
   */
  edit(change, { typing = false, undoable = false } = {}) {
    clearTimeout(this.#typing);
    const resume = () => {
      this.#typing = 0;
      this.#onChange();
    };
    this.#typing = typing ? setTimeout(resume, TYPING_PAUSE_MS) : 0;
    const earlier = this.#history(this.procedure).slice(undoable || this.saved ? 0 : 1);
    this.#store([{ ...this.draft, ...change }, ...earlier.slice(0, UNDO_STEPS)]);
  }

  undo() {
    if (this.canUndo) this.#store(this.#history(this.procedure).slice(1));
  }

  /**
   * A user's data follow them to another procedure of the same fishery, unless it has its own.
   * @param {string} id
   */
  choose(id) {
    const next = this.procedures.find((procedure) => procedure.id === id);
    if (!next) return;
    const { sheet, note, year } = this.draft;
    const drafts = this.#history(next);
    const follows =
      next.fishery_name === this.procedure.fishery_name &&
      (hasOwnData(sheet) || this.saved) &&
      !hasOwnData(drafts[0].sheet);
    this.origin = null;
    this.#adviser.forget();
    this.#store(follows ? [{ ...drafts[0], sheet, note, year }, drafts[0]] : drafts);
  }

  /** Work out the TAC that a candidate's rule gives. @param {Rule} rule */
  use(rule) {
    const procedure = this.offered.find((each) => each.rule.kind === rule.kind);
    if (!procedure) return;
    this.choose(procedure.id);
    this.edit({ rule }, { undoable: true });
  }

  /** Go on a year, with this TAC and the rule's state among the data. @param {Advice} advice */
  startNext({ year, tac, carry }) {
    const sheet = { ...this.draft.sheet };
    for (const [id, value] of Object.entries({ tac, ...carry })) {
      const entry = { text: String(Number(value.toPrecision(10))), file: `the advice for ${year}` };
      sheet[id] = { ...sheet[id], [year]: entry };
    }
    this.edit({ sheet, year: year + 1 }, { undoable: true });
  }

  /**
   * The advice to show, which is asked for if the draft has changed.
   * @returns {{shown: {request: AdviceRequest, advice: Advice} | null, faults: Fault[], trouble: import("../base/api.js").ApiError | null, state: "current" | "coming" | "out-of-date"}}
   */
  outcome() {
    const nothing = { shown: null, faults: [], trouble: null };
    if (this.saved) return { ...nothing, shown: this.saved, state: "current" };
    const { draft, procedure } = this;
    const { request, faults } = requestOf(draft, procedure);
    const blank = !Object.keys(request.data).length && procedure.inputs.some((e) => e.required);
    if (!this.#typing && (faults.length || blank)) {
      this.#adviser.forget();
      return { ...nothing, faults, state: "current" };
    }

    const settled = !this.#typing && this.#adviser.ask(request);
    const { answer, trouble } = this.#adviser;
    if (trouble?.passing) return { ...nothing, trouble, state: "out-of-date" };
    const state = settled ? "current" : "coming";
    if (trouble) return { ...nothing, trouble, state };
    if (answer?.question.rule.formula)
      declaredBy.set(
        answer.question.rule.formula,
        /** @type {Parameter[]} */ (answer.reply.parameters),
      );
    const fits = answer?.question.rule.kind === draft.rule.kind;
    const shown = answer && fits ? { request: answer.question, advice: answer.reply } : null;
    return { ...nothing, shown, state };
  }
}
