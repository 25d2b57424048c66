/** @import { Refusal } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { field } from "../controls/field.js";
import { select } from "../controls/select.js";
import { h } from "../dom.js";
import { typedIn } from "./requests.js";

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

/** Fields that are kept in the fishery in progress, and show their own refusals. @param {Workshop} workshop */
export function form(workshop) {
  /** @type {Map<string, (text: string, problem?: string) => void>} */
  const updates = new Map();
  /** @type {(key: string) => (text: string) => void} */
  const setter = (key) => (text) =>
    workshop.edit({ typed: { ...workshop.project.typed, [key]: text } });
  return {
    /** @type {(key: string, label: string, options?: Parameters<typeof textBox>[2]) => HTMLElement} */
    box(key, label, options) {
      const { element, update } = textBox(label, setter(key), options);
      updates.set(key, update);
      return element;
    },
    /** @type {(key: string, label: string, choices: Record<string, string>, help?: string) => HTMLElement} */
    choice(key, label, choices, help) {
      const list = select(label, setter(key), help);
      const options = Object.entries(choices).map(([value, label]) => ({ value, label }));
      updates.set(key, (text, problem) => list.update(options, text, problem));
      return list.element;
    },
    /** @type {(key: string, label: string) => HTMLElement} */
    tick(key, label) {
      const onchange = () => setter(key)(box.checked ? "on" : "");
      const box = h("input", { type: "checkbox", onchange });
      updates.set(key, (text) => {
        box.checked = text === "on";
      });
      return h("label", { class: "tick" }, box, label);
    },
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
