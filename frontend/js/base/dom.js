/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Make an element. Strings become text nodes, so users' text can never become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: Event) => void)>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, String(value));
  }
  element.append(...present(children));
  return element;
}

/** @param {Child[]} children */
const present = (children) => children.flatMap((child) => (child ? [child] : []));

/** @type {WeakMap<Element, string>} */
const signatures = new WeakMap();

/**
 * Refill an element, but only if what it shows has changed. Focus returns to the descendant
 * with the same `data-key`.
 * @param {Element} element
 * @param {unknown} shown Everything that `build` depends on.
 * @param {() => Child[]} build
 */
export function refill(element, shown, build) {
  const signature = JSON.stringify(shown) ?? "";
  if (signatures.get(element) === signature) return;
  signatures.set(element, signature);
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.getAttribute("data-key");
  element.replaceChildren(...present(build()));
  const successor = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
}

/**
 * Set text only if it differs, so that live regions do not repeat themselves.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

let lastId = 0;
export const uniqueId = () => `e${++lastId}`;

/**
 * @param {string} label
 * @param {() => void} onclick
 * @param {Parameters<typeof h>[1]} [attributes]
 */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

/**
 * A section that starts folded away.
 * @param {Child} title
 * @param {Child[]} children
 */
export const fold = (title, ...children) =>
  h("details", { class: "fold" }, h("summary", {}, title), h("div", {}, ...children));

/** A list's item, with a button that takes it away. @type {(name: string, remove: () => void) => HTMLElement} */
export const removableItem = (name, remove) =>
  h("li", {}, name, button("Remove", remove, { class: "quiet", "aria-label": `Remove ${name}` }));
