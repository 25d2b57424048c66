/** @import { Component, Fishery, Parameter } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
import { fold, h, setText } from "../../base/dom.js";
import { formatCount } from "../../base/format.js";
import { earliestStart, seedOf } from "../../scenario/draft.js";
import { numberControl } from "../../widgets/number.js";
import { showSetting } from "../../widgets/parameter.js";
import { select } from "../../widgets/select.js";

/**
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Component}
 */
export function simulationSettings(session, fishery) {
  /** @type {(Pick<Parameter, "label" | "help" | "default"> & {name: "years" | "replicates" | "seed"})[]} */
  const settings = [
    {
      name: "years",
      label: "Years ahead",
      help: `How many seasons each future runs for, up to ${fishery.limits.years}.`,
      default: fishery.years,
    },
    {
      name: "replicates",
      label: "Futures for each model",
      help: `Replicates for each operating model, up to ${formatCount(fishery.limits.replicates)}. More give surer numbers and take longer.`,
      default: fishery.replicates,
    },
    {
      name: "seed",
      label: "Random seed",
      help: "Another seed gives another set of futures. A sound conclusion should survive the change.",
      default: seedOf({ fishery: fishery.id }, fishery),
    },
  ];
  const controls = settings.map((setting) =>
    numberControl({ ...setting, type: "integer", group: "simulation" }, (value) =>
      session.edit({ ...session.work.draft, [setting.name]: value }, { gesture: setting.name }),
    ),
  );
  const { starts = [] } = fishery;
  const start = select("The rule takes over in", (year) =>
    session.edit({ ...session.work.draft, first_year: Number(year) }),
  );
  const about = h("p", { class: "help" });
  return {
    element: fold(
      "Simulation settings",
      starts.length > 1 && h("div", {}, start.element, about),
      ...controls.map(({ element }) => element),
    ),
    update({ draft, results }) {
      const earliest = earliestStart(draft, fishery);
      start.update(
        starts.map(({ year }) => ({
          value: String(year),
          label: year < earliest ? `${year} (too early for a candidate)` : String(year),
          disabled: year < earliest,
        })),
        String(draft.first_year),
      );
      setText(about, starts.find(({ year }) => year === draft.first_year)?.description ?? "");
      const problems = results.problems.filter(({ letter }) => letter === null);
      for (const [index, { name, default: usual }] of settings.entries()) {
        showSetting(controls[index], name, draft[name] ?? usual, problems);
      }
    },
  };
}
