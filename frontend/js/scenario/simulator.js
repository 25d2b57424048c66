/** @import { Candidate, CandidateResult, Difference, Draft, Needs, Problem, Results, Run, Scenario } from "../base/types.js" */
import { ApiError, pause, RETRY_MS, simulate } from "../base/api.js";
import { lettered, storedResults } from "./stored-results.js";

/** @typedef {{run: Run, result: CandidateResult}} Answer */

const CACHED_ANSWERS = 300;
const UNRANKED = { key: "", ranking: null, swings: null };
const UNJUDGED = { key: "", verdict: null };

/**
 * A candidate's result depends on its rule and the settings, never on its name, the others or
 * anyone's priorities.
 * @param {Draft} draft
 * @param {Candidate} candidate
 */
const keyOf = (draft, candidate) =>
  JSON.stringify({ ...draft, priorities: undefined, candidates: candidate.rule });

/** @param {Draft} draft */
const keyOfAll = (draft) =>
  draft.candidates
    .map((candidate) => candidate.letter + candidate.name + keyOf(draft, candidate))
    .join() + JSON.stringify(draft.priorities);

/**
 * Gets the results of a draft. One request is in flight at a time; when it ends, the next asks
 * for whatever the latest draft still lacks.
 */
export class Simulator {
  /** @type {Map<string, Answer>} */
  #answers = new Map();
  /** The last good answer under each letter, shown until a newer one comes. @type {Map<string, Answer>} */
  #shown = new Map();
  /** @type {Map<string, Omit<Problem, "letter">[]>} */
  #refusedRules = new Map();
  /** @type {{key: string, problems: Problem[]}} */
  #refusedDraft = { key: "", problems: [] };
  /** @type {{key: string, pairs: Difference[] | null}} */
  #differences = { key: "", pairs: null };
  /** @type {{key: string} & Pick<Results, "ranking" | "swings">} */
  #ranking = UNRANKED;
  /** @type {{key: string} & Pick<Results, "verdict">} */
  #verdict = UNJUDGED;
  /** @type {string | null} */
  #outage = null;
  #waiting = false;
  #fishery = "";
  #onChange;

  /** @param {() => void} onChange Called when there is something new; it should call `results`. */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * The best results to hand for a draft. What is missing is asked for.
   * @param {Draft} draft
   * @param {Needs} needs
   * @returns {Results}
   */
  results(draft, needs) {
    this.#forgetOthers(draft);
    const problems = this.#problems(draft);
    const refused = this.#refusedDraft.key === keyOfAll(draft);
    const lacking = draft.candidates.filter((candidate) => this.#lacks(draft, candidate, needs));
    const differences =
      Boolean(needs.differences) &&
      draft.candidates.length > 1 &&
      !problems.length &&
      this.#differences.key !== keyOfAll(draft);
    const ranking =
      Boolean(needs.priorities) && !problems.length && this.#ranking.key !== keyOfAll(draft);
    const verdict =
      Boolean(needs.verdict) && !problems.length && this.#verdict.key !== keyOfAll(draft);
    const asked = differences || ranking || verdict ? draft.candidates : lacking;
    const priorities = ranking ? needs.priorities : undefined;
    if (!this.#waiting && !refused) {
      if (asked.length) this.#ask(draft, asked, { ...needs, differences, priorities, verdict });
      else this.#outage = null;
    }

    const outcomes = [];
    let run = null;
    for (const candidate of draft.candidates) {
      const { letter, name } = candidate;
      const fresh = this.#answers.get(keyOf(draft, candidate));
      const answer = fresh ?? this.#shown.get(letter);
      if (!answer) continue;
      this.#shown.set(letter, answer);
      if (fresh || !run) run = answer.run;
      outcomes.push({ ...answer.result, letter, name });
    }
    return {
      run,
      outcomes,
      differences: this.#differences.key === keyOfAll(draft) ? this.#differences.pairs : null,
      ranking: this.#ranking.ranking,
      swings: this.#ranking.swings,
      verdict: problems.length ? null : this.#verdict.verdict,
      problems,
      outage: this.#outage,
      current: !asked.length && !problems.length,
    };
  }

  /**
   * A saved scenario's results. They stay on show in a draft begun from it until fresh ones come,
   * but are never taken for those, since the engine may have changed.
   * @param {Scenario} scenario
   * @param {Draft} draft
   * @returns {Results}
   */
  saved(scenario, draft) {
    const results = storedResults(scenario, draft);
    const { run, outcomes, ranking, swings, verdict } = results;
    if (run) this.#shown = new Map(outcomes.map((result) => [result.letter, { run, result }]));
    this.#ranking = { key: "", ranking, swings };
    this.#verdict = { key: "", verdict };
    this.#fishery = draft.fishery;
    return results;
  }

  /** A removed candidate's result must not stand in for the next to take its letter. @param {Draft} draft */
  #forgetOthers(draft) {
    for (const letter of this.#shown.keys()) {
      const kept =
        draft.fishery === this.#fishery && draft.candidates.some((c) => c.letter === letter);
      if (kept) continue;
      this.#shown.delete(letter);
      [this.#ranking, this.#verdict] = [UNRANKED, UNJUDGED];
    }
    this.#fishery = draft.fishery;
  }

  /**
   * @param {Draft} draft
   * @returns {Problem[]}
   */
  #problems(draft) {
    const ofRules = draft.candidates.flatMap((candidate) =>
      (this.#refusedRules.get(keyOf(draft, candidate)) ?? []).map((problem) => ({
        ...problem,
        letter: candidate.letter,
      })),
    );
    const refused = this.#refusedDraft.key === keyOfAll(draft);
    return refused ? [...this.#refusedDraft.problems, ...ofRules] : ofRules;
  }

  /**
   * @param {Draft} draft
   * @param {Candidate} candidate
   * @param {Needs} needs
   */
  #lacks(draft, candidate, { trajectories = [], byModel, kobe }) {
    const key = keyOf(draft, candidate);
    if (this.#refusedRules.has(key)) return false;
    const result = this.#answers.get(key)?.result;
    if (!result || (byModel && !result.by_model) || (kobe && !result.kobe)) return true;
    return trajectories.some((id) => !result.trajectories?.[id]);
  }

  /**
   * @param {Draft} draft
   * @param {Candidate[]} asked
   * @param {Needs} needs
   */
  async #ask(draft, asked, needs) {
    this.#waiting = true;
    try {
      const answer = await simulate({ ...draft, candidates: asked }, needs);
      const { run, outcomes, differences, ranking, swings, verdict } = lettered(answer, asked);
      for (const [at, candidate] of asked.entries())
        this.#keep(draft, candidate, run, outcomes[at]);
      const key = keyOfAll(draft);
      if (needs.differences) this.#differences = { key, pairs: differences };
      if (needs.priorities) this.#ranking = { key, ranking, swings };
      if (needs.verdict) this.#verdict = { key, verdict };
      this.#outage = null;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#outage = error.passing ? error.message : null;
      if (error.passing) {
        this.#onChange();
        await pause(RETRY_MS);
      } else this.#noteRefusal(draft, asked, error);
    } finally {
      this.#waiting = false;
    }
    this.#onChange();
  }

  /**
   * @param {Draft} draft
   * @param {Candidate} candidate
   * @param {Run} run
   * @param {CandidateResult} result
   */
  #keep(draft, candidate, run, result) {
    const key = keyOf(draft, candidate);
    const earlier = this.#answers.get(key)?.result;
    const trajectories = { ...earlier?.trajectories, ...result.trajectories };
    const byModel = Object.keys(result.by_model ?? {}).length ? result.by_model : earlier?.by_model;
    const kobe = result.kobe ?? earlier?.kobe;
    const answer = {
      run,
      result: { ...result, trajectories, by_model: byModel, kobe: kobe ?? null },
    };
    this.#answers.set(key, answer);
    if (draft.fishery === this.#fishery) this.#shown.set(candidate.letter, answer);
    if (this.#answers.size <= CACHED_ANSWERS) return;
    const onScreen = new Set(this.#shown.values());
    const oldest = [...this.#answers].find(([, other]) => !onScreen.has(other));
    if (oldest) this.#answers.delete(oldest[0]);
  }

  /**
   * @param {Draft} draft
   * @param {Candidate[]} asked
   * @param {ApiError} error
   */
  #noteRefusal(draft, asked, error) {
    /** @type {Problem[]} */
    const problems = [];
    for (const { loc = [], msg: message } of error.details) {
      const path = loc.map(String);
      const candidate = loc[1] === "candidates" ? asked[Number(loc[2])] : undefined;
      if (candidate) {
        const key = keyOf(draft, candidate);
        this.#refusedRules.set(key, [...(this.#refusedRules.get(key) ?? []), { path, message }]);
      } else problems.push({ letter: null, path, message });
    }
    if (problems.length) this.#refusedDraft = { key: keyOfAll(draft), problems };
  }
}
