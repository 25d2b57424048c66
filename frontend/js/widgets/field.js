import { h, setText, uniqueId } from "../base/dom.js";

/**
 * What every control has: a label, help that opens on request, and a place for its error.
 * @param {string} label
 * @param {string} [help]
 */
export function field(label, help) {
  const id = uniqueId();
  const note = h("p", { class: "help", id: `${id}-help`, hidden: true }, help);
  const error = h("p", { class: "error", id: `${id}-error`, role: "alert" });
  const toggle = h("button", {
    type: "button",
    class: "help-toggle",
    "aria-label": `Explain: ${label}`,
    "aria-expanded": "false",
    onclick() {
      note.hidden = !note.hidden;
      toggle.setAttribute("aria-expanded", String(!note.hidden));
    },
  });
  return {
    /** Attributes for the input that the label names. */
    attributes: { id, "aria-describedby": `${note.id} ${error.id}` },
    title: h("span", { class: "field-title" }, h("label", { for: id }, label), help && toggle),
    notes: [note, error],
    /**
     * @param {HTMLElement} input
     * @param {string} [problem]
     */
    report(input, problem = "") {
      setText(error, problem);
      input.setAttribute("aria-invalid", String(Boolean(problem)));
    },
  };
}
