/** @import { Session } from "../state/session.js" */
/** @import { Offered } from "./types.js" */
import { ApiError } from "../api.js";
import { button, h, setText } from "../dom.js";
import { offerToOwnFishery } from "../own-fishery/incoming.js";
import { yearsOf } from "../state/sheet.js";
import { logError } from "./placement.js";
import { seasonDialog } from "./season-dialog.js";

/**
 * The two ways on from a prepared index.
 * @param {Session} session
 */
export function handOver(session) {
  /** @type {Offered} */
  let offered;
  const dialog = seasonDialog(session);
  const error = h("p", { class: "error", role: "alert" });

  async function toSeason() {
    try {
      await session.season.load();
      setText(error, "");
      dialog.open(offered);
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `${failure.message} Try again.`);
    }
  }

  function toOwnFishery() {
    const { run, series, name } = offered;
    const years = yearsOf({ index: series.index });
    offerToOwnFishery({
      name: run.simulated ? `Simulated ${name[0].toLowerCase()}${name.slice(1)}` : name,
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
      dialog.element,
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
