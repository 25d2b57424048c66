/** @import { Column, Sheet } from "../base/types.js" */
import { button, h, refill, setText } from "../base/dom.js";
import { matchByName, matchTable } from "./column-match.js";
import { tableSource } from "./table-source.js";

/**
 * A dialog that takes files or pasted cells, shows what was read, and matches columns to series.
 * Nothing changes until the user accepts it.
 * @param {string} key Where pasted cells are kept until they are used.
 * @param {(sheet: Sheet, keepOthers: boolean) => void} onUse
 */
export function tableImport(key, onUse) {
  /** @type {Column[]} */
  let columns = [];
  /** The user's own choices, which outlast a change in how the file is read. @type {Map<string, string>} */
  const picked = new Map();
  /** @type {Sheet} */
  let matched = {};
  const source = tableSource(key, update);
  const error = h("p", { class: "error", role: "alert" });
  const status = h("p", { class: "help", role: "status" });
  const preview = h("div", { class: "stack" });
  const keepOthers = h("input", { type: "checkbox", onchange: update });
  const keeping = h("label", { class: "tick" }, keepOthers, "Keep the table's other series");
  const use = button("Use these data", accept, { class: "primary" });
  const element = h(
    "dialog",
    { class: "import", "aria-label": "Upload or paste data" },
    h("h2", {}, "Upload or paste data"),
    source.element,
    preview,
    status,
    error,
    h(
      "div",
      { class: "actions" },
      keeping,
      button("Cancel", () => element.close()),
      use,
    ),
  );

  function accept() {
    const sheet = matched;
    element.close();
    source.clear();
    picked.clear();
    onUse(sheet, keepOthers.checked);
  }

  function update() {
    const { waiting, trouble, reply: read, sheet } = source.read();
    use.disabled = true;
    setText(error, trouble?.message ?? "");
    setText(status, waiting ? "Reading…" : "");
    if (!read) return refill(preview, null, () => []);

    const matches = matchByName(Object.keys(read.series), columns);
    for (const [name, id] of picked) if (matches.has(name)) matches.set(name, id);
    refill(preview, [read.series, read.notes, columns], () => [
      h("h3", {}, "Check what was read, and say which series each column is"),
      read.notes.length > 0 &&
        h("ul", { class: "warnings" }, ...read.notes.map((note) => h("li", {}, note))),
      matchTable(read.series, columns, matches, (name, id) => {
        picked.set(name, id);
        update();
      }),
    ]);

    const namesOf = (/** @type {string} */ id) =>
      [...matches].flatMap(([name, match]) => (match === id ? [name] : []));
    const used = columns.filter(({ id }) => namesOf(id).length > 0);
    const twice = used.find(({ id }) => namesOf(id).length > 1);
    const lacking = columns.filter((column) => column.required && !used.includes(column));
    matched = Object.fromEntries(used.map(({ id }) => [id, sheet[namesOf(id)[0]]]));

    const fate = keepOthers.checked ? "These stay as they are" : "Still needed";
    const rest = lacking.length ? ` ${fate}: ${lacking.map(({ label }) => label).join("; ")}.` : "";
    setText(status, `${used.length} of ${matches.size} columns matched.${rest}`);
    if (twice) {
      const both = namesOf(twice.id).join("” and “");
      setText(error, `“${both}” cannot share the series ${twice.label}. Change one.`);
    }
    use.disabled = used.length === 0 || twice !== undefined;
  }

  return {
    element,
    /**
     * @param {{columns: Column[], keepOthers: boolean, text?: string}} start
     *   `text` is cells that have been pasted already.
     */
    open(start) {
      if (JSON.stringify(start.columns) !== JSON.stringify(columns)) picked.clear();
      columns = start.columns;
      keepOthers.checked = start.keepOthers;
      element.showModal();
      if (start.text) source.paste(start.text);
      update();
    },
  };
}
