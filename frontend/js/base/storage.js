/** Work in hand. A tab keeps its own through a reload, and a new tab starts from the latest. */

/**
 * @param {string} key
 * @returns {unknown}
 */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @returns {boolean} False if storage is full or forbidden.
 */
export function keep(key, value) {
  try {
    const text = JSON.stringify(value);
    sessionStorage.setItem(key, text);
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/**
 * A list of links that all tabs share.
 * @param {string} key
 */
export function recallLinks(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "[]").filter(
      (/** @type {{id: unknown}} */ entry) => typeof entry?.id === "string",
    );
  } catch {
    return [];
  }
}

/**
 * @param {string} key
 * @param {{id: string}[]} entries
 */
export function keepLinks(key, entries) {
  try {
    localStorage.setItem(key, JSON.stringify(entries));
  } catch {
    // Storage is full or forbidden. Links work without the list.
  }
}
