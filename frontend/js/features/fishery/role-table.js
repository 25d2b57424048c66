/** @import { Role } from "./types.js" */
/** @import { Workshop } from "./workshop.js" */
import { h, refill } from "../../base/dom.js";
import { readSheet, yearsOf } from "../../base/sheet.js";
import { sparkline } from "../../charts/sparkline.js";
import { scroller, tableOf } from "../../widgets/table.js";
import { errorColumns, fileOf, headingOf, isIndex } from "./columns.js";
import { rounded } from "./estimates.js";

const USES = { catch: "Catch", cpue: "Catch rate (CPUE)", survey: "Survey", ignored: "Not used" };
const ERROR_TYPES = { se: "SE of the logarithm", cv: "CV", absolute: "SE in its own unit" };

/** A row for each column, in which the user says what it is. @param {Workshop} workshop */
export function roleTable(workshop) {
  const element = scroller("Columns");
  element.classList.add("roles");

  /**
   * @param {string} name
   * @param {keyof Role} part
   * @param {string} label
   * @param {string[][]} choices
   */
  function picker(name, part, label, choices) {
    const chosen = workshop.project.roles[name][part] ?? "";
    function onchange() {
      const { roles } = workshop.project;
      const role = { errorType: "se", ...roles[name], [part]: list.value || undefined };
      workshop.edit({ roles: { ...roles, [name]: role } });
    }
    const list = h(
      "select",
      { "aria-label": `${label} ${name}`, "data-key": `${part} ${name}`, onchange },
      ...choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
    );
    return h("td", { class: "words", "data-label": label.replace(/ of$/, "") }, list);
  }

  /** @param {string} name */
  function heading(name) {
    const cells = workshop.project.sheet[name] ?? {};
    const years = yearsOf({ cells });
    const span = years.length ? `${years.length} values, ${years[0]}–${years.at(-1)}` : "No values";
    const values = readSheet({ cells }).data.cells ?? {};
    const largest =
      years.length > 0 && `up to ${rounded(Math.max(...Object.values(values).map(Number)))}`;
    const facts = [span, largest, fileOf(cells)].filter(Boolean).join(" · ");
    return h(
      "th",
      { scope: "row", class: "words" },
      sparkline(values),
      headingOf(name),
      h("small", {}, facts),
    );
  }

  function production() {
    const { roles } = workshop.project;
    const spare = Object.keys(roles).filter((name) => roles[name].use === "ignored");
    const errors = errorColumns(roles);
    const rows = Object.entries(roles)
      .filter(([name, { use }]) => use !== "ignored" || !errors.includes(name))
      .map(([name, role]) => [
        heading(name),
        picker(name, "use", "Use of", Object.entries(USES)),
        isIndex(role)
          ? picker(name, "errors", "Errors of", [["", "None"], ...spare.map((n) => [n, n])])
          : h("td"),
        isIndex(role) && role.errors
          ? picker(name, "errorType", "Type of error of", Object.entries(ERROR_TYPES))
          : h("td"),
      ]);
    return tableOf([["Column"], ["Is"], ["Its errors are in"], ["As"]], rows);
  }

  function assessment() {
    const inputs = workshop.inputs.assessment_inputs.map(({ id, label }) => [id, label]);
    const rows = Object.entries(workshop.project.roles).map(([name, { input }]) => {
      const help = workshop.inputs.assessment_inputs.find(({ id }) => id === input)?.help;
      return [
        heading(name),
        picker(name, "input", "Use of", [["", "Not used"], ...inputs]),
        h("td", { class: "words help" }, help),
      ];
    });
    return tableOf([["Column"], ["Is"], ["Meaning"]], rows);
  }

  function update() {
    const { method, roles, sheet } = workshop.project;
    refill(element, [method, roles, sheet], () => [
      method === "production" ? production() : assessment(),
    ]);
  }

  return { element, update };
}
