/** @import { Jobs } from "./jobs.js" */

import { ApiError, cancelJob } from "../base/api.js";
import { button, h, setText } from "../base/dom.js";
import { isUnfinished } from "./jobs.js";

/**
 * How a job stands: its progress with Cancel, why it failed, or that its result is out of date.
 * @param {Jobs} jobs
 * @param {string} noun
 * @param {(message: string) => string} [reword] The server's message, in the words of the page.
 */
export function jobStatus(jobs, noun, reword = (message) => message) {
  const bar = h("progress", { max: 1, "aria-label": `Progress of the ${noun}` });
  const stop = button("Cancel", cancel);
  const running = h("div", { class: "running" }, bar, stop);
  const status = h("p", { role: "status", tabindex: -1 });
  const error = h("p", { class: "error", role: "alert" });
  const outdated = h("p", { class: "warnings stale", hidden: true });
  const element = h("div", { class: "job" }, running, status, error, outdated);
  let shown = "";

  async function cancel() {
    status.focus({ preventScroll: true });
    try {
      await cancelJob(shown);
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      setText(error, `Not cancelled. ${failure.message}`);
    }
  }

  return {
    element,
    /**
     * @param {{id?: string, starting: boolean, refusal: string, stale?: string, idle?: string}} state
     *   `refusal` is why the last one was not started, and `idle` what to say when none runs.
     */
    update({ id = "", starting, refusal, stale = "", idle = "" }) {
      jobs.follow(id);
      shown = id;
      const [job, trouble] = [jobs.get(id), jobs.trouble(id)];
      const lost = trouble && !trouble.passing;
      const busy = starting || (!lost && (job ? isUnfinished(job) : Boolean(id)));
      element.dataset.status = starting ? "starting" : (job?.status ?? "none");
      [running.hidden, stop.disabled, outdated.hidden] = [!busy, starting, !stale];
      bar.value = starting ? 0 : (job?.progress ?? 0);
      setText(outdated, stale);

      let words = idle;
      if (trouble?.passing)
        words = `${trouble.message} Plimsoll will keep asking about the ${noun}.`;
      else if (busy) words = job?.status === "queued" ? "Waiting its turn…" : "Working…";
      else if (job?.status === "cancelled") words ||= `The ${noun} was cancelled.`;
      const finished = !words && job?.status === "done";
      setText(status, finished ? `The ${noun} has finished.` : words);
      status.className = finished ? "visually-hidden" : "";

      const problems = [
        refusal,
        lost && `The ${noun} cannot be shown. ${trouble.message} Run it again.`,
        job?.status === "failed" && `The ${noun} failed. ${reword(job.error ?? "")}`,
      ];
      setText(error, starting ? "" : problems.find(Boolean) || "");
      return busy;
    },
  };
}
