import { h, uniqueId } from "../base/dom.js";

/** @type {Record<string, string>} */
const EVERYWHERE = {
  future:
    "A future is one way that the coming years could go, with its own good and bad luck. Every rule faces the same futures.",
  limit: "The limit is the size of stock that managers have agreed must be avoided.",
};

/**
 * Text in which the field's words open their meanings.
 * @param {string} text
 * @param {Record<string, string>} [glossary] The fishery's own words.
 */
export function withTerms(text, glossary = {}) {
  const meanings = new Map(Object.entries({ ...EVERYWHERE, ...glossary }));
  return text.split(/(\p{L}+)/u).flatMap((word) => {
    const meaning = meanings.get(word) ?? meanings.get(word.replace(/s$/, ""));
    if (!meaning) return /** @type {(string | HTMLElement)[]} */ ([word]);
    const id = uniqueId();
    const opener = h(
      "button",
      { type: "button", class: "term", popovertarget: id, "data-key": word },
      word,
    );
    // As an attribute, so that the sentence still reads and copies whole.
    return [opener, h("span", { id, popover: true, role: "note", "aria-label": meaning })];
  });
}
