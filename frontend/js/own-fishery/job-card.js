/** @import { Asked, FitJob, Project, Refusal } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { cancelJob, request } from "../api.js";
import { button, h, setText } from "../dom.js";
import { isUnfinished } from "../state/jobs.js";
import { inWords, refusalsOf } from "./api.js";
import { focusRefused } from "./form.js";

const ON_DATA_STEP = "data catch indices name tonnes_per_unit sectors target limit".split(" ");

/** @param {Refusal} refusal */
const isOfDataStep = ({ path }) => ON_DATA_STEP.includes(path[0]);

/** A reference set's request holds the fit's. @param {Refusal} refusal */
const unnested = ({ path, message }) => ({
  path: ["fit", "assessment"].includes(path[0]) ? path.slice(1) : path,
  message,
});

/**
 * Starts a fit or a build, and shows how it stands.
 * @template Result
 * @param {Workshop} workshop
 * @param {{slot: "fit" | "set", noun: string, action: string, ask: (project: Project) => Asked}} job
 */
export function jobCard(workshop, { slot, noun, action, ask }) {
  const { session } = workshop;
  const run = button(action, start, { class: "primary" });
  const bar = h("progress", { max: 1, "aria-label": `Progress of the ${noun}` });
  const running = h("div", { class: "running" }, bar, button("Cancel", cancel));
  const status = h("p", { role: "status", tabindex: -1 });
  const error = h("p", { class: "error", role: "alert" });
  const toData = button("Show it in step 1", () => {
    workshop.go("data");
    focusRefused(document.body);
  });
  const stale = h(
    "p",
    { class: "warnings" },
    `The data or settings have changed since this ${noun}. Choose “${action}” to catch up.`,
  );
  const row = h("div", { class: "buttons" }, run, status);
  const element = h("div", { class: "fit-job" }, row, running, error, toData, stale);
  let starting = false;

  const held = () => workshop.project.jobs[slot];
  const known = () => /** @type {FitJob<Result> | undefined} */ (session.jobs.get(held()?.id));

  async function start() {
    if (starting) return;
    const { route, body, refusals: unreadable } = ask(workshop.project);
    starting = true;
    session.refresh();
    const refusals = unreadable.length
      ? unreadable
      : await refusalsOf(async () => {
          const earlier = known();
          if (earlier && isUnfinished(earlier)) await cancelJob(earlier.id);
          const { id } = await request(route, body);
          const started = { id, asked: JSON.stringify(body) };
          workshop.edit({ jobs: { ...workshop.project.jobs, [slot]: started } });
        });
    starting = false;
    workshop.refuse(refusals.map(unnested));
    focusRefused(document.body);
  }

  async function cancel() {
    workshop.refuse(await refusalsOf(() => cancelJob(held()?.id ?? "")));
    status.focus({ preventScroll: true });
  }

  function update() {
    const { id, asked } = held() ?? {};
    session.jobs.follow(id);
    const [job, trouble] = [known(), session.jobs.trouble(id)];
    const lost = trouble && !trouble.passing;
    const busy = starting || (!lost && (job ? isUnfinished(job) : Boolean(id)));
    const result = (!starting && job?.result) || null;
    const now = ask(workshop.project);
    const current = asked === JSON.stringify(now.body) && now.refusals.length === 0;
    element.dataset.status = busy ? "running" : (job?.status ?? "none");
    running.hidden = !busy;
    bar.value = starting ? 0 : (job?.progress ?? 0);
    stale.hidden = !result || current;
    run.className = result && current ? "" : "primary";

    let words = "";
    if (trouble?.passing) words = `${trouble.message} Plimsoll will keep asking about the ${noun}.`;
    else if (busy) words = job?.status === "queued" ? "Waiting its turn…" : "Working…";
    else if (job?.status === "cancelled") words = `The ${noun} was cancelled.`;
    else if (result && current) words = `The ${noun} has finished.`;
    setText(status, words);
    const problems = [
      inWords(workshop.refusals),
      lost && `The server no longer has this ${noun}. Your settings are kept: run it again.`,
      job?.status === "failed" && `The ${noun} failed. ${job.error}`,
    ];
    setText(error, starting ? "" : problems.find(Boolean) || "");
    toData.hidden = !workshop.refusals.some(isOfDataStep);
    return { id: id ?? "", result, current };
  }

  return { element, update };
}
