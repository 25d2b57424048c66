/** @import { Asked, FitJob, Project, Refusal } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { cancelJob, request } from "../../base/api.js";
import { button, h } from "../../base/dom.js";
import { jobStatus } from "../../scenario/job-status.js";
import { isUnfinished } from "../../scenario/jobs.js";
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
 * @param {{slot: keyof Project["jobs"], noun: string, action: string, ask: (project: Project) => Asked, isFinal?: () => boolean}} job
 *   While `isFinal`, the result stands, since the job could not be run again.
 */
export function jobCard(workshop, { slot, noun, action, ask, isFinal = () => false }) {
  const { session } = workshop;
  const run = button(action, start, { class: "primary" });
  const panel = jobStatus(session.jobs, noun);
  const toData = button("Show it in step 1", () => {
    workshop.go("data");
    focusRefused(document.body);
  });
  const element = h("div", { class: "stack fit-job" }, run, panel.element, toData);
  let starting = false;

  const held = () => workshop.project.jobs[slot];
  const known = () => /** @type {FitJob<Result> | undefined} */ (session.jobs.get(held()?.id));

  async function start() {
    if (starting) return;
    const { route, body, bulk, refusals: unreadable } = ask(workshop.project);
    starting = true;
    session.refresh();
    const refusals = unreadable.length
      ? unreadable
      : await refusalsOf(async () => {
          const earlier = known();
          if (earlier && isUnfinished(earlier)) await cancelJob(earlier.id);
          const { id } = await request(route, { ...body, ...bulk });
          const started = { id, asked: JSON.stringify(body) };
          workshop.edit({ jobs: { ...workshop.project.jobs, [slot]: started } });
        });
    starting = false;
    workshop.refuse(refusals.map(unnested));
    focusRefused(document.body);
  }

  function update() {
    const { id, asked } = held() ?? {};
    const result = (!starting && known()?.result) || null;
    const now = ask(workshop.project);
    const current = isFinal() || (asked === JSON.stringify(now.body) && now.refusals.length === 0);
    const changed = `The data or settings have changed since this ${noun}. Choose “${action}” to catch up.`;
    panel.update({
      id,
      starting,
      refusal: inWords(workshop.refusals),
      stale: result && !current ? changed : "",
    });
    run.className = result && current ? "" : "primary";
    toData.hidden = slot === "import" || !workshop.refusals.some(isOfDataStep);
    return { id: id ?? "", result, current };
  }

  return { element, action: run, start, update };
}
