/** @import { Fault, Sheet } from "../../base/types.js" */
/** @import { Season } from "../../scenario/season.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { readCell, yearsFrom, yearsOf } from "../../base/sheet.js";
import {
  dataNote,
  exampleDraft,
  hasOwnData,
  isIllustrative,
  seasonAfter,
} from "../../scenario/season-draft.js";
import { dataGrid } from "../../widgets/data-grid.js";
import { tableImport } from "../../widgets/table-import.js";

const TEMPLATE_YEARS = 10;
const SEASONS = [1800, 2200];
const NOT_KEPT = "This browser will not keep these data through a reload. Download or share them.";

/**
 * A season's data: where they came from, the grid, and the ways to fill it.
 * @param {Season} season
 */
export function seasonData(season) {
  const status = h("p", { class: "help", role: "status" });
  const note = h("p", { class: "data-note" });
  const error = h("p", { class: "error", role: "alert" });
  /** The data that the status line is about. @type {Sheet | null} */
  let announced = null;
  const importer = tableImport("plimsoll.season-pasted", useImport);
  /** @param {string} [text] */
  const openImport = (text) =>
    importer.open({
      columns: season.columns,
      keepOthers: season.saved !== null || hasOwnData(season.draft.sheet),
      text,
    });
  const grid = dataGrid({
    label: "Data by year",
    onChange: (sheet, typing) => season.edit({ sheet }, { typing, undoable: !typing }),
    onTable: openImport,
  });
  const upload = button("Upload or paste", () => openImport(), { class: "primary" });
  const undo = button("Undo", () => {
    season.undo();
    if (undo.disabled) upload.focus();
  });

  /**
   * @param {Parameters<Season["edit"]>[0] & {sheet: Sheet}} change
   * @param {string} message
   */
  function replace(change, message) {
    announced = change.sheet;
    setText(status, `${message} Undo brings back what was here.`);
    season.edit(change, { undoable: true });
  }

  /**
   * @param {Sheet} read
   * @param {boolean} keepOthers
   */
  function useImport(read, keepOthers) {
    const { draft, columns } = season;
    const year = (keepOthers ? undefined : seasonAfter(read, columns)) ?? draft.year;
    const moved =
      year === draft.year ? "" : ` The season is now ${year}, to follow their latest index.`;
    const sheet = keepOthers ? { ...draft.sheet, ...read } : read;
    replace({ sheet, year }, `Read ${Object.keys(read).length} series.${moved}`);
  }

  function loadExample() {
    const { sheet, note, year } = exampleDraft(season.procedure);
    replace({ sheet, note, year }, "The example is loaded.");
  }

  /** The years that the example looks back over, counted from this season. */
  function span() {
    const { draft, procedure } = season;
    const { example } = procedure;
    const year = Math.round(Math.min(Math.max(draft.year, SEASONS[0]), SEASONS[1]));
    const reach = example.year - (yearsOf(example.data)[0] ?? example.year);
    return [year - Math.max(reach, TEMPLATE_YEARS), year - 1];
  }

  function download() {
    const { draft, columns } = season;
    const filled = yearsOf(draft.sheet);
    const [first, last] = span();
    const rows = (filled.length ? filled : yearsFrom(first, last)).map((year) => [
      String(year),
      ...columns.map(({ id }) => {
        const text = draft.sheet[id]?.[year]?.text ?? "";
        const { value, cause } = readCell(text);
        return { text, value: cause ? text : value };
      }),
    ]);
    const table = { columns: ["year", ...columns.map(({ id }) => id)], rows };
    downloadTable(`data-for-${draft.year}`, table, [dataNote(draft)].filter(Boolean));
  }

  const tools = h(
    "div",
    { class: "buttons" },
    upload,
    button("Example", loadExample),
    button("Blank template", () => replace({ sheet: {} }, "The table is blank.")),
    undo,
    button("Download data", download),
  );
  return {
    element: h(
      "section",
      { class: "card" },
      h("header", {}, h("h2", {}, "Data"), tools),
      note,
      grid.element,
      status,
      error,
      importer.element,
    ),
    /**
     * @param {Fault[]} faults
     * @param {string} refusal What is wrong with the data as a whole.
     */
    update(faults, refusal) {
      const { draft, columns } = season;
      const text = dataNote(draft);
      note.classList.toggle("illustrative", isIllustrative(text));
      refill(note, text, () => [text || "No source is noted."]);
      if (draft.sheet !== announced) setText(status, "");
      setText(error, [refusal, !season.kept && NOT_KEPT].filter(Boolean).join(" "));
      undo.disabled = !season.canUndo;
      grid.update({ columns, sheet: draft.sheet, span: span(), faults });
    },
  };
}
