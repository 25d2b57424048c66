/** @import { Component } from "../types.js" */
import { h, refill } from "../dom.js";

/**
 * The engine's warnings, each once, with the candidates that it concerns.
 * @returns {Component}
 */
export function warningList() {
  const element = h("ul", { class: "warnings", "aria-label": "Warnings" });
  return {
    element,
    update({ results: { outcomes } }) {
      const lines = [...new Set(outcomes.flatMap(({ warnings }) => warnings))].map((warning) => {
        const concerned = outcomes.filter(({ warnings }) => warnings.includes(warning));
        return [concerned.map(({ letter }) => letter).join(", "), warning];
      });
      element.hidden = lines.length === 0;
      refill(element, lines, () =>
        lines.map(([letters, warning]) => h("li", {}, h("strong", {}, `${letters}: `), warning)),
      );
    },
  };
}
