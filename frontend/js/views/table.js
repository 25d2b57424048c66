/** @import { Cell, Table } from "../types.js" */
import { h } from "../dom.js";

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
