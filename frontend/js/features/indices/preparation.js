/** @import { Jobs } from "../../scenario/jobs.js" */
/** @import { Method, PreparedIndex, RecordFile, RecordPreview, Run, Typed } from "./types.js" */
import { ApiError, request } from "../../base/api.js";
import { LatestAnswer } from "../../base/latest-answer.js";
import { keep, recall } from "../../base/storage.js";
import { isUnfinished } from "../../scenario/jobs.js";
import { readOptions } from "./options.js";
import { MOST_MIB, readRecordFile } from "./record-file.js";

/** @param {Typed} values */
const onlySet = (values) => Object.fromEntries(Object.entries(values).filter(([, text]) => text));

/** One method's file, options and job. A reload keeps all but the file, which is too large. */
export class Preparation {
  /** @type {RecordFile | null} */
  file = null;
  /** Why the last file was not taken. */
  fileProblem = "";
  /** Sheet, encoding, separator, decimal mark and date order. @type {Typed} */
  reading = {};
  /** Headings that the user chose, by column. @type {Typed} */
  picked = {};
  /** @type {Typed} */
  typed = {};
  /** @type {Run | null} */
  run = null;
  starting = false;
  /** Why the job was not started. */
  refusal = "";
  /** The same, by option. @type {Typed} */
  problems = {};
  /** The last run that gave a result, which outlasts one that fails. @type {Run | null} */
  #earlier;
  #key;
  #jobs;
  #previewer;
  #onChange;

  /**
   * @param {Method} method
   * @param {Jobs} jobs
   * @param {() => void} onChange
   */
  constructor({ kind, options }, jobs, onChange) {
    this.kind = kind;
    this.fields = options;
    this.#key = `plimsoll.prepare-index.${kind}`;
    this.#jobs = jobs;
    this.#onChange = onChange;
    const stored = /** @type {{typed?: Typed, run?: Run, earlier?: Run} | null} */ (
      recall(this.#key)
    );
    this.typed = stored?.typed ?? {};
    this.run = stored?.run ?? null;
    this.#earlier = stored?.earlier ?? null;
    /** @type {(question: {id: string, how: object}) => Promise<RecordPreview>} */
    const send = ({ how }) => {
      const file = { name: this.file?.name, content: this.file?.head };
      return request("/api/indices/preview", { ...how, kind, file });
    };
    this.#previewer = new LatestAnswer(send, onChange);
  }

  #changed() {
    keep(this.#key, { typed: this.typed, run: this.run, earlier: this.#earlier });
    this.#onChange();
  }

  get #how() {
    return { ...onlySet(this.reading), columns: this.picked };
  }

  get #signature() {
    return JSON.stringify([this.file?.id, this.#how, readOptions(this.fields, this.typed)]);
  }

  /** @param {File} file */
  async take(file) {
    this.fileProblem = "";
    try {
      if (file.size > MOST_MIB * 2 ** 20) {
        this.fileProblem = `${file.name} is too large: the limit is ${MOST_MIB} MiB.`;
      } else {
        const read = await readRecordFile(file);
        // A corrected file keeps the matching that was done for it.
        if (read.name !== this.file?.name) [this.reading, this.picked] = [{}, {}];
        [this.file, this.refusal] = [read, ""];
        if (this.job?.status === "failed") this.run = null;
      }
    } catch (failure) {
      if (!(failure instanceof DOMException)) throw failure;
      this.fileProblem = "The browser could not open that. Choose a file, not a folder.";
    }
    this.#changed();
  }

  /** @param {Partial<Pick<Preparation, "reading" | "picked" | "typed">>} change */
  edit(change) {
    Object.assign(this, change, { refusal: "", problems: {} });
    this.#changed();
  }

  /** The file's first rows, which are asked for if anything has changed. */
  preview() {
    if (!this.file) return { shown: null, trouble: null, settled: true };
    const settled = this.#previewer.ask({ id: this.file.id, how: this.#how });
    const { answer, trouble } = this.#previewer;
    const shown = answer?.question.id === this.file.id ? answer.reply : null;
    return { shown, trouble: settled || trouble?.passing ? trouble : null, settled };
  }

  get job() {
    this.#jobs.follow(this.run?.id);
    return this.#jobs.get(this.run?.id);
  }

  get trouble() {
    return this.#jobs.trouble(this.run?.id);
  }

  get busy() {
    const { run, job, trouble } = this;
    const lost = trouble && !trouble.passing;
    return this.starting || (run !== null && !lost && (!job || isUnfinished(job)));
  }

  /** The latest result, and whether it was made from another file or other options. */
  get finished() {
    const run = this.job?.result ? this.run : this.#earlier;
    this.#jobs.follow(run?.id);
    const result = /** @type {unknown} */ (this.#jobs.get(run?.id)?.result);
    if (!run || !result) return null;
    const stale = this.file
      ? run.signature !== this.#signature
      : String(readOptions(this.fields, this.typed).settings) !== String(run.settings);
    return { run, result: /** @type {PreparedIndex} */ (result), stale };
  }

  /** Resolves once the job has ended. */
  async start() {
    const { file, kind } = this;
    if (!file || this.busy) return;
    const { options, settings, faults } = readOptions(this.fields, this.typed);
    this.problems = faults;
    this.refusal = Object.keys(faults).length ? "Not started. Put right the marked option." : "";
    if (this.refusal) return this.#onChange();
    const { name, content, simulated } = file;
    const namedByEnd = kind === "growth" && options.season_named_by !== "start";
    const run = { kind, file: name, simulated, settings, namedByEnd, signature: this.#signature };
    this.starting = true;
    this.#onChange();
    await this.#attempt(async () => {
      const body = { ...this.#how, file: { name, content }, options };
      const { id } = await request(`/api/indices/${kind}`, body);
      this.#earlier = this.finished?.run ?? null;
      this.run = { ...run, id };
    });
    await this.#jobs.follow(this.run?.id);
  }

  /**
   * @param {() => Promise<unknown>} ask
   */
  async #attempt(ask) {
    try {
      await ask();
    } catch (failure) {
      if (!(failure instanceof ApiError)) throw failure;
      const causes = failure.details.map(({ loc = [], msg }) => {
        const field = this.fields.find(({ name }) => loc.includes(name));
        if (!field) return msg;
        this.problems[field.name] = msg.replace(/^options\.\w+(\S*)/, (_, part) =>
          part ? "Each of these" : "This",
        );
        return `Put right “${field.label}”.`;
      });
      this.refusal = ["Not started.", ...new Set(causes)].join(" ");
    }
    this.starting = false;
    this.#changed();
  }
}
