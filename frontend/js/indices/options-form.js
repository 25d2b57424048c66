/** @import { Kind, OptionField, Typed } from "./types.js" */
import { field } from "../controls/field.js";
import { select } from "../controls/select.js";
import { button, fold, h, setText } from "../dom.js";
import { MONTHS, OPTION_FIELDS, readOptions } from "./options.js";

/**
 * @param {OptionField} option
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
 * @param {OptionField} option
 * @param {(text: string) => void} onChange
 * @returns {{element: HTMLElement, update(text?: string, problem?: string): void}}
 */
function control(option, onChange) {
  const { type, label, help, choices, placeholder } = option;
  if (type === "months") return monthsControl(option, onChange);
  if (choices) {
    const list = select(label, onChange, help);
    const offered = choices.map(([value, label]) => ({ value, label }));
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
 * @param {Kind} kind
 * @param {(change: Typed) => void} onChange
 */
export function optionsForm(kind, onChange) {
  const fields = OPTION_FIELDS[kind].map((option) => ({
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
        element.hidden = option.when?.(typed) === false;
        update(typed[option.name], problems[option.name]);
      }
      const { settings } = readOptions(kind, typed);
      for (const { own, inForce, element } of groups) {
        const isOwn = (/** @type {string} */ setting) =>
          own.some(({ option }) => setting.startsWith(`${option.label}:`));
        setText(inForce, settings.filter(isOwn).join(". "));
        if (own.some(({ option }) => problems[option.name])) element.open = true;
      }
    },
  };
}
