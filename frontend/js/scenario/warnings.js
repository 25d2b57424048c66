/** @import { Component } from "../base/types.js" */
import { h, refill, setText } from "../base/dom.js";
import { failures } from "../widgets/candidates.js";

/**
 * The standards that candidates fail, each with its margin.
 * @returns {Component}
 */
export function failureList() {
  const element = h("ul", { class: "warnings failures result", "aria-label": "Failed standards" });
  return {
    element,
    update({ results: { outcomes } }) {
      const lines = outcomes.flatMap((each) => failures(each).map((text) => [each.letter, text]));
      element.hidden = lines.length === 0;
      refill(element, lines, () =>
        lines.map(([letter, text]) => h("li", {}, h("strong", {}, `${letter} fails. `), text)),
      );
    },
  };
}

/**
 * The engine's warnings, each once, with the candidates that it concerns.
 * @param {{othersOnly?: boolean}} [which] Where the selected candidate's are shown already.
 * @returns {Component}
 */
export function warningList({ othersOnly = false } = {}) {
  const element = h("ul", { class: "warnings", "aria-label": "Warnings" });
  return {
    element,
    update({ selected, results: { outcomes } }) {
      const lines = [...new Set(outcomes.flatMap(({ warnings }) => warnings))].flatMap(
        (warning) => {
          const letters = outcomes.flatMap(({ letter, warnings }) =>
            warnings.includes(warning) ? letter : [],
          );
          return othersOnly && letters.includes(selected.letter)
            ? []
            : [[letters.join(", "), warning]];
        },
      );
      element.hidden = lines.length === 0;
      refill(element, lines, () =>
        lines.map(([letters, warning]) => h("li", {}, h("strong", {}, `${letters}: `), warning)),
      );
    },
  };
}

/**
 * The selected candidate's warnings, on one line that opens. The line keeps its room when there
 * are none, so that nothing moves under a slider.
 * @returns {Component}
 */
export function ownWarnings() {
  const [first, count] = [h("span"), h("strong")];
  const rest = h("ul");
  const element = h("details", { class: "own-warnings" }, h("summary", {}, first, count), rest);
  return {
    element,
    update({ selected, results: { outcomes } }) {
      const outcome = outcomes.find(({ letter }) => letter === selected.letter);
      const failed = outcome ? failures(outcome).map((text) => `Fails a standard. ${text}`) : [];
      const [lead, ...others] = [...failed, ...(outcome?.warnings ?? [])];
      element.classList.toggle("fails", failed.length > 0);
      element.classList.toggle("none", !lead);
      setText(first, lead ?? "No warnings.");
      setText(count, others.length ? `+${others.length}` : "");
      refill(rest, others, () => others.map((warning) => h("li", {}, warning)));
    },
  };
}
