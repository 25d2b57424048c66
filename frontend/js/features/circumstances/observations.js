/** @import { Column, Fault, Fishery, Rule, Run, Sheet } from "../../base/types.js" */
import { button, h, setText } from "../../base/dom.js";
import { entriesOf } from "../../base/sheet.js";
import { keep, recall } from "../../base/storage.js";
import { kindOf } from "../../scenario/draft.js";
import { dataGrid } from "../../widgets/data-grid.js";
import { tableImport } from "../../widgets/table-import.js";

const YEARS_BEFORE = 3;
const NOT_KEPT = "This browser will not keep these observations through a reload.";

/**
 * What the simulations predict, then whatever else the rule reads to set its own TAC.
 * @param {Fishery} fishery
 * @param {Rule} rule
 * @returns {Column[]}
 */
function columnsOf(fishery, rule) {
  /** @type {Column[]} */
  const checked = [
    ...fishery.series.map(({ id, label, help }) => ({ id, label, help })),
    { id: "catch", label: "Catch", kind: "tonnes" },
  ];
  const others = (kindOf(fishery, rule)?.inputs ?? []).filter(({ id }) =>
    checked.every((column) => column.id !== id),
  );
  return [...checked, ...others.map((input) => ({ ...input, required: false }))];
}

/** @param {string} key */
function recallSheet(key) {
  try {
    const sheet = /** @type {Sheet} */ (recall(key));
    return entriesOf(sheet).every(({ entry }) => typeof entry.text === "string") ? sheet : {};
  } catch {
    return {};
  }
}

/**
 * What has been observed since a rule took over, typed, pasted or uploaded. The browser keeps it.
 * @param {Fishery} fishery
 * @param {() => void} onChange
 */
export function observations(fishery, onChange) {
  const key = `plimsoll.observations.${fishery.id}`;
  let sheet = recallSheet(key);
  /** @type {Sheet | null} */
  let before = null;
  let kept = true;
  /** @type {Column[]} */
  let columns = [];
  const importer = tableImport(`${key}.pasted`, (read, keepOthers) =>
    change(keepOthers ? { ...sheet, ...read } : read),
  );
  /** @param {string} [text] */
  const openImport = (text) =>
    importer.open({ columns, keepOthers: entriesOf(sheet).length > 0, text });
  const grid = dataGrid({
    label: "Observations by year",
    onChange: change,
    onTable: openImport,
    fromTop: true,
  });
  const undo = button("Undo", () => before && change(before));
  const about = h("p", { class: "data-note" });
  const error = h("p", { class: "error", role: "alert" });

  /** @param {Sheet} changed */
  function change(changed, typing = false) {
    [before, sheet] = [typing ? null : sheet, changed];
    kept = keep(key, sheet);
    onChange();
  }

  const tools = h(
    "div",
    { class: "buttons" },
    button("Upload or paste", () => openImport(), { class: "primary" }),
    button("Clear", () => change({})),
    undo,
  );
  return {
    element: h(
      "section",
      { class: "card" },
      h("header", {}, h("h2", {}, "What has been observed"), tools),
      about,
      grid.element,
      error,
      importer.element,
    ),
    /** The cells on show. Those that only another rule reads are kept, but left out. @param {Rule} rule */
    sheetFor(rule) {
      columns = columnsOf(fishery, rule);
      return Object.fromEntries(columns.flatMap(({ id }) => (sheet[id] ? [[id, sheet[id]]] : [])));
    },
    /**
     * @param {Run} run
     * @param {Fault[]} faults
     * @param {string} refusal What is wrong with the data as a whole.
     */
    update({ first_year, last_year }, faults, refusal) {
      setText(
        about,
        `Enter any series from ${first_year} on. Give an index for a few years before ${first_year} too: those put it on the same scale as the simulations. Columns marked optional are not checked, and serve only to work out the rule's TAC.`,
      );
      undo.disabled = before === null;
      setText(error, [refusal, !kept && NOT_KEPT].filter(Boolean).join(" "));
      grid.update({ columns, sheet, span: [first_year - YEARS_BEFORE, last_year], faults });
    },
  };
}
