/** @import { Fault } from "../../base/types.js" */
/** @import { FisheryFile, Project } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */

import { button, h, setText } from "../../base/dom.js";
import { readSheet, sheetOf } from "../../base/sheet.js";
import { rememberFishery } from "../../scenario/known-fisheries.js";
import { dataGrid } from "../../widgets/data-grid.js";
import { tableImport } from "../../widgets/table-import.js";
import { inWords, refusalsOf, saveFishery } from "./api.js";
import { definitionTree } from "./definition-tree.js";
import { card, focusRefused } from "./form.js";
import { BEFORE_SAVING, savedLink } from "./saved-link.js";

const EDITED = "This is an edited copy: its values may differ from its sources.";
const WORDS = ["name", "summary", "caveat"];
const MAIN = ["world", "operating_models", "reference_points", "presets", "trials"];

/**
 * @param {FisheryFile} file
 * @returns {NonNullable<Project["copy"]>}
 */
export function copyOf(file) {
  const { name, caveat, history } = file.definition;
  const definition = {
    ...file.definition,
    name: `${name.replace(/ \(copy\)$/, "").slice(0, 53)} (copy)`,
    caveat: caveat.includes(EDITED) ? caveat : `${EDITED} ${caveat}`,
  };
  return { file: { ...file, definition }, history: sheetOf(history, () => ({})), saved: null };
}

/** Edits the parameters and data of a copy, and saves it as a new fishery. @param {Workshop} workshop */
export function editor(workshop) {
  /** @type {ReturnType<typeof definitionTree> | null} */
  let tree = null;
  /** @type {FisheryFile | null} */
  let shown = null;
  /** @type {Fault[]} */
  let refused = [];
  const [words, main, rest] = [h("div"), h("div"), h("div")];
  const error = h("p", { class: "error", role: "alert" });
  const link = savedLink(workshop.session);

  /** @param {Partial<Project["copy"]>} [change] */
  function changed(change = {}) {
    const { copy } = workshop.project;
    refused = [];
    tree?.clear();
    setText(error, "");
    if (copy) workshop.edit({ copy: { ...copy, saved: null, ...change } });
  }

  function columns() {
    const { file, history = {} } = workshop.project.copy ?? {};
    const indices = file?.definition.world.indices ?? {};
    /** @type {Record<string, string>} */
    const usual = { catch: "Catch (t)", tac: "TAC (t)" };
    const ids = new Set([...Object.keys({ ...usual, ...history }), ...Object.keys(indices)]);
    for (const [id, { label }] of Object.entries(file?.definition.world.fleet.sectors ?? {})) {
      usual[`catch_${id}`] = `${label} catch (t)`;
    }
    return [...ids].map((id) => ({ id, label: indices[id]?.label ?? usual[id] ?? id }));
  }

  const upload = tableImport("plimsoll.own-fishery.history", (sheet, keepOthers) =>
    changed({ history: { ...(keepOthers && workshop.project.copy?.history), ...sheet } }),
  );
  /** @param {string} [text] */
  const openUpload = (text) => upload.open({ columns: columns(), keepOthers: true, text });
  const grid = dataGrid({
    label: "Recorded data",
    onChange: (history) => changed({ history }),
    onTable: openUpload,
  });

  async function save() {
    const { copy } = workshop.project;
    if (!copy) return;
    const { data, faults } = readSheet(copy.history);
    // The record of an index that was removed goes with it.
    const { indices, composites } = copy.file.definition.world;
    const isKept = (/** @type {string} */ id) =>
      id in { ...indices, ...composites } ||
      /^(catch|tac|other_catch|poaching|offshore_base_)/.test(id);
    const history = Object.fromEntries(Object.entries(data).filter(([id]) => isKept(id)));
    if (faults.length) {
      setText(error, "Not saved. A cell of the data is not a number.");
      return focusRefused(grid.element);
    }
    const definition = { ...copy.file.definition, history };
    const refusals = await refusalsOf(async () => {
      const saved = await saveFishery({ ...copy.file, definition });
      rememberFishery({ id: saved.id, name: copy.file.definition.name });
      changed({ saved });
      link.focus();
    });
    if (!refusals.length) return;
    const [{ path, message }] = refusals;
    const [, top, series, year] = path;
    const pointed = top !== "history" && tree?.point({ path: path.slice(1), message });
    setText(error, `Not saved. ${pointed || inWords(refusals)}`);
    if (pointed) return;
    refused = year ? [{ series, year: Number(year), cause: message }] : [];
    update();
    focusRefused(grid.element);
  }

  function update() {
    const { copy } = workshop.project;
    if (!copy) return;
    const { definition } = copy.file;
    if (copy.file !== shown) {
      shown = copy.file;
      tree = definitionTree(definition, () => changed());
      const placed = [...WORDS, ...MAIN, "history"];
      words.replaceChildren(tree.part(WORDS));
      main.replaceChildren(tree.part(MAIN));
      rest.replaceChildren(tree.part(Object.keys(definition).filter((k) => !placed.includes(k))));
    }
    // A year that is half typed must not make the grid thousands of rows long.
    const span = [definition.start_year, definition.first_year];
    const sound = span.every((year) => Number.isInteger(year) && year >= 1800 && year <= 2200);
    const faults = [...readSheet(copy.history).faults, ...refused];
    if (sound) grid.update({ columns: columns(), sheet: copy.history, span, faults });
    link.update(copy.saved);
    saving.hidden = copy.saved !== null;
  }

  const saving = h(
    "div",
    { class: "card save-bar" },
    error,
    h(
      "div",
      { class: "buttons" },
      button("Save as a new fishery", save, { class: "primary" }),
      h("p", { class: "help" }, BEFORE_SAVING),
    ),
  );
  const element = h(
    "div",
    { class: "stack definition" },
    card("Edit a copy", "The caveat stands beside every result, so say what you changed.", words),
    card("Parameters", "Fish are in tonnes, and shares are fractions of 1.", main),
    card(
      "Recorded data",
      "Changing these does not refit the stock. An index with no values is simulated in the past too.",
      grid.element,
      h(
        "div",
        {},
        button("Upload or paste", () => openUpload()),
      ),
    ),
    card("Years and other settings", "", rest),
    saving,
    link.element,
    upload.element,
  );
  return { element, update };
}
