/** @import { Advice, AdviceRequest, Calculation, Explanation, Fishery, Job, JobKind, Needs, Procedure, Result, Scenario, Spec, TablePreview, Upload } from "./types.js" */
/** @import { EvidenceRequest, Findings, Judgement, Review } from "./types.js" */
import { keepOwnership } from "./owned.js";

const SLOW_MS = 8000;
const LONGEST_READ_MS = 60_000;
const LONGEST_WRITE_MS = 20 * 60_000;
const UNREACHABLE = "Cannot reach the server.";
export const RETRY_MS = 1000;

/** Says "slow" when a request is taking long but the server is up. */
export const apiEvents = new EventTarget();

export class ApiError extends Error {
  /**
   * @param {number} status 0 if no answer came.
   * @param {{loc?: (string | number)[], msg: string, type?: string}[]} details
   */
  constructor(status, details) {
    super(details.map((detail) => detail.msg).join(" "));
    this.status = status;
    this.details = details;
  }

  /** Whether the same request may succeed later. */
  get passing() {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

/**
 * Gives up on a slow request only when the server stops answering others too.
 * @param {AbortController} controller
 * @param {number} longest
 */
async function watch(controller, longest) {
  const started = Date.now();
  for (let misses = 0; misses < 2 && Date.now() - started < longest; ) {
    await pause(SLOW_MS);
    if (controller.signal.aborted) return;
    const health = fetch("/api/health", { signal: AbortSignal.timeout(SLOW_MS) });
    const isUp = await health.then(Boolean, () => false);
    misses = isUp ? 0 : misses + 1;
    if (isUp && !controller.signal.aborted) apiEvents.dispatchEvent(new Event("slow"));
  }
  controller.abort();
}

/**
 * @param {string} path
 * @param {object} [body] Sent with POST, if given.
 * @param {{method?: string, token?: string}} [how]
 */
export async function request(path, body, { method = body ? "POST" : "GET", token } = {}) {
  const controller = new AbortController();
  watch(controller, method === "GET" ? LONGEST_READ_MS : LONGEST_WRITE_MS);
  let response;
  let text;
  try {
    response = await fetch(path, {
      signal: controller.signal,
      method,
      headers: {
        ...(body && { "Content-Type": "application/json" }),
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, [{ msg: UNREACHABLE }]);
  } finally {
    controller.abort();
  }
  const answer = parse(text);
  if (response.ok && answer?.owner_token) keepOwnership(path, answer);
  if (response.ok && answer) return answer;
  // A venue's Wi-Fi sign-in page answers 200 with something that is not JSON.
  if (response.ok) throw new ApiError(0, [{ msg: UNREACHABLE }]);
  const msg = `The server could not answer (error ${response.status}).`;
  throw new ApiError(response.status, Array.isArray(answer?.detail) ? answer.detail : [{ msg }]);
}

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** @param {string} id */
export const fisheryRoute = (id) => `/api/fisheries/${encodeURIComponent(id)}`;

/** @type {(id: string) => Promise<Fishery>} */
export const getFishery = (id) => request(fisheryRoute(id));

/** @returns {Promise<import("./types.js").Schemas["Address"]>} */
export const getAddress = () => request("/api/address");

/**
 * @param {Spec} spec
 * @param {Needs} needs
 * @returns {Promise<Result>}
 */
export function simulate(spec, needs) {
  const query = new URLSearchParams((needs.trajectories ?? []).map((id) => ["trajectories", id]));
  if (needs.byModel) query.set("by_model", "true");
  if (needs.differences) query.set("differences", "true");
  if (needs.kobe) query.set("kobe", "true");
  if (needs.replacement) query.set("replacement", "true");
  return request(`/api/simulations?${query}`, { ...spec, priorities: needs.priorities });
}

/** @type {(body: Spec & {title: string, note?: string, jobs: string[]}) => Promise<{id: string}>} */
export const saveScenario = (body) => request("/api/scenarios", body);

/**
 * @param {string} id As it stands in the address.
 * @returns {Promise<Scenario>}
 */
export const getScenario = (id) => request(`/api/scenarios/${id}`);

/**
 * @param {Spec & {future: number, year: number}} spec
 * @returns {Promise<Explanation>}
 */
export const explain = (spec) => request("/api/explanations", spec);

/** @type {(fishery?: string) => Promise<Procedure[]>} The published ones, or a fishery's. */
export const getProcedures = (fishery) =>
  request(fishery ? `${fisheryRoute(fishery)}/procedures` : "/api/procedures");

/**
 * @param {AdviceRequest} body
 * @returns {Promise<Advice>}
 */
export const advise = (body) => request("/api/advice", body);

/**
 * @param {Calculation["request"] & {title: string}} body
 * @returns {Promise<{id: string, url: string}>}
 */
export const saveCalculation = (body) => request("/api/calculations", body);

/**
 * @param {string} id As it stands in the address.
 * @returns {Promise<Calculation>}
 */
export const getCalculation = (id) => request(`/api/calculations/${id}`);

/**
 * @param {Upload} upload
 * @returns {Promise<TablePreview>}
 */
export const readTables = (upload) => request("/api/tables", upload);

/**
 * @param {EvidenceRequest} body
 * @returns {Promise<Findings>}
 */
export const weighEvidence = (body) => request("/api/evidence", body);

/**
 * @param {EvidenceRequest & Judgement} body
 * @returns {Promise<{id: string, url: string}>}
 */
export const saveReview = (body) => request("/api/reviews", body);

/**
 * @param {string} id As it stands in the address.
 * @returns {Promise<Review>}
 */
export const getReview = (id) => request(`/api/reviews/${id}`);

const JOB_ROUTES = { tuning: "tunings", frontier: "frontiers", trials: "trials" };

/**
 * @param {JobKind} kind
 * @param {object} body
 * @returns {Promise<{id: string}>}
 */
export const startJob = (kind, body) => request(`/api/${JOB_ROUTES[kind]}`, body);

/**
 * @param {string} id
 * @returns {Promise<Job>}
 */
export const getJob = (id) => request(`/api/jobs/${encodeURIComponent(id)}`);

/** @param {string} id */
export const cancelJob = (id) => request(`/api/jobs/${encodeURIComponent(id)}/cancel`, {});

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
