/** @import { Draft, Fishery } from "../../base/types.js" */
import { Session } from "../../scenario/session.js";

/** A session with no address, so that the explorer's controls can be used inside a room. */
export class Bench extends Session {
  #draft;
  #fishery;

  /**
   * @param {{fishery: Fishery, draft: Draft}} start
   * @param {() => void} onChange
   */
  constructor({ fishery, draft }, onChange) {
    super(onChange);
    this.#fishery = fishery;
    this.#draft = draft;
  }

  get work() {
    return { fishery: this.#fishery, draft: this.#draft, saved: null };
  }

  /** @param {Draft} draft */
  edit(draft, { live = false } = {}) {
    this.#draft = draft;
    this.dragging = live;
    this.refresh();
  }
}
