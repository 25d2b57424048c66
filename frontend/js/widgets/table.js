/** @import { Cell, Table } from "../base/types.js" */
import { h } from "../base/dom.js";

/** @param {Cell} cell */
const textOf = (cell) => (typeof cell === "string" ? cell : cell.text);

/** @param {Cell | undefined} cell */
const classOf = (cell) => (typeof cell === "string" ? "words" : null);

/**
 * A box in which a wide table scrolls, by keyboard too.
 * @param {string} label
 */
export const scroller = (label) =>
  h("div", { class: "scroller", role: "group", tabindex: 0, "aria-label": label });

/** @param {Table} table */
export function tableElement({ columns, rows }) {
  const headings = columns.map((cell, at) =>
    h("th", { scope: "col", class: classOf(rows[0]?.[at]) }, textOf(cell)),
  );
  const body = rows.map(([first, ...rest]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", class: "words" }, textOf(first)),
      ...rest.map((cell) => h("td", { class: classOf(cell) }, textOf(cell))),
    ),
  );
  return h("table", {}, h("thead", {}, h("tr", {}, ...headings)), h("tbody", {}, ...body));
}

/**
 * A table of ready-made cells.
 * @param {(string | [Node | string])[]} columns One in a list heads a column of words, not numbers.
 * @param {HTMLElement[][]} rows
 */
export function tableOf(columns, rows) {
  const headings = columns.map((column) =>
    typeof column === "string"
      ? h("th", { scope: "col" }, column)
      : h("th", { scope: "col", class: "words" }, ...column),
  );
  const body = rows.map((cells) => h("tr", {}, ...cells));
  return h(
    "table",
    { class: "roomy" },
    h("thead", {}, h("tr", {}, ...headings)),
    h("tbody", {}, ...body),
  );
}
