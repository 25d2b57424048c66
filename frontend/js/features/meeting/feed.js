/** @import { RoomView } from "./types.js" */
import { ApiError, RETRY_MS } from "../../base/api.js";
import { getRoom, roomPath } from "./api.js";

/** The server says "alive" every 10 s. A dead connection raises no error, so silence must do. */
const OVERDUE_MS = 12_000;
const DEAD_MS = 25_000;
const POLL_MS = 1000;

/**
 * A room's views as they come, through sleep, lost Wi-Fi and restarts of the server.
 * A browser opens only six connections to a server, so of its tabs only the latest to be looked
 * at holds a stream. The others ask once a second.
 */
export class Feed {
  /** @type {"connecting" | "live" | "lost" | "unknown" | "ended"} */
  status = "connecting";
  /** Why it is lost, if the server said. */
  cause = "";
  /** @type {EventSource | null} */
  #source = null;
  #tabs = new BroadcastChannel("plimsoll.feed");
  #streams = true;
  #heardAt = 0;
  #attempts = 0;
  #timer = 0;
  #id;
  #onView;
  #onChange;

  /**
   * @param {string} id
   * @param {(view: RoomView, afresh: boolean) => void} onView `afresh` after any break.
   * @param {() => void} onChange
   */
  constructor(id, onView, onChange) {
    this.#id = id;
    this.#onView = onView;
    this.#onChange = onChange;
  }

  start() {
    addEventListener("offline", () => this.#lose());
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden && Date.now() - this.#heardAt > OVERDUE_MS) this.#lose(0);
    });
    this.#tabs.onmessage = ({ data }) => this.#hearFromTab(data);
    addEventListener("focus", () => {
      if (this.#streams || this.status !== "live") return;
      this.#streams = true;
      this.#connect();
    });
    this.#connect();
  }

  /** @param {RoomView | null} view Null from a tab that has opened a stream. */
  #hearFromTab(view) {
    if (this.status === "ended" || this.status === "unknown") return;
    if (view?.id === this.#id) this.#onView(view, false);
    if (view || !this.#streams) return;
    this.#streams = false;
    this.#source?.close();
    this.#connect();
  }

  /** EventSource never says why it failed, so a plain request goes first. */
  async #connect() {
    const attempt = ++this.#attempts;
    try {
      const view = await getRoom(this.#id);
      if (attempt !== this.#attempts) return;
      if (this.#streams) this.#listen();
      this.#take(view, this.status !== "live");
      if (this.#streams || view.closed_at) return;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#connect(), POLL_MS);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (attempt !== this.#attempts) return;
      this.cause = error.status ? error.message : "";
      if ([404, 410, 422].includes(error.status)) this.#stop("unknown");
      else this.#lose();
    }
  }

  #listen() {
    this.#source = new EventSource(roomPath(this.#id, "/events"));
    this.#tabs.postMessage(null);
    this.#source.onmessage = ({ data }) => {
      const view = JSON.parse(data);
      this.#tabs.postMessage(view);
      this.#take(view, false);
    };
    this.#source.addEventListener("alive", () => this.#hear());
    this.#source.onerror = () => this.#lose();
  }

  /**
   * @param {RoomView} view
   * @param {boolean} afresh
   */
  #take(view, afresh) {
    this.status = "live";
    this.cause = "";
    this.#hear();
    this.#onView(view, afresh);
    if (view.closed_at) this.#stop("ended");
  }

  #hear() {
    this.#heardAt = Date.now();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose(0), DEAD_MS);
  }

  /** The wait varies, so that a roomful of phones does not come back at one instant. */
  #lose(wait = RETRY_MS * (1 + Math.random())) {
    if (this.status === "ended" || this.status === "unknown") return;
    this.#stop("lost");
    this.#timer = setTimeout(() => this.#connect(), wait);
  }

  /** @param {Feed["status"]} status */
  #stop(status) {
    this.#attempts++;
    clearTimeout(this.#timer);
    this.#source?.close();
    this.status = status;
    this.#onChange();
  }
}
