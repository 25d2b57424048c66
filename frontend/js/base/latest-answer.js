import { ApiError, pause, RETRY_MS } from "./api.js";

/**
 * Asks the server one question at a time. The latest wins, and an outage is waited out.
 * @template Question, Reply
 */
export class LatestAnswer {
  /** @type {{question: Question, reply: Reply} | null} */
  answer = null;
  /** @type {ApiError | null} */
  trouble = null;
  #settled = "";
  #busy = false;
  #send;
  #onChange;

  /**
   * @param {(question: Question) => Promise<Reply>} send
   * @param {() => void} onChange Should call `ask` again.
   */
  constructor(send, onChange) {
    this.#send = send;
    this.#onChange = onChange;
  }

  /** Drop what has been heard, so that it is not shown while the next answer is coming. */
  forget() {
    this.answer = null;
    this.trouble = null;
    this.#settled = "";
  }

  /**
   * @param {Question} question
   * @returns {boolean} Whether `answer` or `trouble` already belongs to it.
   */
  ask(question) {
    const key = JSON.stringify(question);
    if (key === this.#settled) return true;
    if (!this.#busy) {
      this.#busy = true;
      this.#settle(question, key).finally(() => {
        this.#busy = false;
        this.#onChange();
      });
    }
    return false;
  }

  /**
   * @param {Question} question
   * @param {string} key
   */
  async #settle(question, key) {
    try {
      this.answer = { question, reply: await this.#send(question) };
      this.trouble = null;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.trouble = error;
    }
    this.#settled = this.trouble?.passing ? "" : key;
    if (this.#settled) return;
    this.#onChange();
    await pause(RETRY_MS);
  }
}
