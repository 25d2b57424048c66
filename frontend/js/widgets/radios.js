/** @import { Named } from "../base/types.js" */
import { h, refill, uniqueId } from "../base/dom.js";
import { badge } from "./candidates.js";

/**
 * A row of choices that are radio buttons underneath, so the arrow keys move between them.
 * @param {string} label
 * @param {string} className
 * @param {(value: string) => void} onChange
 */
export function radios(label, className, onChange) {
  const name = uniqueId();
  const element = h("div", {
    class: `radios ${className}`,
    role: "radiogroup",
    "aria-label": label,
  });
  return {
    element,
    /**
     * @param {{value: string, label: string}[]} options
     * @param {string} chosen
     * @param {(value: string) => HTMLElement} [face] What to show in place of the label.
     */
    update(options, chosen, face) {
      refill(element, options, () =>
        options.map(({ value, label }) =>
          h(
            "label",
            { title: face && label },
            h("input", {
              type: "radio",
              name,
              value,
              "aria-label": face && label,
              "data-key": value,
              onchange: () => onChange(value),
            }),
            face ? face(value) : h("span", {}, label),
          ),
        ),
      );
      for (const input of element.querySelectorAll("input")) input.checked = input.value === chosen;
    },
  };
}

/**
 * @param {string} label
 * @param {(letter: string) => void} onChange
 */
export function candidatePicker(label, onChange) {
  const picker = radios(label, "letters", onChange);
  return {
    element: picker.element,
    /**
     * @param {Named[]} candidates
     * @param {string} chosen
     */
    update(candidates, chosen) {
      const options = candidates.map(({ letter, name }) => ({
        value: letter,
        label: `${letter}: ${name}`,
      }));
      picker.update(options, chosen, badge);
    },
  };
}
