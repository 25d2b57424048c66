/** @import { Method } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */

import { button, fold, h, refill, setText } from "../../base/dom.js";
import { readSheet, yearsOf } from "../../base/sheet.js";
import { pageLink } from "../../scenario/page-link.js";
import { dataGrid } from "../../widgets/data-grid.js";
import { radios } from "../../widgets/radios.js";
import { inWords } from "./api.js";
import { isAnswered, lacksCatch, sentNames } from "./columns.js";
import { dataSource } from "./data-source.js";
import { card, fields, focusRefused, form } from "./form.js";
import { fitRequest } from "./requests.js";
import { roleTable } from "./role-table.js";
import { sectorList } from "./sectors.js";

export const UNTESTED =
  "This assessment has been tested on simulated data only, since the real Torres Strait series are not public.";
const METHODS = [
  { value: "production", label: "Surplus production" },
  { value: "assessment", label: "Age-structured lobster" },
];
const NEEDS = {
  production:
    "For any stock. It needs the catch in every year and at least one index of abundance, which may have gaps.",
  assessment: `The Torres Strait lobster assessment (Plagányi et al. 2016, Appendix 1). It needs the catch in tonnes since fishing began, and surveys or catch rates. ${UNTESTED}`,
};

/** Step 1: the data, what each column is, and the fishery's own facts. @param {Workshop} workshop */
export function dataStep(workshop) {
  const facts = form(workshop, "production");
  const [source, roles, sectors] = [dataSource, roleTable, sectorList].map((make) =>
    make(workshop),
  );
  const methods = radios("Way to fit", "tabs", (method) =>
    workshop.edit({ method: /** @type {Method} */ (method) }),
  );
  const needs = h("p", { class: "help" });
  const error = h("p", { class: "error", role: "alert" });
  const grid = dataGrid({
    label: "The values",
    onChange: (sheet) => workshop.edit({ sheet }),
    onTable: () =>
      workshop.refuse([{ path: ["data"], message: "Paste cells with headings in the box above." }]),
  });
  const values = fold("See and correct the values", grid.element);
  values.addEventListener("toggle", update);
  const hint = h(
    "p",
    { class: "help" },
    "Catch columns are added up. To offer a column as errors, set it to “Not used”.",
  );
  const doubts = h("ul", { class: "warnings", "aria-label": "Questions about the columns" });
  const noCatch = h(
    "p",
    { class: "help" },
    h("strong", {}, "There is no catch yet. "),
    "Say which column holds it, or bring it in above and choose “Add to the data in hand”.",
  );
  const columns = card(
    "Check what each column is",
    "A column is used only if its heading and numbers make plain what it is. Say what the others are.",
    doubts,
    noCatch,
    roles.element,
    hint,
    values,
  );
  Object.assign(columns, { id: "own-columns", tabIndex: -1 });

  const ownFacts = ["tonnes_per_unit", "target", "limit"].map((key) => facts.control(key));
  const borrowed = h(
    "p",
    { class: "help" },
    "The sectors and reference points are those of the built-in Torres Strait fishery. To change them, save this fishery and edit a copy.",
  );
  const naming = card(
    "Describe the fishery",
    "",
    fields(facts.control("name"), ...ownFacts),
    sectors.element,
    borrowed,
  );

  const prepare = pageLink(workshop.session, "prepare-index", "Prepare an index");
  const raw = h("p", { class: "help" }, "Have logbooks or survey records? ", prepare.element);

  function next() {
    const refusals = fitRequest(workshop.project).refusals.filter((r) => r.path[0] === "data");
    workshop.refuse(refusals);
    if (refusals.length) focusRefused(columns);
    else workshop.go("fit");
  }
  const onward = h("div", {}, error, button("Next: fit a model", next, { class: "primary" }));

  function update() {
    const { project, refusals } = workshop;
    const { method, sheet } = project;
    const names = Object.keys(sheet);
    methods.update(METHODS, method);
    setText(needs, NEEDS[method]);
    for (const part of [source, roles, sectors, facts, prepare]) part.update();
    for (const each of [columns, naming, onward]) each.hidden = names.length === 0;
    for (const each of [...ownFacts, sectors.element]) each.hidden = method !== "production";
    borrowed.hidden = method === "production";
    noCatch.hidden = !lacksCatch(project);
    const open = project.questions.filter((question) => !isAnswered(question, project.roles));
    const lines = [
      ...open.map(({ text, columns }) => `${text} (${columns.slice(0, 8).join(", ")})`),
      ...project.findings,
    ];
    doubts.hidden = !lines.length || method !== "production";
    refill(doubts, lines, () => lines.map((line) => h("li", {}, line)));
    hint.hidden = !borrowed.hidden;

    const ofData = refusals.filter(({ path }) => ["data", "catch", "indices"].includes(path[0]));
    setText(error, inWords(ofData));
    const refused = [...sentNames(project)].flatMap(([series, sent]) =>
      ofData
        .filter(({ path }) => path[1] === sent && path[2])
        .map(({ path, message }) => ({ series, year: Number(path[2]), cause: message })),
    );
    values.open ||= refused.length > 0;
    const years = yearsOf(sheet);
    if (!values.open || !years.length) return;
    grid.update({
      columns: names.map((id) => ({ id, label: id })),
      sheet,
      span: [years[0], years[years.length - 1] + 1],
      faults: refused.length ? refused : readSheet(sheet).faults,
    });
  }

  const bring = card(
    "Bring your data",
    "",
    h("div", {}, methods.element, needs),
    source.element,
    raw,
  );
  return { element: h("div", { class: "stack" }, bring, columns, naming, onward), update };
}
