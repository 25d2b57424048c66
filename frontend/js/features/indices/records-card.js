/** @import { Preparation } from "./preparation.js" */
/** @import { Method } from "./types.js" */

import { button, fold, h, refill, setText } from "../../base/dom.js";
import { select } from "../../widgets/select.js";
import { scroller, tableElement } from "../../widgets/table.js";
import { ACCEPT, READ_OPTIONS } from "../../widgets/table-source.js";
import { MOST_MIB } from "./record-file.js";
import { simulatedTag } from "./wording.js";

/** @type {[string, Record<string, string>]} */
const DATE_ORDER = ["Dates", { dmy: "Day first", mdy: "Month first" }];

/**
 * The file, its first rows, and which of its columns is which.
 * @param {Method} method
 * @param {Preparation} work
 */
export function recordsCard({ kind, columns, sample }, work) {
  const picker = h("input", {
    type: "file",
    accept: ACCEPT,
    hidden: true,
    async onchange() {
      if (picker.files?.[0]) await work.take(picker.files[0]);
      picker.value = "";
    },
  });
  const sampleFile = new File([sample], `simulated-${kind}.csv`, { lastModified: 0 });
  const name = h("p", { class: "file-name", role: "status" });
  const drop = h(
    "div",
    { class: "drop" },
    h(
      "div",
      { class: "buttons" },
      button("Choose a file", () => picker.click()),
      button("Try the simulated sample", () => work.take(sampleFile)),
    ),
    picker,
    h("p", { class: "help" }, `or drop one here: Excel, CSV, ODS or text, up to ${MOST_MIB} MiB.`),
    name,
  );
  drop.addEventListener("dragover", (event) => event.preventDefault());
  drop.addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files[0]) work.take(event.dataTransfer.files[0]);
  });

  const { layout: _, stock: __, ...forRecords } = READ_OPTIONS;
  const dated = columns.some(({ type }) => type === "date");
  const ways = Object.entries({ ...forRecords, ...(dated && { date_order: DATE_ORDER }) }).map(
    ([id, [label, labels]]) => ({
      id,
      labels,
      ...select(label, (value) =>
        // Headings may change with how the file is read.
        work.edit({
          reading: { ...work.reading, [id]: value },
          ...(["sheet", "encoding", "separator"].includes(id) && { picked: {} }),
        }),
      ),
    }),
  );
  const reading = fold("How to read it", ...ways.map(({ element }) => element));
  reading.classList.add("read-options");
  let offeredSheetsOf = "";

  const matches = columns.map((column) => {
    /** @param {string} heading */
    function pick(heading) {
      const others = Object.entries(work.picked).filter(
        ([id, each]) => id !== column.id && (!heading || each !== heading),
      );
      // An empty heading tells the server to leave that column unread.
      work.edit({ picked: { ...Object.fromEntries(others), [column.id]: heading } });
    }
    const label = column.required ? column.label : `${column.label} (optional)`;
    return { column, ...select(label, pick, column.help) };
  });
  const rows = scroller("The first rows of the file");
  rows.classList.add("grid", "preview");
  const notes = h("p", { class: "help" });
  const matching = h(
    "div",
    { class: "matching" },
    rows,
    notes,
    h("h3", {}, "Check which column is which"),
    h("div", { class: "fields" }, ...matches.map(({ element }) => element)),
  );
  const error = h("p", { class: "error", role: "alert" });
  const rematch = button("Match the columns afresh", () => work.edit({ picked: {} }));

  return {
    element: h(
      "section",
      { class: "card" },
      h("header", {}, h("h2", {}, "2. Give it the records")),
      drop,
      error,
      rematch,
      matching,
      reading,
    ),
    /** @returns {string} What must be done before a job can start, if anything. */
    update() {
      const { file } = work;
      const { shown, trouble, settled } = work.preview();
      refill(name, file?.id, () => [file?.name, " ", file?.simulated && simulatedTag()]);
      setText(error, work.fileProblem || (trouble?.message ?? ""));
      [matching.hidden, reading.hidden] = [!shown, !file];
      rematch.hidden = !trouble || Object.keys(work.picked).length === 0;
      if (trouble && settled) reading.open = true;
      if (file && shown && shown.sheets.length > 1 && offeredSheetsOf !== file.id) {
        [reading.open, offeredSheetsOf] = [true, file.id];
      }
      for (const { id, labels, element, update } of ways) {
        const pairs =
          id === "sheet" ? (shown?.sheets ?? []).map((s) => [s, s]) : Object.entries(labels);
        element.hidden = pairs.length === 0;
        const offered = [["", "Detect"], ...pairs].map(([value, label]) => ({ value, label }));
        update(offered, work.reading[id] ?? "");
      }
      if (!file) return "Choose a file first, or try the sample.";
      if (!shown) return trouble ? "The file could not be read." : "Reading the file…";

      refill(rows, shown.rows, () => [tableElement({ columns: shown.headings, rows: shown.rows })]);
      setText(notes, shown.notes.join(" "));
      const headings = [...new Set(shown.headings.filter(Boolean))];
      const headingOf = (/** @type {string} */ id) => work.picked[id] ?? shown.matched[id] ?? "";
      for (const { column, update } of matches) {
        const none = { value: "", label: column.required ? "Choose…" : "Not used" };
        update(
          [none, ...headings.map((value) => ({ value, label: value }))],
          headingOf(column.id),
          column.required && !headingOf(column.id) ? "This is needed." : "",
        );
      }
      const lacking = columns.filter(({ id, required }) => required && !headingOf(id));
      if (lacking.length) return `Still to match: ${lacking.map(({ label }) => label).join(", ")}.`;
      if (trouble) return "The file could not be read.";
      return settled ? "" : "Reading the file…";
    },
  };
}
