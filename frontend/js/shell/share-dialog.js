/** @import { Session } from "../state/session.js" */
import { ApiError } from "../api.js";
import { button, h, setText } from "../dom.js";
import { shareable } from "./shareable.js";

const TITLE_LENGTH = 200;
const THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]"];

/**
 * The clipboard API exists only on HTTPS and localhost, and a meeting's Wi-Fi is neither.
 * @param {HTMLInputElement} input
 */
async function copy(input) {
  input.focus();
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

/**
 * Save the draft under a title and copy its link. What is saved already goes straight to its link.
 * @param {Session} session
 */
export function shareDialog(session) {
  const title = h("input", {
    type: "text",
    maxlength: TITLE_LENGTH,
    required: true,
    autocomplete: "off",
  });
  const link = h("input", { type: "text", readonly: true });
  const error = h("p", { class: "error", role: "alert" });
  const status = h("p", { class: "copied", role: "status" });
  const close = (/** @type {string} */ label) => button(label, () => element.close());
  const kept = h("p");
  const heading = h("h2");
  const about = h("p");
  /** @type {import("./shareable.js").Shareable} */
  let subject;
  let saving = false;

  const asking = h(
    "form",
    { onsubmit: save },
    about,
    kept,
    h("label", {}, "Title", title),
    error,
    h(
      "div",
      { class: "actions" },
      close("Cancel"),
      h("button", { class: "primary" }, "Save and copy link"),
    ),
  );
  const sharing = h(
    "div",
    {},
    h("label", {}, "Link", link),
    status,
    THIS_COMPUTER.includes(location.hostname) &&
      h(
        "p",
        { class: "help" },
        "This link opens only on this computer. To share it with others, open Plimsoll by this computer's network address.",
      ),
    h(
      "div",
      { class: "actions" },
      close("Done"),
      button("Copy link", copyLink, { class: "primary" }),
    ),
  );
  const element = h("dialog", { "aria-label": "Share" }, heading, asking, sharing);

  /** @param {Event} event */
  async function save(event) {
    event.preventDefault();
    if (saving) return;
    saving = true;
    setText(error, "");
    try {
      const { id } = await subject.save(title.value.trim());
      await showLink(id);
      await session.visit(subject.address(id));
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not saved. ${failure.message} Your settings are kept.`);
    } finally {
      saving = false;
    }
  }

  /** @param {string} id */
  function showLink(id) {
    asking.hidden = true;
    sharing.hidden = false;
    link.value = location.origin + subject.link(id);
    return copyLink();
  }

  async function copyLink() {
    setText(status, "");
    setText(
      status,
      (await copy(link)) ? "Link copied." : "Choose Copy link, or copy it from the box above.",
    );
  }

  return {
    element,
    open() {
      const found = shareable(session);
      if (!found) return;
      subject = found;
      asking.hidden = false;
      sharing.hidden = true;
      setText(error, "");
      setText(heading, `Share this ${subject.noun}`);
      setText(
        about,
        `Plimsoll saves ${subject.about}. Anyone with the link sees the same results, and they can never be changed.`,
      );
      setText(kept, subject.notes);
      title.value = subject.title;
      element.showModal();
      if (subject.savedId) showLink(subject.savedId);
      else title.select();
    },
  };
}
