/** @import { Advice } from "../../base/types.js" */
import { fold, h } from "../../base/dom.js";
import { formatStep } from "../../base/format.js";
import { scroller, tableOf } from "../../widgets/table.js";

/** A longer split starts folded away. */
const MOST_OPEN = 8;

/** "By sector and area", from `sector_area`. @param {string} split */
export const splitTitle = (split) => `By ${split.replaceAll("_", " and ")}`;

/**
 * Each split of the TAC, in tonnes and as shares.
 * @param {Advice} advice
 */
export function allocationTables({ allocations, labels, tac }) {
  const splits = Object.entries(allocations).map(([split, parts]) => {
    const rows = Object.entries(parts).map(([id, value]) => [
      h("th", { scope: "row", class: "words" }, labels[id] ?? id),
      h("td", {}, formatStep({ value, unit: "t" })),
      h("td", {}, tac > 0 ? formatStep({ value: value / tac, unit: "%" }) : "–"),
    ]);
    const title = splitTitle(split);
    const box = scroller(title);
    box.append(tableOf([[title], "Amount", "Share"], rows));
    return { title, box, long: rows.length > MOST_OPEN };
  });
  return [
    h("div", { class: "splits" }, ...splits.flatMap(({ box, long }) => (long ? [] : [box]))),
    ...splits.flatMap(({ title, box, long }) => (long ? [fold(title, box)] : [])),
  ];
}
