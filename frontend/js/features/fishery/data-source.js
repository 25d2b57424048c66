/** @import { Sheet } from "../../base/types.js" */
/** @import { Workshop } from "./workshop.js" */

import { button, h, refill, setText } from "../../base/dom.js";
import { sheetOf, yearsOf } from "../../base/sheet.js";
import { tableSource } from "../../widgets/table-source.js";
import { inWords, refusalsOf } from "./api.js";
import { lacksCatch, withColumns } from "./columns.js";

/** Files, pasted cells or the sample. Nothing changes until the user accepts them. @param {Workshop} workshop */
export function dataSource(workshop) {
  const refresh = () => workshop.session.refresh();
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
    if (!added) return;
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
    const sample = workshop.inputs[`${workshop.project.method}_sample`];
    const sheet = sheetOf(sample.data, () => ({}));
    take(sheet, { sample: sample.about });
  }

  const use = button("", () => take(read, {}));
  const add = button("Add to the data in hand", () => take(read, { beside: true }));
  const sample = button("Try the simulated sample", takeSample);
  const buttons = h("div", { class: "buttons" }, use, add, sample, status);

  function update() {
    const { wantsStock, given, waiting, trouble, reply, sheet } = source.read();
    read = reply && !wantsStock ? sheet : null;

    const holding = Object.keys(workshop.project.sheet).length > 0;
    const years = read ? yearsOf(read) : [];
    const { length } = Object.keys(read ?? {});
    const found = `Read ${length} ${length === 1 ? "column" : "columns"}, ${years[0]} to ${years.at(-1)}.`;
    setText(
      status,
      read
        ? found
        : (waiting && "Reading…") ||
            (wantsStock && "The file holds several stocks. Choose one above.") ||
            "",
    );
    setText(error, trouble?.message ?? failure);
    // Indices without a catch are waiting for one, so replacing them is seldom what is wanted.
    const incomplete = holding && lacksCatch(workshop.project);
    use.classList.toggle("primary", !incomplete);
    add.classList.toggle("primary", incomplete);
    setText(use, holding ? "Use these instead" : "Use these data");
    [use.hidden, add.hidden, sample.hidden] = [!read, !read || !holding, given];
    notes.hidden = !reply?.notes.length;
    refill(notes, reply?.notes, () => (reply?.notes ?? []).map((note) => h("li", {}, note)));
  }

  return { element: h("div", {}, source.element, notes, error, buttons), update };
}
