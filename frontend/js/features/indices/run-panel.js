/** @import { Preparation } from "./preparation.js" */
import { button, h, setText } from "../../base/dom.js";
import { jobStatus } from "../../scenario/job-status.js";

/** A failed job gives its cause only in words. */
const AMBIGUOUS_DATE = /^(.*could have the day or the month first\.)/;

/**
 * Starts the job, and shows its progress, why it failed, or the question that it ended on.
 * @param {Preparation} work
 * @param {import("../../scenario/jobs.js").Jobs} jobs
 * @param {() => void} onDone
 */
export function runPanel(work, jobs, onDone) {
  async function start() {
    panel.element.querySelector("p")?.focus({ preventScroll: true });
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
  const panel = jobStatus(jobs, "index", (cause) =>
    AMBIGUOUS_DATE.test(cause)
      ? "It needs an answer below."
      : `${cause.replace(/Set the date order.*/, "Correct one of them.")} Your file and options are kept.`,
  );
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

  return {
    element: h("div", { class: "stack run-panel" }, h("div", {}, go), panel.element, question),
    /** @param {string} wanting What must be done before a job can start. */
    update(wanting) {
      const { job, run, starting, refusal } = work;
      const failure = (!work.busy && job?.status === "failed" && job.error) || "";
      const [, ambiguous = ""] = (work.file && failure.match(AMBIGUOUS_DATE)) || [];
      const id = failure && !work.file ? undefined : run?.id;
      go.hidden = panel.update({ id, starting, refusal, idle: wanting });
      go.disabled = Boolean(wanting);
      question.hidden = !ambiguous;
      setText(doubt, ambiguous);
    },
  };
}
