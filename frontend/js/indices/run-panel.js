/** @import { Preparation } from "./preparation.js" */
import { button, h, setText } from "../dom.js";

/** A failed job gives its cause only in words. */
const AMBIGUOUS_DATE = /^(.*could have the day or the month first\.)/;

/**
 * Starts the job, and shows its progress, why it failed, or the question that it ended on.
 * @param {Preparation} work
 * @param {() => void} onDone
 */
export function runPanel(work, onDone) {
  async function start() {
    status.focus({ preventScroll: true });
    const before = work.run;
    await work.start();
    if (work.run !== before && work.job?.result) onDone();
  }

  /** @param {string} order */
  function answer(order) {
    work.edit({ reading: { ...work.reading, date_order: order } });
    start();
  }

  const go = button("Prepare the index", start, { class: "primary" });
  const bar = h("progress", { max: 1, "aria-label": "Progress of the index" });
  const cancel = button("Cancel", () => {
    status.focus({ preventScroll: true });
    work.cancel();
  });
  const running = h("div", { class: "running" }, bar, cancel);
  const status = h("p", { class: "help", role: "status", tabindex: -1 });
  const error = h("p", { class: "error", role: "alert" });
  const doubt = h("p", { role: "alert" });
  const question = h(
    "div",
    { class: "warnings", role: "group", "aria-label": "Order of day and month" },
    h("strong", {}, "Which comes first in these dates, the day or the month?"),
    doubt,
    h(
      "div",
      { class: "buttons" },
      button("Day first: 03/04 is 3 April", () => answer("dmy")),
      button("Month first: 03/04 is 4 March", () => answer("mdy")),
    ),
  );
  const element = h("div", { class: "run-panel" }, go, running, status, error, question);
  return {
    element,
    /** @param {string} wanting What must be done before a job can start. */
    update(wanting) {
      const { job, busy, trouble, starting } = work;
      element.dataset.status = starting ? "starting" : (job?.status ?? "none");
      [go.hidden, running.hidden] = [busy, !busy];
      [go.disabled, cancel.disabled] = [Boolean(wanting), starting];
      bar.value = starting ? 0 : (job?.progress ?? 0);

      let words = wanting;
      if (trouble?.passing) words = `${trouble.message} Plimsoll will keep asking.`;
      else if (starting) words = "Sending the file…";
      else if (busy) words = job?.status === "queued" ? "Waiting its turn…" : "Working…";
      else if (job?.status === "cancelled" && !wanting) words = "Cancelled. Nothing is lost.";
      setText(status, words);

      const failure = (!busy && work.file && job?.status === "failed" && job.error) || "";
      const [, ambiguous = ""] = failure.match(AMBIGUOUS_DATE) ?? [];
      question.hidden = !ambiguous;
      setText(doubt, ambiguous);
      const cause = failure.replace("Set the date order to dmy or mdy.", "Correct one of them.");
      const failed = failure && !ambiguous && `No index. ${cause} Your file and options are kept.`;
      const lost = trouble && !trouble.passing && "The last result is no longer on the server.";
      setText(error, starting ? "" : work.refusal || failed || lost || "");
    },
  };
}
