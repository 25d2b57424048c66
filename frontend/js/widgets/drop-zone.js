import { button, h } from "../base/dom.js";

/**
 * A place to drop files on, with a button that does the same.
 * @param {(files: File[]) => void | Promise<void>} onFiles
 * @param {{help: string, accept?: string}} words
 * @param {HTMLElement[]} children
 */
export function dropZone(onFiles, { help, accept }, ...children) {
  const picker = h("input", {
    type: "file",
    multiple: true,
    accept,
    hidden: true,
    async onchange() {
      await onFiles([...(picker.files ?? [])]);
      picker.value = "";
    },
  });
  const chooser = button("Choose files", () => picker.click());
  const note = h("p", { class: "help" }, `or drop them here: ${help}`);
  const element = h("div", { class: "drop" }, chooser, picker, note, ...children);
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => {
    event.preventDefault();
    onFiles([...(event.dataTransfer?.files ?? [])]);
  });
  return { element, chooser };
}
