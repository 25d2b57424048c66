/** The owner's tokens of what this browser has saved. Without one, only the operator can delete. */
/** @typedef {{id: string, route: string, token: string, made: string, at: string, partOf?: string}} Owned */
import { keepLinks, recallLinks } from "./storage.js";

const KEY = "plimsoll.owned";
const MOST_JOBS = 2000;
const ROUTES = { s: "scenarios", c: "calculations", e: "reviews", f: "fisheries", r: "rooms" };

/** Newest first. A fishery that was saved twice is here twice. @returns {Owned[]} */
export const ownedThings = () => recallLinks(KEY);

/** @param {string} id */
export const isOwned = (id) => ownedThings().some((each) => each.id === id);

/**
 * @param {string} path Where it was sent.
 * @param {{id: string, url?: string, owner_token: string}} link A job's has no `url`.
 */
export function keepOwnership(path, { id, url = "", owner_token: token }) {
  const route = ROUTES[/** @type {keyof typeof ROUTES} */ (url[1])] ?? "jobs";
  const owned = { id, route, token, made: path.replace("/api/", ""), at: new Date().toISOString() };
  let jobs = 0;
  const all = [owned, ...ownedThings().filter((each) => each.token !== token)];
  keepLinks(
    KEY,
    all.filter((each) => each.route !== "jobs" || ++jobs <= MOST_JOBS),
  );
}

/**
 * Marks what was saved only on the way to something else, so that the two are deleted together.
 * @param {string} whole
 * @param {unknown[]} parts Their ids.
 */
export const keepAsParts = (whole, parts) =>
  keepLinks(
    KEY,
    ownedThings().map((each) => (parts.includes(each.id) ? { ...each, partOf: whole } : each)),
  );

/** @param {string} id */
export const dropOwnership = (id) =>
  keepLinks(
    KEY,
    ownedThings().filter((each) => each.id !== id),
  );
