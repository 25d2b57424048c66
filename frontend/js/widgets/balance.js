/** @import { Control, Fishery, OnChange, Parameter, Weights } from "../base/types.js" */

import { fold, h, setText } from "../base/dom.js";
import { weighedBy } from "../base/labels.js";
import { field } from "./field.js";
import { apportion } from "./shares.js";
import { slider } from "./slider.js";

const HELP =
  "Surveys are made by scientists, in the same way each year. Catch rates are what the boats land for their effort. The rule listens to each as much as you say here.";

/**
 * A weight may stand for several series, as "trap" does for each area's traps.
 * @param {string} id
 * @param {Fishery["series"]} series
 */
const kindOf = (id, series) =>
  (
    series.find((each) => each.id === id) ??
    series.find((each) => id.split("_").every((word) => each.id.split("_").includes(word)))
  )?.kind;

/**
 * One slider from the surveys to the catch rates, with the single weights folded beneath it.
 * A fishery that lacks either kind of index keeps its single weights in view.
 * @param {Parameter} parameter
 * @param {Fishery} fishery
 * @param {Control} singles
 * @param {OnChange} onChange
 * @returns {Control}
 */
export function balanceControl(parameter, { series, glossary = {}, rules }, singles, onChange) {
  const sides = ["survey", "cpue"].map((kind) =>
    weighedBy(parameter, series).flatMap(({ id }) => (kindOf(id, series) === kind ? id : [])),
  );
  if (parameter.group !== "main" || sides.some((ids) => !ids.length)) return singles;
  const usual = /** @type {Weights} */ (
    rules.find(({ start }) => start[parameter.name])?.start[parameter.name] ?? {}
  );
  /** @type {Weights} */
  let current = {};
  /** The weights before this slider moved, whose proportions outlast a visit to either end. */
  let origin = current;
  let sent = current;

  /** @type {OnChange<number>} */
  function move(percent, live) {
    const weights = sides.flatMap((ids, side) => {
      const patterns = [origin, usual].map((each) => ids.map((id) => each[id] ?? 0));
      const pattern = patterns.find((each) => each.some(Boolean)) ?? ids.map(() => 1);
      return apportion(pattern, side ? percent : 100 - percent).map((share, at) => [
        ids[at],
        share / 100,
      ]);
    });
    sent = Object.fromEntries(weights.filter(([, share]) => share));
    onChange(sent, live);
  }

  const { attributes, title, notes } = field("Survey or catch rates", HELP);
  const track = slider(attributes, { low: 0, high: 100, step: 1 }, move);
  const ends = [h("span"), h("span")];
  const terms = Object.keys(glossary).filter((word) =>
    series.some(({ label }) => label.includes(word)),
  );
  const meanings =
    terms.length > 0 && h("p", { class: "help" }, ...terms.map((word) => `${glossary[word]} `));
  return {
    element: h(
      "div",
      {},
      h(
        "div",
        { class: "field balance" },
        title,
        track.element,
        h("div", { class: "sides" }, ...ends),
        ...notes,
      ),
      fold("Each index's weight", meanings, singles.element),
    ),
    update(value, problem) {
      current = value && typeof value === "object" && !Array.isArray(value) ? value : {};
      if (current !== sent) origin = current;
      const totals = sides.map((ids) => ids.reduce((sum, id) => sum + (current[id] ?? 0), 0));
      const [survey, rates] = apportion(totals, 100);
      // Two surveys are named apart, since a rule may take its name from the first one's share.
      const used = sides[0].map((id) => current[id] ?? 0).filter(Boolean);
      const parts = used.length === 2 ? apportion(used, survey).sort((a, b) => b - a) : [survey];
      const surveys = `Survey${used.length > 1 ? "s" : ""} ${parts.join("% + ")}%`;
      const words = [surveys, `Catch rates ${rates}%`];
      track.show(rates, words.join(", "));
      for (const [at, end] of ends.entries()) setText(end, words[at]);
      singles.update(value, problem);
      if (problem) singles.element.closest("details")?.setAttribute("open", "");
    },
  };
}
