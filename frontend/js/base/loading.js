/** Code that is fetched when it is first needed. The server lists each part's files in the page. */

/** @type {{fisheries: {id: string, name: string}[], parts: Record<string, string[]>}} */
export const boot = JSON.parse(document.getElementById("boot")?.textContent ?? "{}");

/** The address of a file of the same release as this one. @param {string} name */
export const staticAddress = (name) => new URL(`../../${name}`, import.meta.url).pathname;

export class LoadError extends Error {
  /** @param {boolean} outdated Whether the server has moved on to another release. */
  constructor(outdated) {
    super(outdated ? "Plimsoll has been updated. Reload the page." : "Cannot reach the server.");
    this.outdated = outdated;
  }
}

/** @type {Map<string, Promise<unknown>>} */
const asked = new Map();

/**
 * @param {string} key
 * @param {() => Promise<unknown>} start Tried again if it failed last time.
 */
function once(key, start) {
  const promise = asked.get(key) ?? start();
  asked.set(key, promise);
  promise.catch(() => asked.delete(key));
  return promise;
}

/** @param {string} name */
async function fetchFile(name) {
  const status = await fetch(staticAddress(name)).then(
    (response) => response.blob().then(() => response.status),
    () => 0,
  );
  if (status !== 200) throw new LoadError(status === 404);
}

/** Into the browser's cache, which keeps them for good. @param {string} part */
export const fetchPart = (part) =>
  Promise.all((boot.parts?.[part] ?? []).map((name) => once(name, () => fetchFile(name))));

/** @param {"script" | "link"} tag @param {Record<string, string>} attributes */
const attach = (tag, attributes) =>
  new Promise((onload, reject) => {
    const onerror = () => reject(new LoadError(false));
    document.head.append(
      Object.assign(document.createElement(tag), attributes, { onload, onerror }),
    );
  });

/**
 * A browser never tries a failed import again, so its files are fetched first.
 * @template Module
 * @param {string} part A feature, or "shared".
 * @param {() => Promise<Module>} importer
 */
export async function load(part, importer) {
  await fetchPart(part);
  const href = staticAddress(`js/features/${part}/${part}.css`);
  const styled =
    part === "shared" || (!asked.has(href) && document.querySelector(`[href="${href}"]`));
  if (!styled) await once(href, () => attach("link", { rel: "stylesheet", href }));
  return importer();
}

export const loadPlotly = () =>
  once("plotly", () => attach("script", { src: staticAddress("vendor/plotly.min.js") }));

/** Fetch these parts one after another once all is quiet, unless data are dear. @param {string[]} parts */
export function fetchWhenIdle(...parts) {
  if (/** @type {{connection?: {saveData: boolean}}} */ (navigator).connection?.saveData) return;
  setTimeout(async () => {
    for (const part of parts) await fetchPart(part).catch(() => {});
  }, 2000);
}
