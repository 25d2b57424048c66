/** @import { FormField, Scene } from "../../base/types.js" */
/** @import { FitJob, Imported, ImportInputs, Project } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */

import { request } from "../../base/api.js";
import { button, fold, h, refill, removableItem, setText } from "../../base/dom.js";
import { dropZone } from "../../widgets/drop-zone.js";
import { select } from "../../widgets/select.js";
import { base64Of } from "../../widgets/table-source.js";
import { inWords, refusalsOf } from "./api.js";
import { typedIn } from "./fields.js";
import { card, fields, form } from "./form.js";
import { importResult } from "./import-result.js";
import { jobCard } from "./job-card.js";
import { reader } from "./requests.js";
import { BEFORE_SAVING, savedLink } from "./saved-link.js";

const ROUTE = "/api/assessment-imports";
const MOST_MIB = 36;
const PACK_ABOVE_BYTES = 100_000;
/** Its settings are kept beside a fit's, some of which have the same names. */
export const IMPORT_PREFIX = "import_";

/** A report shrinks to a fifth. Workbooks and R files are packed already. @param {File} file */
async function packed(file) {
  const isText = file.size > PACK_ABOVE_BYTES && /\.(sso|txt|csv|dat)$/i.test(file.name);
  const stream = isText && file.stream().pipeThrough(new CompressionStream("gzip"));
  const blob = stream ? await new Response(stream).blob() : file;
  if (blob.size > MOST_MIB * 2 ** 20) throw new RangeError();
  return { name: file.name.slice(-200), content: await base64Of(blob) };
}

/**
 * From an accepted assessment's files to a saved fishery.
 * @param {Workshop} workshop
 * @param {ImportInputs} inputs
 */
export function importStep(workshop, { options, sample }) {
  /** Too large for the browser to keep, so a reload keeps only what came of them. @type {{name: string, content: string | null}[]} */
  let files = [];
  let stock = "";
  /** What the last reading showed, and so which settings apply. @type {Record<string, boolean>} */
  let groups = {};
  const settings = form(workshop, "import");
  const problem = h("p", { class: "error", role: "alert" });
  const list = h("ul", { class: "file-list" });

  /** @param {Project} project */
  function ask(project) {
    const read = reader(project);
    /** @type {(field: FormField, key: string) => unknown} */
    const settingOf = ({ type, options: choices }, key) => {
      if (type === "names")
        return choices.map(([id]) => id).filter((id) => read.ticked(`${key}.${id}`));
      if (type === "numbers") return read.numbers(key);
      return type === "number" ? read.number(key) : typedIn(project, key).trim();
    };
    const given = options
      .filter(({ group }) => !group || groups[group])
      .filter(
        ({ name, default: usual }) => typedIn(project, IMPORT_PREFIX + name) !== String(usual),
      )
      .map((each) => [each.name, settingOf(each, IMPORT_PREFIX + each.name)]);
    const body = {
      ...Object.fromEntries(given.filter(([, value]) => value !== undefined && String(value))),
      ...(stock && { stock }),
    };
    if (!files.length) read.refuse("files", "Choose the files again: a reload does not keep them.");
    return { route: ROUTE, body, bulk: { files }, refusals: read.refusals };
  }
  /** @type {ReturnType<typeof jobCard<Imported>>} */
  const job = jobCard(workshop, {
    slot: "import",
    noun: "reading",
    action: "Read again",
    ask,
    isFinal: () => !files.length,
  });

  /** @param {typeof files} next */
  function use(next) {
    [files, stock, groups] = [next, "", {}];
    setText(problem, "");
    workshop.edit({ jobs: { ...workshop.project.jobs, import: undefined } });
    if (files.length) job.start();
  }

  /** Reports are all called Report.sso, so only other files replace their namesakes. @param {File[]} added */
  async function add(added) {
    const kept = files.filter(
      (old) =>
        old !== sample && !added.some(({ name }) => name === old.name && !/\.sso/i.test(name)),
    );
    try {
      const all = [...kept, ...(await Promise.all(added.map(packed)))];
      const size = all.reduce((sum, { content }) => sum + 0.75 * (content?.length ?? 0), 0);
      if (size > MOST_MIB * 2 ** 20) throw new RangeError();
      use(all);
    } catch (failure) {
      const tooLarge = `Not added: packed, the files may come to ${MOST_MIB} MiB. The command “plimsoll assessment” reads larger ones.`;
      const unread = "The browser could not open that. Choose files, not a folder.";
      setText(problem, failure instanceof RangeError ? tooLarge : unread);
    }
  }

  const help =
    "Stock Synthesis's Report.sso, or numbers and F at age as Lowestoft files, TAF tables, a workbook or an FLStock.";
  const drop = dropZone(add, { help }, list);
  const stocks = select("Stock", (chosen) => {
    stock = chosen;
    job.start();
  });
  /** @type {string[]} */
  let offered = [];
  const controls = options.map(({ name, type, label, help: about, group, options: choices }) => {
    const key = IMPORT_PREFIX + name;
    const ticks = () =>
      choices.map(([id, text]) => settings.control(`${key}.${id}`, { label: text, type: "flag" }));
    const element =
      type === "names"
        ? h("fieldset", {}, h("legend", {}, label), ...ticks(), h("p", { class: "help" }, about))
        : h("div", {}, settings.control(key));
    return { group, isList: type === "names", element };
  });
  const ofKind = (/** @type {boolean} */ lists) =>
    fields(...controls.filter(({ isList }) => isList === lists).map(({ element }) => element));
  const choices = fold("Name, target, limit and alternatives", ofKind(false), ofKind(true));
  const error = h("p", { class: "error", role: "alert" });
  const save = button("Save the fishery", saveFound, { class: "primary" });
  const saving = h(
    "div",
    { class: "buttons" },
    save,
    h("p", { class: "help" }, BEFORE_SAVING),
    error,
  );
  const [found, link] = [importResult(), savedLink(workshop.session)];
  /** @type {ReturnType<typeof job.update>} */
  let shown = { id: "", result: null, current: false };

  async function saveFound() {
    const { id, result } = shown;
    if (!result) return;
    const refusals = await refusalsOf(async () => {
      await workshop.saveFrom(result.file, id);
      link.focus();
    });
    setText(error, refusals.length ? `Not saved. ${inWords(refusals)}` : "");
  }

  /** @param {Scene} scene */
  function update(scene) {
    shown = job.update();
    const { id, result, current } = shown;
    const failure = /** @type {FitJob<Imported> | undefined} */ (workshop.session.jobs.get(id))
      ?.error;
    const listed = failure?.match(/Set stock to one of: (.*)\.$/)?.[1].split(", ");
    offered = listed ?? (stock ? offered : []);
    stocks.element.hidden = !offered.length;
    stocks.update(
      ["", ...offered].map((value) => ({ value, label: value || "Choose…" })),
      stock,
    );
    if (result)
      groups = {
        curves: result.fitted_curves,
        reports: !result.fitted_curves && result.models.length > 1,
        unit: result.biomass_unit !== "t",
      };
    for (const { group, element } of controls) element.hidden = !!group && !groups[group];
    settings.update();
    refill(
      list,
      files.map(({ name }) => name),
      () =>
        files.map((file) => {
          const remove = () => {
            use(files.filter((other) => other !== file));
            drop.chooser.focus();
          };
          return removableItem(file.name, remove);
        }),
    );
    const saved = current ? workshop.savedFrom(id) : null;
    choices.hidden = !files.length;
    job.action.hidden = !files.length || (!!result && current);
    found.element.hidden = !result;
    saving.hidden = !result || !current || saved !== null;
    link.update(saved);
    if (result) found.show(result, id, scene);
  }

  const start = card(
    "Bring the assessment's output",
    "Plimsoll rebuilds the stock with its own model, and shows how well the two agree.",
    drop.element,
    problem,
    h(
      "div",
      { class: "buttons" },
      button("Try a made-up sample", () => use([sample])),
      h("a", { href: `${ROUTE}/template`, download: "" }, "Download the workbook template"),
    ),
    stocks.element,
    choices,
    job.element,
  );
  return {
    element: h("div", { class: "stack" }, start, found.element, saving, link.element),
    update,
  };
}

/** @type {() => Promise<ImportInputs>} */
export const getImportInputs = () => request(`${ROUTE}/inputs`);
