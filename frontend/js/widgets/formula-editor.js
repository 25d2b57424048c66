/** @import { Control, OnChange, Parameter, Rule, Schemas, Value, Weights } from "../base/types.js" */

import { request } from "../base/api.js";
import { button, fold, h, refill, setText } from "../base/dom.js";
import { field } from "./field.js";
import { numberControl } from "./number.js";
import { select } from "./select.js";

const PAUSE_MS = 500;
const HELP =
  "Each line is a name, =, and what it stands for. The last line gives the tac. A line such as gain = PARAMETER(1, 0, 2) makes a slider.";

/** @type {(text: string, name: string) => string | undefined} */
const lineOf = (text, name) => text.split("\n").find((line) => line.split("=")[0].trim() === name);

/**
 * A formula's text, with its mistakes, its sliders and what it can be made of.
 * @param {OnChange<Record<string, Value>>} onChange
 */
export function formulaEditor(onChange) {
  /** @type {Rule} */
  let rule = { kind: "" };
  let timer = 0;
  let problem = "";
  /** @type {[Parameter, Control][]} */
  let sliders = [];
  const { attributes, title, notes, report } = field("Formula", HELP);
  const box = h("textarea", {
    ...attributes,
    class: "formula",
    spellcheck: "false",
    autocapitalize: "off",
    onchange: send,
    oninput() {
      clearTimeout(timer);
      timer = setTimeout(send, PAUSE_MS);
    },
  });
  const where = button("", showMistake, { class: "quiet mistake" });
  const [declared, names, functions] = [h("div"), h("dl"), h("dl")];
  const tuned = select("Tuning moves", (name) => onChange({ tuned_with: name }, false));
  const words = fold("Series and functions", names, functions);
  words.classList.add("vocabulary");
  words.addEventListener("toggle", async () => {
    if (!words.open || functions.querySelector("dt")) return;
    /** @type {Schemas["FunctionDescription"][]} */
    const known = await request("/api/rules/formula/functions").catch((error) => {
      setText(functions, error.message);
      return [];
    });
    if (known.length)
      functions.replaceChildren(
        ...known.flatMap(({ usage, help }) => entry(usage, help, usage.replace(/\(.*/, "("))),
      );
  });

  /** @type {(term: string, meaning: string, text?: string) => HTMLElement[]} */
  function entry(term, meaning, text = term) {
    const insert = () => {
      box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
      box.focus();
      send();
    };
    return [h("dt", {}, button(term, insert, { class: "quiet" })), h("dd", {}, meaning)];
  }

  /** A slider's value gives way when the line that declares it is changed. */
  function send() {
    clearTimeout(timer);
    timer = 0;
    const [formula, before] = [box.value, String(rule.formula)];
    if (formula === before) return;
    const stays = (/** @type {string} */ name) => lineOf(formula, name) === lineOf(before, name);
    const values = Object.fromEntries(
      Object.entries(/** @type {Weights} */ (rule.values ?? {})).filter(([name]) => stays(name)),
    );
    onChange(
      {
        formula,
        values,
        tuned_with: stays(String(rule.tuned_with)) ? (rule.tuned_with ?? null) : null,
      },
      false,
    );
  }

  function mistake() {
    const [line, column] = (problem.match(/^Line (\d+), column (\d+)/) ?? []).slice(1).map(Number);
    const lines = String(rule.formula).split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    return line ? { text: lines[line - 1] ?? "", column: column - 1, start } : null;
  }

  function showMistake() {
    const { start = 0, column = 0 } = mistake() ?? {};
    box.focus();
    box.setSelectionRange(
      start + column,
      start + column + (box.value.slice(start + column).match(/^\w+/)?.[0].length ?? 1),
    );
  }

  return {
    element: h(
      "div",
      {},
      h("div", { class: "field" }, title, box, ...notes, where),
      declared,
      tuned.element,
      words,
    ),
    /**
     * @param {Rule} latest
     * @param {Parameter[] | undefined} parameters Unknown while it has a mistake, or is on its way.
     * @param {{id: string, label: string}[]} series
     * @param {string} refusal
     */
    update(latest, parameters, series, refusal) {
      if (latest.formula !== rule.formula && !timer) box.value = String(latest.formula);
      [rule, problem] = [latest, refusal];
      box.rows = Math.min(Math.max(box.value.split("\n").length + 2, 4), 14);
      report(box, problem);
      const found = mistake();
      where.hidden = !found;
      refill(where, found, () => {
        const [before, rest] = [
          found?.text.slice(0, found.column) ?? "",
          found?.text.slice(found.column) ?? "",
        ];
        const [, word = "", after = ""] = rest.match(/^(\w+|.?)(.*)/) ?? [];
        return [before.slice(-24), h("mark", {}, word || "…"), after.slice(0, 24)];
      });
      const values = /** @type {Weights} */ (rule.values ?? {});
      declared.inert = !parameters;
      if (parameters)
        refill(declared, parameters, () => {
          sliders = parameters.map((each) => [
            each,
            numberControl(each, (value, live) =>
              onChange(
                { values: { .../** @type {Weights} */ (rule.values), [each.name]: Number(value) } },
                live,
              ),
            ),
          ]);
          return sliders.map(([, control]) => control.element);
        });
      for (const [{ name, default: usual }, control] of sliders)
        control.update(values[name] ?? usual);
      const choices = [...sliders.map(([{ name }]) => name), "multiplier"];
      tuned.element.hidden = !sliders.length;
      tuned.update(
        choices.map((name) => ({ value: name, label: name })),
        String(rule.tuned_with ?? choices[0]),
      );
      const all = [
        { id: "catch", label: "The catch" },
        { id: "tac", label: "Past TACs" },
        ...series,
      ];
      refill(names, all, () => all.flatMap(({ id, label }) => entry(id, label)));
    },
  };
}
