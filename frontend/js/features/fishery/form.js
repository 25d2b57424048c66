/** @import { Refusal } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */

import { h } from "../../base/dom.js";
import { field } from "../../widgets/field.js";
import { select } from "../../widgets/select.js";
import { fieldOf, typedIn } from "./fields.js";

/** The server starts with the field's code name, which is needless beside its label. @param {string} message */
export const atField = (message) =>
  message.replace(/^[a-z][\w.[\]-]*( must| is| should| needs| cannot|:)/, (_, verb) =>
    verb === ":" ? "" : `This${verb}`,
  );

/**
 * The refusal of a field, or of one of its parts.
 * @param {Refusal[]} refusals
 * @param {string} key
 */
export const refusalAt = (refusals, key) =>
  refusals.find(({ path }) => `${path.join(".")}.`.startsWith(`${key}.`));

/**
 * A labelled box of text.
 * @param {string} label
 * @param {(text: string) => void} onInput
 * @param {{help?: string, blank?: string, words?: boolean, long?: boolean}} [options]
 *   `blank` says what leaving it empty means.
 */
export function textBox(label, onInput, { help, blank, words, long } = {}) {
  const { attributes, title, notes, report } = field(label, help);
  const shared = { ...attributes, placeholder: blank, oninput: () => onInput(box.value) };
  /** @type {HTMLInputElement | HTMLTextAreaElement} */
  const box = long
    ? h("textarea", { ...shared, rows: 3 })
    : h("input", { ...shared, type: "text", autocomplete: "off", spellcheck: String(!!words) });
  return {
    element: h("div", { class: `field ${long ? "long" : ""}` }, title, box, ...notes),
    box,
    /**
     * @param {string | null} text Null leaves it as it is.
     * @param {string} [problem]
     */
    update(text, problem) {
      if (text !== null && box.value !== text) box.value = text;
      report(box, problem && atField(problem));
    },
  };
}

/**
 * Fields that are kept in the fishery in progress, and show their own refusals.
 * @param {Workshop} workshop
 * @param {string} method
 */
export function form(workshop, method) {
  /** @type {Map<string, (text: string, problem?: string) => void>} */
  const updates = new Map();

  /**
   * @param {string} key
   * @param {Partial<import("../../base/types.js").FormField>} [own] In place of what the server says of it.
   */
  function control(key, own) {
    const {
      label = "",
      help,
      blank,
      type,
      options = [],
      when = {},
    } = { ...fieldOf(method, key), ...own };
    const set = (/** @type {string} */ text) =>
      workshop.edit({ typed: { ...workshop.project.typed, [key]: text } });
    const choices = options.map(([value, label]) => ({ value, label }));
    const box = h("input", { type: "checkbox", onchange: () => set(box.checked ? "on" : "") });
    const list = select(label, set, help);
    const typed = textBox(label, set, { help, blank, words: type === "text" });
    const tick = h("label", { class: "tick", title: help || null }, box, label);
    const element =
      type === "flag" ? tick : (choices.length && !key.includes(".") ? list : typed).element;
    updates.set(key, (text, problem) => {
      box.checked = text === "on";
      list.update(choices, text, problem);
      typed.update(text, problem);
      element.hidden = Object.entries(when).some(
        ([name, value]) => typedIn(workshop.project, name) !== value,
      );
    });
    return element;
  }

  return {
    control,
    update() {
      const { project, refusals } = workshop;
      for (const [key, update] of updates) {
        update(typedIn(project, key), refusalAt(refusals, key)?.message);
      }
    },
  };
}

/** @param {(HTMLElement | false)[]} children */
export const fields = (...children) => h("div", { class: "fields" }, ...children);

/**
 * @param {string} title
 * @param {string} about
 * @param {(HTMLElement | false)[]} children
 */
export const card = (title, about, ...children) =>
  h(
    "section",
    { class: "card stack" },
    h("div", {}, h("h2", {}, title), about && h("p", { class: "subtitle" }, about)),
    ...children,
  );

/** Go to the first field that was refused, unfolding what hides it. @param {Element} within */
export function focusRefused(within) {
  const invalid = [...within.querySelectorAll('[aria-invalid="true"]')];
  const first = invalid.find((input) => !input.closest("[hidden]"));
  if (!(first instanceof HTMLElement)) return false;
  for (const fold of within.querySelectorAll("details")) fold.open ||= fold.contains(first);
  first.focus();
  return true;
}
