import { h, refill } from "../base/dom.js";
import { field } from "./field.js";

/** @typedef {{value: string, label: string, group?: string, disabled?: boolean}} Option */

/**
 * A labelled drop-down list.
 * @param {string} label
 * @param {(value: string) => void} onChange
 * @param {string} [help]
 */
export function select(label, onChange, help) {
  const { attributes, title, notes, report } = field(label, help);
  const list = h("select", { ...attributes, onchange: () => onChange(list.value) });
  return {
    element: h("div", { class: "field choice" }, title, list, ...notes),
    /**
     * @param {Option[]} options
     * @param {string} chosen
     * @param {string} [problem]
     */
    update(options, chosen, problem) {
      refill(list, options, () =>
        [...new Set(options.map(({ group }) => group))].flatMap((group) => {
          const items = options
            .filter((option) => option.group === group)
            .map(({ value, label, disabled }) => h("option", { value, disabled }, label));
          return /** @type {HTMLElement[]} */ (
            group ? [h("optgroup", { label: group }, ...items)] : items
          );
        }),
      );
      if (list.value !== chosen) list.value = chosen;
      report(list, problem);
    },
  };
}
