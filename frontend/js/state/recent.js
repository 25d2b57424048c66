/** The scenarios, calculations and findings that this browser has saved or opened. The server keeps no such list. */
/** @typedef {{id: string, title: string, fishery: string, created_at: string, kind?: "calculation" | "review" | "room"}} Recent */

const KEY = "plimsoll.scenarios";
const MOST = 200;

/** @returns {Recent[]} */
export function recentScenarios() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "[]").filter(
      (/** @type {Recent} */ entry) => typeof entry?.id === "string",
    );
  } catch {
    return [];
  }
}

/** @param {Recent[]} entries */
function store(entries) {
  try {
    localStorage.setItem(KEY, JSON.stringify(entries.slice(0, MOST)));
  } catch {
    // Storage is full or forbidden. Links work without the list.
  }
}

/** @param {string} id */
const without = (id) => recentScenarios().filter((entry) => entry.id !== id);

/** @param {Recent} entry */
export const rememberScenario = (entry) => store([entry, ...without(entry.id)]);

/** @param {string} id */
export const forgetScenario = (id) => store(without(id));
