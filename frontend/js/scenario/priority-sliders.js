/** @import { Component, Fishery } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { fold, h, setText } from "../base/dom.js";
import { formatCount } from "../base/format.js";
import { allMeasures, yardstickOf } from "../base/measures.js";
import { field } from "../widgets/field.js";
import { slider } from "../widgets/slider.js";
import { startingDraft } from "./draft.js";
import { prioritiesOf, TOP_PRIORITY } from "./priorities.js";

/**
 * A slider for each result that has a better direction.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function prioritySliders(session, fishery) {
  const usual = prioritiesOf(startingDraft(fishery), fishery);
  const rows = allMeasures(fishery)
    .filter(({ better }) => better)
    .map(({ id, label, help, better }) => {
      const { attributes, title, notes } = field(label, `${help} Here, ${better} is better.`);
      const track = slider(attributes, { low: 0, high: TOP_PRIORITY, step: 1 }, (value, live) => {
        const { draft } = session.work;
        const priorities = { ...prioritiesOf(draft, fishery), [id]: value };
        if (!value && !(id in usual)) delete priorities[id];
        session.edit({ ...draft, priorities }, { live, gesture: `priority.${id}` });
      });
      const amount = h("span", { class: "share", "aria-hidden": "true" });
      const head = h("div", { class: "field-head" }, title, amount);
      const swing = h("p", { class: "swing" });
      const element = h("div", { class: "field" }, head, swing, track.element, ...notes);
      return { id, track, amount, swing, element };
    });
  const listed = (/** @type {boolean} */ key) =>
    rows.filter(({ id }) => id in usual === key).map(({ element }) => element);

  return {
    element: h(
      "fieldset",
      { class: "weights priority-sliders" },
      h("legend", {}, `How much each gap matters, 0 to ${TOP_PRIORITY}`),
      ...listed(true),
      fold("Other results", ...listed(false)),
    ),
    update({ draft, results: { swings, run } }) {
      const priorities = prioritiesOf(draft, fishery);
      for (const { id, track, amount, swing, element } of rows) {
        const found = swings?.[id];
        const against = yardstickOf({ id }, run);
        setText(
          swing,
          found
            ? `${found.span}${against && ` (${against})`}${found.note ? `. ${found.note}` : ""}`
            : "",
        );
        const value = priorities[id] ?? 0;
        track.show(value, `${value} of ${TOP_PRIORITY}`);
        setText(amount, formatCount(value));
        element.classList.toggle("unused", value === 0);
      }
    },
  };
}
