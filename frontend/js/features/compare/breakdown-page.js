/** @import { Fishery, Page } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill, setText } from "../../base/dom.js";
import { formatCount } from "../../base/format.js";
import { findMeasure, yardstickNote } from "../../base/measures.js";
import { pageHead, smallPrint } from "../../scenario/provenance.js";
import { select } from "../../widgets/select.js";
import { scroller } from "../../widgets/table.js";
import { breakdownRows, breakdownTable } from "./breakdown-table.js";
import { replacementYield } from "./replacement-yield.js";

const READING =
  "Each cell is the middle future, then [5th; 95th] percentiles: 9 futures in 10 fall between them. For a risk, the brackets are its 95% interval. The parts' middle values need not add up to the whole. Smoothing averages the futures within one point of each percentile, which steadies it.";

/**
 * Results by area, sector or species, in all futures or one operating model's.
 * @param {Session} session
 * @param {Fishery} fishery
 * @returns {Page}
 */
export function breakdownPage(session, fishery) {
  const head = pageHead(session, "Results by area, sector or species");
  const replacement = replacementYield(fishery);
  const models = select("Futures", (model) => session.look({ model }));
  const smooth = h("input", {
    type: "checkbox",
    onchange: () => session.edit({ ...session.work.draft, smoothed: smooth.checked || undefined }),
  });
  const scope = h("h2");
  const reading = h("p", { class: "reading" });
  const listed = (fishery.breakdowns ?? []).flatMap(({ rows }) =>
    Object.values(rows).map((id) => findMeasure(fishery, id)),
  );
  const box = scroller("Results by part");
  let download = () => {};
  const tools = h(
    "div",
    { class: "tools" },
    models.element,
    h("label", { class: "tick" }, smooth, "Smooth the percentiles"),
    button("Download CSV", () => download()),
  );
  const card = fishery.breakdowns?.length
    ? h("section", { class: "card breakdown" }, h("header", {}, scope, tools), box, reading)
    : h(
        "p",
        { class: "card empty" },
        "No parts are described for this fishery. On a saved link, Rerun looks for newer ones.",
      );

  return {
    element: h(
      "div",
      { class: "stack" },
      head.element,
      h("div", { class: "stack result" }, card, replacement.element),
    ),
    needs: () => ({ byModel: true }),
    update(scene) {
      const { view, draft, results } = scene;
      const model = fishery.operating_models.find(({ id }) => id === view.model);
      for (const part of [head, replacement]) part.update(scene);
      smooth.checked = Boolean(draft.smoothed);
      models.update(
        [
          { value: "", label: "All futures" },
          ...fishery.operating_models.map(({ id, label }) => ({
            value: id,
            label: `${label} only`,
          })),
        ],
        model?.id ?? "",
      );
      const { run, outcomes } = results;
      if (!run) return setText(scope, "Working it out…");
      const futures = model ? (draft.replicates ?? fishery.replicates) : run.futures;
      const columns = outcomes.flatMap((outcome) => {
        const { letter, name, unmet_standards } = outcome;
        const found = model ? outcome.by_model?.[model.id] : outcome;
        return found
          ? [{ letter, name, unmet_standards, statistics: found.statistics, risks: found.risks }]
          : [];
      });
      const grid = { fishery, columns, futures };
      const title = `${model ? `${model.label} only:` : "All"} ${formatCount(futures)} futures, ${run.first_year} to ${run.last_year}`;
      setText(scope, title);
      const [whole] = listed.filter(({ id }) => id.startsWith("ever_below_")).slice(-1);
      setText(reading, READING + yardstickNote(whole ? [whole] : [], run));
      refill(box, [columns, futures], () => [breakdownTable(grid)]);
      download = () =>
        downloadTable("breakdown", breakdownRows(grid), [
          title,
          ...replacement.lines(),
          ...smallPrint(scene),
        ]);
    },
  };
}
