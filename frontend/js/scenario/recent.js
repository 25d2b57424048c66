/** The scenarios, calculations and findings that this browser has saved or opened. The server keeps no such list. */
/** @typedef {{id: string, title: string, fishery: string, created_at: string, kind?: "calculation" | "review" | "room"}} Recent */
import { keepLinks, recallLinks } from "../base/storage.js";

const KEY = "plimsoll.scenarios";
const MOST = 200;

/** @returns {Recent[]} */
export const recentScenarios = () => recallLinks(KEY);

/** @param {Recent[]} entries */
const store = (entries) => keepLinks(KEY, entries.slice(0, MOST));

/** @param {string} id */
const without = (id) => recentScenarios().filter((entry) => entry.id !== id);

/** @param {Recent} entry */
export const rememberScenario = (entry) => store([entry, ...without(entry.id)]);

/** @param {string} id */
export const forgetScenario = (id) => store(without(id));
