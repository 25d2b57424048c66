/** @import { Column, Fault, Sheet } from "../base/types.js" */
import { button, h, refill, setText, uniqueId } from "../base/dom.js";
import { describeFault, readCell, withCells, yearsFrom, yearsOf } from "../base/sheet.js";

const HELP = "Type, or paste from Excel. Arrow keys move between cells. Blank means missing.";
const MORE_YEARS = 5;
const FAULTS_LISTED = 5;
/** @type {Record<string, [number, number]>} */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/**
 * Whether pasted cells bring their own headings or years, and so need the table reader.
 * @param {string[][]} block
 */
function isTable(block) {
  const first = block.map(([text]) => Number.parseInt(text, 10));
  const yearly = first.every(
    (year, at) => year >= 1700 && year <= 2200 && (!at || Math.abs(year - first[at - 1]) === 1),
  );
  const headed = block[0].some((text) => /\p{L}/u.test(text) && readCell(text).cause);
  return headed || (yearly && block.length > 1 && block[0].length > 1);
}

/**
 * Yearly series to type or paste into, with years down and series across.
 * @param {object} options
 * @param {string} options.label
 * @param {(sheet: Sheet, typing: boolean) => void} options.onChange
 * @param {(text: string) => void} options.onTable Given pasted cells that have headings or years.
 * @param {boolean} [options.fromTop] Open at the earliest years, not the latest.
 */
export function dataGrid({ label, onChange, onTable, fromTop = false }) {
  /** @type {Parameters<typeof update>[0]} */
  let shown = { columns: [], sheet: {}, span: [0, 0] };
  /** @type {number[]} */
  let years = [];
  /** @type {HTMLInputElement[][]} */
  let boxes = [];
  let earlier = 0;
  // The grid is one stop for Tab, and the arrow keys move within it.
  let stop = { row: 0, column: 0 };
  const frame = h("div", { class: "scroller grid", role: "group", "aria-label": label });
  const faultList = h("div", { class: "error", role: "alert", id: uniqueId() });
  const help = h("p", { class: "help" });
  const pasteError = h("p", { class: "error", role: "alert" });

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLInputElement} box
   */
  function move(event, box) {
    const [down, across] = MOVES[event.key] ?? [0, 0];
    const atEdge = across < 0 ? box.selectionStart === 0 : box.selectionEnd === box.value.length;
    const next = boxes[stop.row + down]?.[stop.column + across];
    if (!next || next === box || event.shiftKey || (across && !atEdge)) return;
    event.preventDefault();
    next.focus();
    next.select();
  }

  /** @param {ClipboardEvent} event */
  function paste(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const lines = text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
    const block = lines.map((line) => line.split("\t"));
    if (block.length === 1 && block[0].length === 1) return;
    event.preventDefault();
    if (isTable(block)) return onTable(text);
    const columns = shown.columns.slice(stop.column);
    if (block.length > years.length - stop.row || block.some((r) => r.length > columns.length)) {
      const size = `${block.length} rows by ${block[0].length} columns`;
      const advice = "Start further up or left, or copy them with their years and headings.";
      return setText(pasteError, `Nothing was pasted: ${size} do not fit from here. ${advice}`);
    }
    const typed = block.flatMap((cells, down) =>
      cells.map((text, at) => ({ series: columns[at].id, year: years[stop.row + down], text })),
    );
    setText(pasteError, "");
    onChange(withCells(shown.sheet, typed), false);
  }

  /**
   * @param {Column} series
   * @param {number} row
   * @param {number} column
   */
  function cell({ id, label }, row, column) {
    const year = years[row];
    const box = h("input", {
      type: "text",
      inputmode: "decimal",
      autocomplete: "off",
      "aria-label": `${label}, ${year}`,
      "data-key": `${id} ${year}`,
      onfocus() {
        stop = { row, column };
        placeStop();
      },
      oninput() {
        setText(pasteError, "");
        onChange(withCells(shown.sheet, [{ series: id, year, text: box.value }]), true);
      },
    });
    box.addEventListener("keydown", (event) => move(event, box));
    box.addEventListener("paste", paste);
    return box;
  }

  function placeStop() {
    const current = boxes[stop.row]?.[stop.column] ?? boxes[0]?.[0];
    for (const box of boxes.flat()) box.tabIndex = box === current ? 0 : -1;
  }

  function build() {
    boxes = years.map((_, row) => shown.columns.map((series, at) => cell(series, row, at)));
    placeStop();
    const headings = shown.columns.map(({ id, label, kind, required, help }) => {
      const facts = [id, kind === "tonnes" && "t", kind === "flag" && "0 or 1"];
      const detail = [...facts, required === false && "optional"].filter(Boolean).join(" · ");
      return h("th", { scope: "col", title: help || null }, label, h("small", {}, detail));
    });
    const rows = years.map((year, row) =>
      h("tr", {}, h("th", { scope: "row" }, `${year}`), ...boxes[row].map((b) => h("td", {}, b))),
    );
    const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Year"), ...headings));
    return [h("table", {}, head, h("tbody", {}, ...rows))];
  }

  /**
   * @param {{columns: Column[], sheet: Sheet, span: number[], faults?: Fault[]}} state
   *   `span` is the first and last year to offer. Years that hold data are always shown.
   */
  function update(state) {
    const { columns, sheet, span, faults = [] } = state;
    const fresh = JSON.stringify([columns, span]) !== JSON.stringify([shown.columns, shown.span]);
    if (fresh) earlier = 0;
    // Emptying a cell must not take its row away from under the cursor.
    const held = !fresh && frame.contains(document.activeElement) ? years : [];
    const wanted = [span[0] - earlier, span[1], ...yearsOf(sheet), ...held];
    shown = state;
    years = yearsFrom(Math.min(...wanted), Math.max(...wanted));
    refill(frame, [columns, years], build);
    setText(help, `${columns.length} series across. ${HELP}`);
    if (fresh && !fromTop) requestAnimationFrame(() => frame.scrollTo(0, frame.scrollHeight));

    const faulty = new Set(faults.map(({ series, year }) => `${series} ${year}`));
    for (const [row, year] of years.entries()) {
      for (const [at, { id }] of columns.entries()) {
        const [box, text] = [boxes[row][at], sheet[id]?.[year]?.text ?? ""];
        const invalid = faulty.has(`${id} ${year}`);
        if (box.value !== text) box.value = text;
        box.ariaInvalid = invalid ? "true" : null;
        if (invalid) box.setAttribute("aria-describedby", faultList.id);
        else box.removeAttribute("aria-describedby");
      }
    }
    const messages = faults.map((fault) => describeFault(fault, sheet, columns));
    refill(faultList, messages, () => [
      ...faults.slice(0, FAULTS_LISTED).map(({ series, year }, at) => {
        const column = columns.findIndex(({ id }) => id === series);
        const go = () => boxes[years.indexOf(year)]?.[column]?.focus();
        return h("p", {}, messages[at], " ", button("Go to cell", go, { class: "quiet" }));
      }),
      faults.length > FAULTS_LISTED && h("p", {}, `And ${faults.length - FAULTS_LISTED} more.`),
    ]);
  }

  function addYears() {
    earlier = shown.span[0] - years[0] + MORE_YEARS;
    update(shown);
    boxes[0][0].focus();
  }

  const foot = h(
    "div",
    { class: "grid-foot" },
    help,
    button("Add earlier years", addYears, { class: "quiet" }),
  );
  return { element: h("div", {}, frame, foot, pasteError, faultList), update };
}
