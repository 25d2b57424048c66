import { button, h } from "../base/dom.js";

/**
 * Ask before something that cannot be undone.
 * @param {{question: string, consequence: string, action: string}} words
 * @param {() => void} onYes
 */
export function confirmFirst({ question, consequence, action }, onYes) {
  function agree() {
    dialog.close();
    onYes();
  }
  const dialog = h(
    "dialog",
    { "aria-label": question, onclose: () => dialog.remove() },
    h("h2", {}, question),
    h("p", {}, consequence),
    h(
      "div",
      { class: "actions" },
      button("Cancel", () => dialog.close()),
      button(action, agree, { class: "primary" }),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}
