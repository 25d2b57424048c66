/** @import { Explanation } from "../types.js" */
import { ApiError, explain, pause, RETRY_MS } from "../api.js";

/** @typedef {Parameters<typeof explain>[0]} Question */

/** Gets the explanation of one season. One request is in flight, and the latest question wins. */
export class Explainer {
  /** @type {{question: Question, explanation: Explanation} | null} */
  answer = null;
  /** @type {ApiError | null} */
  trouble = null;
  #settled = "";
  #waiting = false;
  #onChange;

  /** @param {() => void} onChange Should call `ask` again. */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * @param {Question} question
   * @returns {boolean} Whether `answer` or `trouble` already belongs to it.
   */
  ask(question) {
    const key = JSON.stringify(question);
    if (key !== this.#settled && !this.#waiting) this.#fetch(question, key);
    return key === this.#settled;
  }

  /**
   * @param {Question} question
   * @param {string} key
   */
  async #fetch(question, key) {
    this.#waiting = true;
    try {
      this.answer = { question, explanation: await explain(question) };
      this.trouble = null;
      this.#settled = key;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.trouble = error;
      this.#settled = error.passing ? "" : key;
      this.#onChange();
      if (error.passing) await pause(RETRY_MS);
    } finally {
      this.#waiting = false;
    }
    this.#onChange();
  }
}
