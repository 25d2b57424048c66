/** @import { FormField } from "../../base/types.js" */
/** @import { Typed } from "./types.js" */

import { button, fold, h, setText } from "../../base/dom.js";
import { field } from "../../widgets/field.js";
import { select } from "../../widgets/select.js";
import { applies, MONTHS, readOptions } from "./options.js";

/** @type {Record<string, string>} */
const HOW = {
  names: "Put commas between names.",
  years: "Such as 1993 to 1997, or 1993, 1995.",
  yearly: "Type it, or paste two columns.",
};

/**
 * @param {FormField} option
 * @param {(text: string) => void} onChange
 */
function monthsControl({ label, help }, onChange) {
  const boxes = MONTHS.map((_, at) => h("input", { type: "checkbox", value: at + 1, onchange }));
  function onchange() {
    onChange(boxes.flatMap(({ checked, value }) => (checked ? value : [])).join());
  }
  const error = h("p", { class: "error", role: "alert" });
  return {
    element: h(
      "fieldset",
      { class: "months" },
      h("legend", {}, label),
      h("div", {}, ...boxes.map((box, at) => h("label", {}, box, MONTHS[at]))),
      h("p", { class: "help" }, help),
      error,
    ),
    update(text = "", problem = "") {
      for (const box of boxes) box.checked = text.split(",").includes(box.value);
      setText(error, problem);
    },
  };
}

/**
 * @param {FormField} option
 * @param {(text: string) => void} onChange
 * @returns {{element: HTMLElement, update(text?: string, problem?: string): void}}
 */
function control(option, onChange) {
  const { type, label, options, blank: placeholder } = option;
  const help = `${option.help} ${HOW[type] ?? ""}`.trim();
  if (type === "months") return monthsControl(option, onChange);
  if (options.length) {
    const list = select(label, onChange, help);
    // The default is left unsaid in a request.
    const offered = [...(placeholder ? [["", placeholder]] : []), ...options].map(
      ([value, label]) => ({
        value: value === option.default ? "" : value,
        label,
      }),
    );
    return {
      element: list.element,
      update: (text = "", why = "") => list.update(offered, text, why),
    };
  }
  const { attributes, title, notes, report } = field(label, help);
  const shared = { ...attributes, placeholder, spellcheck: "false" };
  const box = ["groups", "sizes", "yearly"].includes(type)
    ? h("textarea", { ...shared, rows: 4 })
    : h("input", { ...shared, type: "text" });
  box.addEventListener("input", () => onChange(box.value));
  return {
    element: h("div", { class: "field" }, title, box, ...notes),
    update(text = "", problem = "") {
      if (box.value !== text) box.value = text;
      report(box, problem);
    },
  };
}

/**
 * A method's options, folded away.
 * @param {FormField[]} described
 * @param {(change: Typed) => void} onChange
 */
export function optionsForm(described, onChange) {
  const fields = described.map((option) => ({
    option,
    ...control(option, (text) => onChange({ [option.name]: text })),
  }));
  const groups = [...new Set(fields.map(({ option }) => option.group))].map((title) => {
    const own = fields.filter(({ option }) => option.group === title);
    const inForce = h("span", { class: "in-force" });
    const grid = h("div", { class: "fields" }, ...own.map(({ element }) => element));
    return { own, inForce, element: fold(h("span", {}, title, inForce), grid) };
  });
  const blank = Object.fromEntries(fields.map(({ option }) => [option.name, ""]));
  const reset = button(
    "Reset the options",
    () => {
      onChange(blank);
      groups[0].element.querySelector("summary")?.focus();
    },
    { class: "quiet" },
  );
  return {
    element: h("div", {}, ...groups.map(({ element }) => element), reset),
    /**
     * @param {Typed} typed
     * @param {Typed} problems By option.
     */
    update(typed, problems) {
      reset.hidden = !Object.values(typed).some(Boolean);
      for (const { option, element, update } of fields) {
        element.hidden = !applies(option, typed);
        update(typed[option.name], problems[option.name]);
      }
      const { settings } = readOptions(described, typed);
      for (const { own, inForce, element } of groups) {
        const isOwn = (/** @type {string} */ setting) =>
          own.some(({ option }) => setting.startsWith(`${option.label}:`));
        setText(inForce, settings.filter(isOwn).join(". "));
        if (own.some(({ option }) => problems[option.name])) element.open = true;
      }
    },
  };
}
