/** What the Share button would save on the page in view. */
/** @import { Session } from "./session.js" */
import { ApiError, saveCalculation, saveScenario } from "../base/api.js";
import { describeFault } from "../base/sheet.js";
import { writeAddress } from "./address.js";
import { changesSince } from "./job-match.js";
import { JOB_KINDS, JOB_NOUNS, NO_JOBS } from "./jobs.js";
import { sectionOf } from "./pages.js";
import { prioritiesOf } from "./priorities.js";
import { dataNote, requestOf } from "./season-draft.js";

/**
 * @typedef {object} Shareable
 * @property {string} noun
 * @property {string} about What is saved.
 * @property {string} notes
 * @property {string} title One to offer.
 * @property {string | undefined} savedId
 * @property {(title: string, note?: string) => Promise<{id: string}>} save
 * @property {(id: string) => string} link The address to give to others.
 * @property {(id: string) => string} address The one that this tab moves to.
 */

/**
 * @param {Session} session
 * @returns {Shareable}
 */
function comparison(session) {
  const { view } = session;
  const { saved, fishery, draft } = session.work;
  const { length } = draft.candidates;
  // An imported scenario's jobs ran on another server, so this one cannot copy them.
  const foreign = session.origin?.imported ? (session.origin.jobs ?? []).map(({ id }) => id) : [];
  const studies = JOB_KINDS.flatMap((kind) => session.job(kind) ?? []).filter(
    ({ id }) => !foreign.includes(id),
  );
  const leftOut = (/** @type {import("../base/types.js").Job} */ job) => {
    if (job.status !== "done") return "has not finished";
    return changesSince(job, draft, fishery).length > 0 && "was made for an earlier draft";
  };
  const notes = studies.map((job) => {
    const fate = leftOut(job) ? `${leftOut(job)}, so it is left out` : "is saved too";
    return `The ${JOB_NOUNS[job.kind]} ${fate}.`;
  });
  if (foreign.length > 0 && !saved)
    notes.push("Imported tuning, searches and trials are left out.");
  // A link made on one of Compare's tabs opens on that tab.
  const opensOn = sectionOf(view.page) === sectionOf("compare") ? { ...view, ...NO_JOBS } : {};
  return {
    noun: "comparison",
    about: "these rules with their results",
    notes: notes.join(" "),
    title: `${fishery.name}: ${length} ${length === 1 ? "candidate" : "candidates"}`,
    savedId: saved?.id,
    save: (title, note) =>
      saveScenario({
        ...draft,
        priorities: prioritiesOf(draft, fishery),
        title,
        note: note || undefined,
        jobs: studies.flatMap((job) => (leftOut(job) ? [] : job.id)),
      }),
    link: (scenarioId) => writeAddress({ scenarioId, view: opensOn }),
    address: (scenarioId) => writeAddress({ scenarioId, view: { ...view, ...NO_JOBS } }),
  };
}

/**
 * @param {import("./season.js").Season} season
 * @returns {Shareable}
 */
function calculation(season) {
  const { draft, procedure, columns, saved } = season;
  const link = (/** @type {string} */ calculationId) => writeAddress({ calculationId, view: {} });
  return {
    noun: "calculation",
    about: "this calculation with all its data",
    notes: dataNote(draft),
    title: `${procedure.fishery_name}: TAC for ${draft.year}`,
    savedId: saved?.id,
    async save(title) {
      const { request, faults } = requestOf(draft, procedure);
      if (faults.length) {
        throw new ApiError(422, [{ msg: describeFault(faults[0], draft.sheet, columns) }]);
      }
      return saveCalculation({
        ...request,
        title,
        procedure: procedure.id,
        data_note: dataNote(draft),
      });
    },
    link,
    address: link,
  };
}

/**
 * @param {import("../base/types.js").Review} review
 * @returns {Shareable}
 */
function finding({ id, title }) {
  const link = () => `/e/${id}`;
  const words = { noun: "finding", about: "this finding with its evidence", notes: "", title };
  return { ...words, savedId: id, save: async () => ({ id }), link, address: link };
}

/**
 * @param {Session} session
 * @returns {Shareable | null} Null while the page is still loading.
 */
export function shareable(session) {
  if (session.reviewInView) return finding(session.reviewInView);
  if (!session.inSeason) return comparison(session);
  return session.season && calculation(session.season);
}
