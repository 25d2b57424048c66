/** The own fisheries that this browser has saved or opened. The server keeps no such list. */
/** @typedef {{id: string, name: string, added: string}} Known */
import { boot } from "../base/loading.js";
import { keepLinks, recallLinks } from "../base/storage.js";

const KEY = "plimsoll.fisheries";
const MOST = 100;

/** @returns {Known[]} */
export const knownFisheries = () => recallLinks(KEY);

/** @param {Known[]} entries */
const store = (entries) => keepLinks(KEY, entries.slice(0, MOST));

/** @param {{id: string, name: string}} fishery */
export function rememberFishery({ id, name }) {
  const known = knownFisheries();
  if (known.some((each) => each.id === id)) return;
  store([{ id, name, added: new Date().toISOString() }, ...known]);
}

/** @param {string} id */
export const forgetFishery = (id) => store(knownFisheries().filter((each) => each.id !== id));

/**
 * For a drop-down list. Refitting often keeps the name, so namesakes show the start of their link.
 * @param {{id: string, name: string}} open
 */
export function fisheryOptions(open) {
  const builtIn = boot.fisheries;
  const all = [...builtIn, ...knownFisheries()];
  if (!all.some(({ id }) => id === open.id)) all.push(open);
  return all.map(({ id, name }, at) => {
    if (at < builtIn.length) return { value: id, label: name };
    const shared = all.some((other) => other.name === name && other.id !== id);
    const label = shared ? `${name} (${id.slice(0, 4)})` : name;
    return { value: id, label, group: "Your fisheries" };
  });
}
