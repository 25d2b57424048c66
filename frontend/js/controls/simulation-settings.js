/** @import { Component, Fishery, Parameter } from "../types.js" */
/** @import { Session } from "../state/session.js" */
import { fold } from "../dom.js";
import { formatCount } from "../format.js";
import { numberControl } from "./number.js";
import { showSetting } from "./parameter.js";

/** The server's seed when none is given. */
export const DEFAULT_SEED = 1;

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
      default: DEFAULT_SEED,
    },
  ];
  const controls = settings.map((setting) =>
    numberControl({ ...setting, type: "integer", group: "simulation" }, (value) =>
      session.edit({ ...session.work.draft, [setting.name]: value }, { gesture: setting.name }),
    ),
  );
  return {
    element: fold("Simulation settings", ...controls.map(({ element }) => element)),
    update({ draft, results }) {
      const problems = results.problems.filter(({ letter }) => letter === null);
      for (const [index, { name, default: usual }] of settings.entries()) {
        showSetting(controls[index], name, draft[name] ?? usual, problems);
      }
    },
  };
}
