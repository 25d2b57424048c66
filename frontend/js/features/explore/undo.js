/** @import { Session } from "../../scenario/session.js" */

import { button, h } from "../../base/dom.js";

/** Undo and Redo, with their usual keys. @param {Session} session */
export function undoButtons(session) {
  const undo = button("Undo", () => session.travel("undo"), {
    class: "quiet",
    title: "Ctrl+Z",
    "aria-keyshortcuts": "Control+Z Meta+Z",
  });
  const redo = button("Redo", () => session.travel("redo"), {
    class: "quiet",
    title: "Ctrl+Shift+Z",
    "aria-keyshortcuts": "Control+Shift+Z Meta+Shift+Z",
  });
  const element = h("div", {}, undo, redo);

  addEventListener("keydown", (event) => {
    const { ctrlKey, metaKey, shiftKey, target } = event;
    const key = event.key.toLowerCase();
    // In a box of text these keys belong to the text.
    const typing =
      target instanceof Element && target.matches("textarea, [type=text], [type=number], dialog *");
    if (!element.isConnected || typing || !(ctrlKey || metaKey) || !["z", "y"].includes(key))
      return;
    event.preventDefault();
    session.travel(key === "y" || shiftKey ? "redo" : "undo");
  });

  return {
    element,
    update() {
      undo.ariaDisabled = String(!session.steps.undo.length);
      redo.ariaDisabled = String(!session.steps.redo.length);
    },
  };
}
