/** @import { Fishery, Page, View } from "../base/types.js" */
/** @import { Session } from "./session.js" */

import { h } from "../base/dom.js";
import { leadingPart } from "../base/measures.js";
import { trajectoryChart } from "../charts/trajectory.js";
import { candidatePicker, radios } from "../widgets/radios.js";
import { select } from "../widgets/select.js";
import { chartCard } from "./chart-card.js";

/**
 * The chart of trajectories, with a tab for each group of them.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Required<Page>}
 */
export function overTime(session, fishery) {
  const { trajectories } = fishery;
  /** The first in a group, unless the fishery leads with one species, whose state a total would hide. */
  const opener = (/** @type {string} */ group) => {
    const usual = inGroup(group)[0].id;
    const own = trajectories.find(({ id }) => id === usual + leadingPart(fishery));
    return own && usual === "depletion" ? own.id : usual;
  };
  const chosen = (/** @type {View} */ view) =>
    trajectories.find(({ id }) => id === view.series) ?? trajectories[0];
  const inGroup = (/** @type {string} */ group) =>
    trajectories.filter((other) => other.group === group);
  const groups = [...new Set(trajectories.map(({ group }) => group))];
  const tabs = radios("What to show over time", "tabs", (group) =>
    session.look({ series: opener(group) }),
  );
  const members = select("Show", (series) => session.look({ series }));
  const picker = candidatePicker("Candidate to show in full", (candidate) =>
    session.look({ candidate }),
  );
  const card = chartCard({
    tools: h("div", { class: "tools wide" }, tabs.element, members.element, picker.element),
  });
  // A drag leaves the lines out while they cannot be seen, so ask for them if that changes.
  card.plot.onSeen = () => session.dragging && session.refresh();
  return {
    element: card.element,
    needs: (view, dragging) => ({
      trajectories: dragging && !card.plot.inView ? [] : [chosen(view).id],
    }),
    update(scene) {
      const { view, draft, selected, results } = scene;
      const trajectory = chosen(view);
      const siblings = inGroup(trajectory.group);
      tabs.update(
        groups.map((group) => ({ value: group, label: group })),
        trajectory.group,
      );
      members.update(
        siblings.map(({ id, label }) => ({ value: id, label })),
        trajectory.id,
      );
      members.element.hidden = siblings.length < 2;
      picker.update(draft.candidates, selected.letter);

      const paths = results.outcomes.flatMap(({ letter, name, trajectories }) => {
        const bands = trajectories?.[trajectory.id];
        return bands ? [{ letter, name, bands }] : [];
      });
      const featured = paths.find(({ letter }) => letter === selected.letter);
      const { run } = results;
      // Until the missing lines arrive, the last chart stays.
      const complete = paths.length === results.outcomes.length || results.problems.length > 0;
      if (run && featured && complete) {
        card.show((theme) => trajectoryChart({ trajectory, paths, featured, run }, theme), scene);
      }
    },
  };
}
