/** @import { Session } from "../../scenario/session.js" */
/** @import { Offered } from "./types.js" */
import { ApiError } from "../../base/api.js";
import { button, h, setText } from "../../base/dom.js";
import { capitalise } from "../../base/format.js";
import { LoadError } from "../../base/loading.js";
import { yearsOf } from "../../base/sheet.js";
import { offerToOwnFishery } from "../../scenario/offered-indices.js";
import { logError } from "./placement.js";
import { seasonDialog } from "./season-dialog.js";

/**
 * Short, since it heads a column, and different for each file, since it replaces its namesake.
 * @param {Offered} offered
 */
function columnName({ run, series }) {
  const what = run.kind === "cpue" ? "CPUE" : `survey, ${series.name}`;
  return run.simulated
    ? `Simulated ${what}`
    : `${capitalise(what)}, ${run.file.replace(/\.\w+$/, "")}`;
}

/**
 * The two ways on from a prepared index.
 * @param {Session} session
 */
export function handOver(session) {
  /** @type {Offered} */
  let offered;
  /** @type {ReturnType<typeof seasonDialog> | undefined} */
  let dialog;
  const error = h("p", { class: "error", role: "alert" });

  async function toSeason() {
    try {
      dialog ??= seasonDialog(session, await session.loadSeason());
      error.after(dialog.element);
      setText(error, "");
      dialog.open(offered);
    } catch (failure) {
      if (!(failure instanceof ApiError || failure instanceof LoadError)) throw failure;
      setText(error, `${failure.message} Try again.`);
    }
  }

  function toOwnFishery() {
    const { series } = offered;
    const years = yearsOf({ index: series.index });
    offerToOwnFishery({
      name: columnName(offered),
      years,
      values: years.map((year) => series.index[year]),
      errors: years.map((year) => logError(series.index[year], series.se[year])),
    });
    session.look({ page: "own" });
  }

  const season = button("Use in this season's TAC", toSeason, { class: "primary" });
  const own = button("Use in your fishery", toOwnFishery);
  const note = h("p", { class: "help" });
  return {
    element: h(
      "div",
      { class: "hand-over" },
      h("div", { class: "buttons" }, season, own),
      note,
      error,
    ),
    /**
     * @param {Offered} index
     * @param {boolean} stale
     */
    update(index, stale) {
      offered = index;
      season.disabled = own.disabled = stale;
      own.hidden = index.run.kind === "growth";
      setText(
        note,
        own.hidden
          ? "Your own fishery is fitted to indices of abundance, so it cannot use growth."
          : "In your fishery it joins the indices with its errors, in place of any of the same name.",
      );
    },
  };
}
