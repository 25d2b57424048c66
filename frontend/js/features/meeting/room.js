/** @import { Scene, Weights } from "../../base/types.js" */
/** @import { Address, Me, RoomScene, RoomView } from "./types.js" */
import { ApiError, getScenario, request } from "../../base/api.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { withLetters } from "../../scenario/draft.js";
import { rememberScenario } from "../../scenario/recent.js";
import { storedResults } from "../../scenario/stored-results.js";
import { getInvitation, roomPath } from "./api.js";
import { Feed } from "./feed.js";
import { keepToken, tokenFor } from "./tokens.js";

/**
 * @param {string} id
 * @returns {Promise<Omit<Scene, "selected" | "view" | "dragging">>}
 */
async function getShortlist(id) {
  const [saved, swings] = await Promise.all([
    getScenario(id),
    request(`/api/scenarios/${id}/swings`),
  ]);
  const draft = withLetters(saved.spec);
  const results = { ...storedResults(saved, draft), swings };
  for (const list of [draft.candidates, results.outcomes]) {
    list.sort((a, b) => a.letter.localeCompare(b.letter));
  }
  return { saved, draft, results, fishery: saved.fishery };
}

/** One room as this browser knows it, and what its holder can do there. */
export class Room {
  /** @type {Me | null} */
  me = null;
  removed = false;
  /** @type {RoomView | null} */
  #view = null;
  /** @type {RoomScene | null} */
  #scene = null;
  #connections = 0;
  /** The shortlist on which this person last had a vote. */
  #votedOn = "";
  #ownWrites = 0;
  /** Counts what this person has changed in other tabs. */
  #elsewhere = 0;
  #tabs = new BroadcastChannel("plimsoll.me");
  #token;
  #shortlist;
  #invitation;
  #identity;

  /**
   * @param {string} id
   * @param {() => void} onChange
   */
  constructor(id, onChange) {
    this.id = id;
    this.refresh = onChange;
    this.facilitatorToken = tokenFor(id, "facilitator");
    this.#token = tokenFor(id, "participant");
    this.#shortlist = new LatestAnswer(getShortlist, onChange);
    this.#invitation = new LatestAnswer(() => getInvitation(id), onChange);
    this.#identity = new LatestAnswer(() => this.#askWhoIAm(), onChange);
    // Another tab may join, and then this one is the same person.
    addEventListener("storage", () => this.#adoptToken() && onChange());
    this.#tabs.onmessage = () => {
      this.#elsewhere++;
      onChange();
    };
    this.feed = new Feed(id, (view, afresh) => this.#take(view, afresh), onChange);
  }

  #adoptToken() {
    const token = tokenFor(this.id, "participant");
    if (!token || token === this.#token) return false;
    [this.#token, this.me, this.removed] = [token, null, false];
    return true;
  }

  /** Whether this browser has joined, but the server has yet to say as whom. */
  get returning() {
    return Boolean(this.#token) && !this.me && !this.removed;
  }

  /** Whether a change to the shortlist took this person's vote. */
  get voteWasCleared() {
    return !this.me?.vote && this.#votedOn !== "" && this.#votedOn !== this.#view?.scenario;
  }

  /** What the server said, if the room or its shortlist is not there. */
  get gone() {
    if (this.feed.status === "unknown") return this.feed.cause;
    const { trouble } = this.#shortlist;
    return trouble?.status === 410 ? `The meeting's shortlist is gone. ${trouble.message}` : "";
  }

  /** Why what is shown may be behind, if it may. */
  get outage() {
    const { status, cause } = this.feed;
    if (status === "lost") return cause || "Not connected to the meeting.";
    return this.#shortlist.trouble?.message ?? "";
  }

  /**
   * Asked for again after each break, since the laptop may have moved to another network.
   * @returns {Address | undefined}
   */
  invitation() {
    this.#invitation.ask(this.#connections);
    return this.#invitation.answer?.reply;
  }

  /** The latest view whose shortlist has arrived, so that votes never sit by the wrong results. */
  scene() {
    const room = this.#view;
    if (!room) return null;
    if (this.#token && !this.removed) {
      // A new round or shortlist can clear a vote, and a missing name can mean removal.
      const listed = room.participants.some(({ id }) => id === this.me?.id);
      this.#identity.ask([
        this.#token,
        this.#connections,
        this.#elsewhere,
        room.scenario,
        room.round,
        listed || room.version,
      ]);
    }
    this.#shortlist.ask(room.scenario);
    const { answer } = this.#shortlist;
    if (answer?.question === room.scenario) {
      const { candidates } = answer.reply.draft;
      const selected = candidates.find(({ name }) => name === room.focus.candidate);
      const looking = { selected: selected ?? candidates[0], view: {}, dragging: false };
      this.#scene = { ...answer.reply, ...looking, room };
    }
    return this.#scene;
  }

  /**
   * @param {RoomView} view
   * @param {boolean} afresh
   */
  #take(view, afresh) {
    const { id, title, fishery, created_at } = view;
    if (!this.#view) rememberScenario({ id, title, fishery, created_at, kind: "room" });
    if (afresh) this.#connections++;
    if (afresh || view.version > (this.#view?.version ?? 0)) this.#view = view;
    this.refresh();
  }

  async #askWhoIAm() {
    const [token, writes, scenario = ""] = [this.#token, this.#ownWrites, this.#view?.scenario];
    try {
      const me = await request(roomPath(this.id, "/me"), undefined, { token });
      if (writes !== this.#ownWrites) return;
      this.me = me;
      // A vote that goes while the shortlist stands was withdrawn, or its round has ended.
      if (me.vote || this.#votedOn === scenario) this.#votedOn = me.vote ? scenario : "";
    } catch (error) {
      const refused = error instanceof ApiError && error.status === 401;
      if (!refused || error.details[0].type === "passphrase") throw error;
      if (token !== this.#token) return;
      this.me = null;
      this.removed = true;
    }
  }

  /** @param {{name: string, sector: string}} person */
  async join(person) {
    if (this.#adoptToken()) return this.refresh();
    const { id, token } = await request(roomPath(this.id, "/participants"), person);
    keepToken(this.id, "participant", token);
    this.#token = token;
    this.removed = false;
    this.me = { id, ...person, vote: null, priorities: {} };
    this.refresh();
  }

  /**
   * @param {string | null} candidate
   * @param {number} round The one that was on the screen when they chose.
   */
  vote = (candidate, round) => this.#putOwn("/vote", { candidate, round }, { vote: candidate });

  /** @param {Weights} priorities */
  prioritise = (priorities) => this.#putOwn("/priorities", { priorities }, { priorities });

  /** @param {{name: string, rule: object, comment: string | null}} proposal */
  propose = (proposal) =>
    request(roomPath(this.id, "/proposals"), proposal, { token: this.#token });

  /**
   * Nothing shows as done until the server has it.
   * @param {string} path
   * @param {object} body
   * @param {Partial<Me>} change
   */
  async #putOwn(path, body, change) {
    const before = this.#view;
    await request(roomPath(this.id, path), body, { method: "PUT", token: this.#token });
    this.#ownWrites++;
    if ("vote" in change) this.#votedOn = (change.vote && before?.scenario) || "";
    // If the shortlist changed meanwhile the vote may be gone already, and only the server knows.
    if (before?.scenario !== this.#view?.scenario || before?.round !== this.#view?.round)
      this.#elsewhere++;
    else this.me &&= { ...this.me, ...change };
    this.#tabs.postMessage(null);
    this.refresh();
  }

  /**
   * @param {"POST" | "PUT" | "PATCH" | "DELETE"} method
   * @param {string} path
   * @param {object} [body]
   */
  async facilitate(method, path, body) {
    const token = this.facilitatorToken;
    this.#take(await request(roomPath(this.id, path), body, { method, token }), false);
  }
}
