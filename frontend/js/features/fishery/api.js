/** @import { FisheryFile, FitInputs, Link, Refusal, Suggestion } from "./types.js" */
import { ApiError, fisheryRoute, request } from "../../base/api.js";

/** @type {(id: string) => Promise<FisheryFile>} */
export const getFisheryFile = (id) => request(`${fisheryRoute(id)}/export`);

/** @type {(file: FisheryFile) => Promise<Link>} */
export const saveFishery = (file) => request("/api/fisheries", file);

/** @type {() => Promise<FitInputs>} */
export const getFitInputs = () => request("/api/fits/inputs");

/** @type {(series: string[], files: Record<string, string>, data: object) => Promise<Suggestion>} */
export const suggestColumns = (series, files, data) =>
  request("/api/fits/columns", { series, files, data });

/**
 * Why a request failed, by field. Empty if it did not.
 * @param {() => Promise<unknown>} attempt
 * @returns {Promise<Refusal[]>}
 */
export async function refusalsOf(attempt) {
  try {
    await attempt();
    return [];
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const kept = error.passing ? " Your work is kept: try again in a moment." : "";
    return error.details.map(({ loc = [], msg }) => ({
      path: loc.map(String).filter((part, at) => at > 0 || part !== "body"),
      message: msg + kept,
    }));
  }
}

/** @param {Refusal[]} refusals */
export const inWords = (refusals) => [...new Set(refusals.map(({ message }) => message))].join(" ");
