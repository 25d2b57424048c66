/** @import { Column, TablePreview } from "../base/types.js" */
import { h } from "../base/dom.js";
import { yearsOf } from "../base/sheet.js";
import { scroller } from "./table.js";

/** @param {string} name */
const bare = (name) => name.toLowerCase().replace(/\((t|tonnes)\)|[^\p{L}\p{N}]/gu, "");

/**
 * The series that each name plainly means. Anything less than the same words is left to the user.
 * @param {string[]} names
 * @param {Column[]} columns
 * @returns {Map<string, string>}
 */
export function matchByName(names, columns) {
  const meant = (/** @type {string} */ name) =>
    columns.find(({ id, label }) => [bare(id), bare(label)].includes(bare(name)))?.id ?? "";
  return new Map(names.map((name) => [name, meant(name)]));
}

/**
 * What was read, with a list over each column to say which series it is.
 * @param {TablePreview["series"]} series
 * @param {Column[]} columns
 * @param {Map<string, string>} matches
 * @param {(name: string, id: string) => void} onMatch
 */
export function matchTable(series, columns, matches, onMatch) {
  const names = Object.keys(series);
  const headings = names.map((name) => {
    const list = h(
      "select",
      { "aria-label": `Use “${name}” as`, onchange: () => onMatch(name, list.value) },
      h("option", { value: "" }, "Leave out"),
      ...columns.map(({ id, label }) => h("option", { value: id }, label)),
    );
    list.value = matches.get(name) ?? "";
    return h("th", { scope: "col" }, name, list);
  });
  const rows = yearsOf(series).map((year) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, String(year)),
      ...names.map((name) => h("td", {}, String(series[name][year] ?? "–"))),
    ),
  );
  const box = scroller("What was read");
  const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Year"), ...headings));
  box.classList.add("grid", "preview");
  box.append(h("table", {}, head, h("tbody", {}, ...rows)));
  return box;
}
