/** Every value of a fishery's definition as a field, in folds that fill when they are opened. */
/** @import { Definition, Refusal } from "./types.js" */

import { button, fold, h } from "../../base/dom.js";
import { capitalise } from "../../base/format.js";
import { readCell } from "../../base/sheet.js";
import { select } from "../../widgets/select.js";
import { atField, fields, textBox } from "./form.js";
import { addPart, PARTS, removePart } from "./parts.js";

/** @type {Record<string, string>} */
const LABELS = {
  world: "Stock, indices and fleet",
  operating_models: "Versions of the stock (operating models)",
  presets: "Starting rules",
  assumptions: "Assumptions that users can change",
  trials: "Robustness trials",
  start_year: "First year of the history",
  first_year: "First year of the projection",
  first_tac: "TAC already set for that year (t)",
  years: "Years",
  replicates: "Futures for each model",
  unfished_biomass: "Unfished biomass (t)",
  initial_biomass: "Initial biomass (t)",
};
const LONG = ["summary", "caveat", "description", "help", "text", "citation", "used_for"];
/** Other fields hold numbers, even while a slip in one is kept as text. */
const WORDS = new RegExp(`^(${LONG.join("|")}|unit|group|title)$|(name|label)$`);
/** Those whose members can be taken away. */
const LISTS = ["presets", "trials", "assumptions", "notes", "tuning_levels"];

/** @param {string} key */
const labelOf = (key) =>
  Object.hasOwn(LABELS, key)
    ? LABELS[key]
    : capitalise(
        key
          .replaceAll(".", " › ")
          .replaceAll("_", " ")
          .replace(/\b(tac|msy|cpue)\b/g, (word) => word.toUpperCase())
          .replace(/\bage(\d)/, "age $1")
          .replace(/\bsigma\b/, "sigma (σ)"),
      );

/** @param {unknown} value */
const isBranch = (value) =>
  Array.isArray(value)
    ? value.some((each) => each !== null && typeof each === "object")
    : value !== null && typeof value === "object";

/**
 * The dotted paths of the numbers under a node, with their values.
 * @param {Definition} node
 * @returns {[string, number][]}
 */
const numbersIn = (node, stem = "") =>
  Object.entries(node).flatMap(([key, value]) => {
    if (typeof value === "number") return [[stem + key, value]];
    return isBranch(value) && !Array.isArray(value) ? numbersIn(value, `${stem}${key}.`) : [];
  });

/** What is not a number stays as it was typed, for the server to refuse. @param {string} text */
const numberOrText = (text) => (readCell(text).cause ? text.trim() : readCell(text).value);

/**
 * The models that set a value of the world for themselves, so that editing it does nothing there.
 * @param {Definition} definition
 * @param {string[]} path
 */
function overriders({ operating_models }, [top, ...path]) {
  /** @param {string} pattern */
  const matches = (pattern) =>
    pattern.split(".").every((part, at) => part === "*" || part === path[at]);
  return Object.values(top === "world" ? operating_models : {})
    .filter(({ changes, draws }) => Object.keys({ ...changes, ...draws }).some(matches))
    .map(({ label }) => label);
}

/**
 * @param {Definition} definition It is changed in place.
 * @param {() => void} onChange
 */
export function definitionTree(definition, onChange) {
  /** @type {Map<string, {element: HTMLElement, report(problem?: string): void}>} */
  const leaves = new Map();
  /** @type {Map<string, {element: HTMLDetailsElement, fill(): void}>} */
  const folds = new Map();

  /** @type {(node: Definition, path: string[]) => HTMLElement} */
  function leaf(node, path) {
    const key = path[path.length - 1];
    const [value, label] = [node[key], labelOf(key)];
    /** @param {unknown} next */
    const set = (next) => {
      node[key] = next;
      onChange();
    };
    if (typeof value === "boolean") {
      const onchange = () => set(box.checked);
      const box = h("input", { type: "checkbox", checked: value, onchange });
      return h("label", { class: "tick" }, box, label);
    }
    const words = typeof value === "string" && WORDS.test(key);
    /** @param {string} text */
    function read(text) {
      if (words) return text;
      if (!Array.isArray(value)) return numberOrText(text);
      const parts = text.split(/[;,]?\s+|;/).filter(Boolean);
      return parts.map(numberOrText);
    }
    const control = textBox(label, (text) => set(read(text)), {
      words,
      long: LONG.includes(key),
      blank: words ? "" : "Not set",
    });
    control.update(Array.isArray(value) ? value.join(", ") : String(value ?? ""));
    const others = overriders(definition, path);
    if (others.length) {
      const note = `No effect in these versions, which set their own: ${others.join("; ")}.`;
      control.element.append(h("p", { class: "overridden" }, note));
    }
    leaves.set(path.join("/"), {
      element: control.box,
      report: (problem) => control.update(null, problem),
    });
    return control.element;
  }

  /** @type {(changes: Definition, redraw: () => void) => HTMLElement} */
  function changeAdder(changes, redraw) {
    const numbers = new Map(numbersIn(definition.world));
    const list = select("Also change", (path) => {
      changes[path] = numbers.get(path);
      redraw();
    });
    const paths = [...numbers.keys()].filter((path) => !(path in changes));
    const options = paths.map((value) => ({ value, label: labelOf(value) }));
    list.update([{ value: "", label: "Choose a value…" }, ...options], "");
    return list.element;
  }

  /** @type {(node: Definition, path: string[], redraw: () => void, keys?: string[]) => HTMLElement} */
  function members(node, path, redraw, keys = Object.keys(node)) {
    const name = path[path.length - 1];
    if (name === "draws") {
      const drawn = `Each future draws these from the fit, so refit to change them: ${keys.map(labelOf).join("; ")}.`;
      return h("p", { class: "help" }, drawn);
    }
    const where = path.join(".");
    const noun = Object.hasOwn(PARTS, where) && PARTS[where];
    const add = () => {
      addPart(definition, where, node);
      redraw();
    };
    /** @param {string} key */
    const remover = (key) => () => {
      if (noun) removePart(definition, where, node, key);
      else if (Array.isArray(node)) node.splice(Number(key), 1);
      else delete node[key];
      redraw();
    };
    const plain = keys
      .filter((key) => !isBranch(node[key]) && !(key === "kind" && name === "stock"))
      .map((key) => {
        const element = leaf(node, [...path, key]);
        const attributes = { class: "quiet", "aria-label": `Remove ${labelOf(key)}` };
        if (name === "changes") element.append(button("Remove", remover(key), attributes));
        return element;
      });
    const removable = noun
      ? keys.length > 1 || name === "sectors"
      : path.length === 1 && LISTS.includes(name);
    const nested = keys
      .filter(
        (key) =>
          isBranch(node[key]) &&
          (key === "changes" || key === "sectors" || Object.keys(node[key]).length),
      )
      .map((key) => branch(node, [...path, key], removable ? remover(key) : undefined));
    const adder = name === "changes" && changeAdder(node, redraw);
    return h(
      "div",
      {},
      (plain.length > 0 || adder) && fields(...plain, adder),
      ...nested,
      noun && button(`Add ${noun}`, add),
    );
  }

  /** @type {(parent: Definition, path: string[], remove?: () => void) => HTMLElement} */
  function branch(parent, path, remove) {
    const key = path[path.length - 1];
    const node = parent[key];
    const unnamed = Array.isArray(parent) ? `Number ${Number(key) + 1}` : labelOf(key);
    const title = [node.label, node.name].find((each) => typeof each === "string") || unnamed;
    const body = h("div");
    const element = fold(title, body);
    function draw() {
      body.replaceChildren(members(node, path, redraw));
      if (remove) body.append(button(`Remove “${title}”`, remove, { class: "quiet" }));
    }
    function redraw() {
      draw();
      element.querySelector("summary")?.focus();
      onChange();
    }
    const fill = () => body.hasChildNodes() || draw();
    // Filled afresh each time, so that notes on what a model overrides are up to date.
    element.addEventListener("toggle", () => (element.open ? fill() : body.replaceChildren()));
    folds.set(path.join("/"), { element, fill });
    return element;
  }

  return {
    /** The fields for some of the definition's top-level names. @param {string[]} keys */
    part: (keys) => members(definition, [], onChange, keys),
    clear() {
      for (const { report } of leaves.values()) report();
    },
    /**
     * Open the way to what was refused, and go as near to it as there is a field.
     * @param {Refusal} refusal
     * @returns {string} The refusal, with the field's label if one was found.
     */
    point({ path, message }) {
      let reached = "";
      // The server's path may name a kind of stock, where the definition has no such level.
      for (const part of path) {
        const key = reached ? `${reached}/${part}` : part;
        const [found, box] = [folds.get(key), leaves.get(key)];
        if (box?.element.isConnected) {
          box.report(message);
          box.element.focus();
          return `${labelOf(part)}: ${atField(message)}`;
        }
        if (!found) continue;
        reached = key;
        found.element.open = true;
        found.fill();
      }
      folds.get(reached)?.element.querySelector("summary")?.focus();
      return message;
    },
  };
}
