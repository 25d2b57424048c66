/** @import { Session } from "../scenario/session.js" */
import { ApiError, apiEvents, getAddress } from "../base/api.js";
import { copy } from "../base/clipboard.js";
import { button, h, setText } from "../base/dom.js";
import { shareable } from "../scenario/shareable.js";

const TITLE_LENGTH = 200;
const NOTE_LENGTH = 600;
const STILL_SAVING =
  "The server is still working on it. The link will appear here when it is saved.";
const ONLY_HERE =
  "This link opens only on this computer. To share it with others, start Plimsoll with --host 0.0.0.0.";

/**
 * Save the draft under a title and copy its link. What is saved already goes straight to its link.
 * @param {Session} session
 */
function shareDialog(session) {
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
  const onlyHere = h("p", { class: "help", hidden: true }, ONLY_HERE);
  const note = h("textarea", { rows: 2, maxlength: NOTE_LENGTH });
  const noting = h("label", {}, "A note for whoever opens it (optional)", note);
  const brief = h("a", { target: "_blank" }, "Open the one-page brief");
  const kept = h("p");
  const heading = h("h2");
  const about = h("p");
  /** @type {import("../scenario/shareable.js").Shareable} */
  let subject;
  let saving = false;

  const asking = h(
    "form",
    { onsubmit: save },
    about,
    kept,
    h("label", {}, "Title", title),
    noting,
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
    brief,
    onlyHere,
    h(
      "div",
      { class: "actions" },
      close("Done"),
      button("Copy link", copyLink, { class: "primary" }),
    ),
  );
  const element = h("dialog", { "aria-label": "Share" }, heading, asking, sharing);

  apiEvents.addEventListener("slow", () => saving && setText(error, STILL_SAVING));

  /** @param {Event} event */
  async function save(event) {
    event.preventDefault();
    if (saving) return;
    saving = true;
    setText(error, "");
    const sent = subject;
    try {
      const { id } = await sent.save(title.value.trim(), note.value.trim());
      // It may have been opened on something else meanwhile.
      turnTo(sent);
      // The dialog may have been closed during a long wait, and the link must not be lost.
      if (!element.open) element.showModal();
      await showLink(id);
      await session.visit(sent.address(id));
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not saved. ${failure.message} Your settings are kept.`);
    } finally {
      saving = false;
    }
  }

  /** @param {string} id */
  async function showLink(id) {
    asking.hidden = true;
    // A laptop knows itself as localhost, which means nothing to a phone.
    const address = await getAddress().catch(() => null);
    sharing.hidden = false;
    brief.href = `/api/scenarios/${id}/report`;
    onlyHere.hidden = address?.reachable ?? true;
    link.value = (address?.url ?? location.origin) + subject.link(id);
    return copyLink();
  }

  async function copyLink() {
    setText(status, "");
    setText(
      status,
      (await copy(link)) ? "Link copied." : "Choose Copy link, or copy it from the box above.",
    );
  }

  /** @param {typeof subject} next */
  function turnTo(next) {
    subject = next;
    setText(heading, `Share this ${subject.noun}`);
    noting.hidden = brief.hidden = subject.noun !== "comparison";
  }

  document.body.append(element);
  return {
    open() {
      const found = shareable(session);
      if (!found) return;
      turnTo(found);
      asking.hidden = false;
      sharing.hidden = true;
      setText(error, "");
      setText(
        about,
        `Plimsoll saves ${subject.about}. Anyone with the link sees the same results, and they can be deleted but never changed.`,
      );
      setText(kept, subject.notes);
      title.value = subject.title;
      element.showModal();
      if (subject.savedId) showLink(subject.savedId);
      else title.select();
    },
  };
}

/** @type {ReturnType<typeof shareDialog> | undefined} */
let dialog;

/** @param {Session} session */
export function openShareDialog(session) {
  dialog ??= shareDialog(session);
  dialog.open();
}
