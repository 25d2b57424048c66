import { button, h, setText } from "../../base/dom.js";
import { keep, recall } from "../../base/storage.js";

const KEY = "plimsoll.toured";
const STOPS = [
  [".rule-editor", "This is the rule. Move a slider to change it."],
  [".last-change", "These figures say what your move did. More catch usually means more risk."],
  [
    ".leading-charts",
    "Each letter is another rule, tried in the same futures. Compare says which meet your standards.",
  ],
];

/** The offer of a short tour. Once it is taken or turned down, it does not come back. */
export function tourOffer() {
  if (recall(KEY)) return null;
  const words = h("span", { role: "status" });
  const next = button("Next", () => show(at + 1), { class: "primary" });
  const card = h(
    "div",
    { class: "trouble tour", role: "dialog", "aria-label": "Tour" },
    h("p", {}, words, button("Skip", end), next),
  );
  const offer = h(
    "span",
    { class: "tour-offer" },
    button("Take a short tour", () => show(0), { class: "quiet" }),
    button("×", end, { class: "quiet", "aria-label": "No tour, thanks" }),
  );
  let at = 0;
  const unmark = () => document.querySelector(".toured")?.classList.remove("toured");

  /** @param {number} stop */
  function show(stop) {
    at = stop;
    if (at === STOPS.length) return end();
    keep(KEY, true);
    unmark();
    const [selector, text] = STOPS[at];
    if (offer.isConnected) offer.replaceWith(card);
    setText(words, `${at + 1} of ${STOPS.length}. ${text}`);
    setText(next, at === STOPS.length - 1 ? "Done" : "Next");
    const place = document.querySelector(selector);
    place?.classList.add("toured");
    place?.scrollIntoView({ block: place.clientHeight > innerHeight / 2 ? "start" : "nearest" });
    next.focus({ preventScroll: true });
  }

  function end() {
    keep(KEY, true);
    unmark();
    for (const each of [offer, card]) each.remove();
    document.querySelector("main")?.focus({ preventScroll: true });
  }

  card.addEventListener("keydown", ({ key }) => key === "Escape" && end());
  return offer;
}
