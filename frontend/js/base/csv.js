/** @import { Cell, Table } from "./types.js" */

import { h } from "./dom.js";

/** So that Excel reads the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";
const RELEASE_AFTER_MS = 60_000;

/** @param {Cell} cell */
function csvCell(cell) {
  const value = typeof cell === "string" ? cell : cell.value;
  if (typeof value !== "string") return value === null ? "" : String(value);
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * @param {string} name
 * @param {string} address
 */
export function save(name, address) {
  h("a", { href: address, download: `plimsoll-${name.replaceAll("_", "-")}` }).click();
}

/**
 * The notes follow the table after a blank row, so that the first row is the heading.
 * @param {string} name
 * @param {Table} table
 * @param {string[]} notes
 */
export function downloadTable(name, { columns, rows }, notes) {
  const lines = [columns, ...rows, [], ...notes.map((note) => [note])];
  const text = lines.map((line) => `${line.map(csvCell).join(",")}\r\n`).join("");
  const address = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, text], { type: "text/csv" }));
  save(`${name}.csv`, address);
  setTimeout(() => URL.revokeObjectURL(address), RELEASE_AFTER_MS);
}
