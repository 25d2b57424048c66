/** Files to and from the server, with its refusals in words. */
import { h } from "./dom.js";

const RELEASE_AFTER_MS = 60_000;

/**
 * It has no time limit, since a large scenario is run again before the answer comes.
 * @param {string} address
 * @param {RequestInit} [options]
 */
async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error("Cannot reach the server.");
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => null);
  throw new Error(
    refusal?.detail?.[0]?.msg ?? `The server could not answer (error ${response.status}).`,
  );
}

/** A plain link would fail without saying why. @param {string} address */
export async function download(address) {
  const response = await ask(address);
  const name = response.headers.get("Content-Disposition")?.match(/filename="(.+)"/)?.[1];
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name ?? true }).click();
  setTimeout(() => URL.revokeObjectURL(href), RELEASE_AFTER_MS);
}

/**
 * @param {File} file
 * @returns {Promise<{id: string, url: string}>}
 */
export async function importScenario(file) {
  const headers = { "Content-Type": "application/json" };
  return (await ask("/api/scenarios/import", { method: "POST", headers, body: file })).json();
}
