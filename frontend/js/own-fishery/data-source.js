/** @import { Sheet } from "../types.js" */
/** @import { Workshop } from "./workshop.js" */
import { readTables } from "../api.js";
import { tableSource } from "../controls/table-source.js";
import { button, h, refill, setText } from "../dom.js";
import { LatestAnswer } from "../state/latest-answer.js";
import { sheetOf, yearsOf } from "../state/sheet.js";
import { inWords, refusalsOf } from "./api.js";
import { lacksCatch, withColumns } from "./columns.js";

/** Files, pasted cells or the sample. Nothing changes until the user accepts them. @param {Workshop} workshop */
export function dataSource(workshop) {
  const refresh = () => workshop.session.refresh();
  const reader = new LatestAnswer(readTables, refresh);
  const source = tableSource("plimsoll.own-fishery.pasted", () => {
    failure = "";
    refresh();
  });
  const status = h("p", { role: "status" });
  const error = h("p", { class: "error", role: "alert" });
  const notes = h("ul", { class: "help" });
  /** @type {Sheet | null} */
  let read = null;
  let failure = "";

  /**
   * @param {Sheet | null} added
   * @param {{beside?: boolean, sample?: string}} how
   */
  async function take(added, { beside = false, sample = "" }) {
    const { project, inputs } = workshop;
    if (!added || !inputs) return;
    const held = beside ? project : { sheet: {}, roles: {} };
    const refusals = await refusalsOf(async () => {
      const columns = await withColumns(held, added, inputs.assessment_inputs);
      if (!sample) source.clear();
      const undoable = Object.keys(project.sheet).length > 0;
      workshop.edit({ ...columns, sample: beside ? project.sample : sample }, { undoable });
      document.getElementById("own-columns")?.focus();
    });
    failure = inWords(refusals);
    refresh();
  }

  function takeSample() {
    const sample = workshop.inputs?.[`${workshop.project.method}_sample`];
    if (!sample) return;
    const sheet = sheetOf(sample.data, () => ({}));
    take(sheet, { sample: sample.about });
  }

  const use = button("", () => take(read, {}));
  const add = button("Add to the data in hand", () => take(read, { beside: true }));
  const sample = button("Try the simulated sample", takeSample);
  const buttons = h("div", { class: "buttons" }, use, add, sample, status);

  function update() {
    const upload = source.upload();
    const settled = upload !== null && reader.ask(upload);
    const trouble = upload && (settled || reader.trouble?.passing) ? reader.trouble : null;
    const reply = settled && !trouble ? reader.answer?.reply : undefined;
    const files = upload?.files.map(({ name }) => name) ?? [];
    read = reply
      ? sheetOf(reply.series, (series, year) => {
          const place = reply.places[series]?.[year];
          return { file: files.find((name) => place?.startsWith(name)) ?? files[0] };
        })
      : null;
    if (trouble && settled) source.showOptions();
    if (reply) source.offerSheets([...new Set(Object.values(reply.sheets).flat())]);
    const holding = Object.keys(workshop.project.sheet).length > 0;
    const years = read ? yearsOf(read) : [];
    const { length } = Object.keys(read ?? {});
    const found = `Read ${length} ${length === 1 ? "column" : "columns"}, ${years[0]} to ${years.at(-1)}.`;
    setText(status, read ? found : (upload && !settled && "Reading…") || "");
    setText(error, trouble?.message ?? failure);
    // Indices without a catch are waiting for one, so replacing them is seldom what is wanted.
    const incomplete = holding && lacksCatch(workshop.project);
    use.classList.toggle("primary", !incomplete);
    add.classList.toggle("primary", incomplete);
    setText(use, holding ? "Use these instead" : "Use these data");
    [use.hidden, add.hidden, sample.hidden] = [!read, !read || !holding, upload !== null];
    for (const each of [use, add, sample]) each.disabled = !workshop.inputs;
    notes.hidden = !reply?.notes.length;
    refill(notes, reply?.notes, () => (reply?.notes ?? []).map((note) => h("li", {}, note)));
  }

  return { element: h("div", {}, source.element, notes, error, buttons), update };
}
