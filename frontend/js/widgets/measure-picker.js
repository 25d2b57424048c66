/** @import { Fishery, Measure } from "../base/types.js" */

import { fullLabel } from "../base/format.js";
import { allMeasures } from "../base/measures.js";
import { select } from "./select.js";

/**
 * A list of every statistic and risk, by group.
 * @param {string} label
 * @param {Fishery} fishery
 * @param {(id: string) => void} onChange
 * @param {(measure: Measure) => unknown} [offered]
 */
export function measurePicker(label, fishery, onChange, offered = () => true) {
  const list = select(label, onChange);
  const options = allMeasures(fishery)
    .filter(offered)
    .map((measure) => ({
      value: measure.id,
      label: fullLabel(measure),
      group: measure.group,
    }));
  return {
    element: list.element,
    /** @param {Measure} chosen */
    update: (chosen) => list.update(options, chosen.id),
  };
}
