/** Sending things to the room, and saying when that failed. */
import { ApiError } from "../../base/api.js";
import { h, setText, uniqueId } from "../../base/dom.js";

/**
 * Runs requests in turn, with a line for the last one's failure.
 * @param {string} failed What to say first, such as "Not sent."
 */
export function sender(failed) {
  const error = h("p", { class: "error", role: "alert" });
  let last = Promise.resolve();
  let waiting = 0;

  /** @param {() => Promise<unknown>} work */
  function send(work) {
    waiting++;
    last = last.then(async () => {
      setText(error, "");
      try {
        await work();
      } catch (failure) {
        if (!(failure instanceof ApiError)) return reportError(failure);
        setText(error, `${failed} ${failure.message}`);
        error.scrollIntoView({ block: "nearest" });
      } finally {
        waiting--;
      }
    });
  }

  /** For what a double tap must not do twice. @param {() => Promise<unknown>} work */
  function once(work) {
    if (!waiting) send(work);
  }
  return { error, send, once };
}

/**
 * A form whose fields keep their text if it fails.
 * @param {{action: string, failed: string, submit: () => Promise<unknown>}} how
 * @param {import("../../base/dom.js").Child[]} children
 */
export function form({ action, failed, submit }, ...children) {
  const { error, once } = sender(failed);
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    once(submit);
  }
  const go = h("button", { class: "primary" }, action);
  return h("form", { class: "room-form", onsubmit }, ...children, error, go);
}

/**
 * @param {string} label
 * @param {HTMLElement} input
 */
export function labelled(label, input) {
  input.id = uniqueId();
  return h("div", { class: "labelled" }, h("label", { for: input.id }, label), input);
}

/** @param {number} maxlength */
export const textBox = (maxlength) =>
  h("input", { type: "text", maxlength, required: true, pattern: ".*\\S.*", autocomplete: "off" });

/**
 * @param {string} label
 * @param {(on: boolean) => void} onChange
 */
export function toggle(label, onChange) {
  const input = h("input", { type: "checkbox", onchange: () => onChange(input.checked) });
  return { input, element: h("label", { class: "room-toggle" }, input, label) };
}

/**
 * @param {string} title
 * @param {import("../../base/dom.js").Child[]} children
 */
export const card = (title, ...children) =>
  h("section", { class: "card room-card" }, h("h2", {}, title), ...children);
