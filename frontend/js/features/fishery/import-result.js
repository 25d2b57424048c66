/** @import { Scene } from "../../base/types.js" */
/** @import { Imported } from "./types.js" */

import { h, refill, setText } from "../../base/dom.js";
import { chartCard } from "../../scenario/chart-card.js";
import { scroller, tableElement } from "../../widgets/table.js";
import { numberCell } from "./estimates.js";
import { warningBox } from "./fit-result.js";
import { card } from "./form.js";
import { matchChart, recruitChart } from "./import-charts.js";

const FIVE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent" });
const GAP = new Intl.NumberFormat("en", {
  style: "percent",
  minimumFractionDigits: 1,
  signDisplay: "exceptZero",
});

/** @type {(format: Intl.NumberFormat, value: number | null, none?: string) => {text: string, value: number | null}} */
const cell = (format, value, none = "") => ({
  text: value === null ? none : format.format(value),
  value,
});

/** @param {Imported} found */
const matchTable = ({ matches }) => ({
  columns: ["Figure", "Difference", "Plimsoll", "Assessment"],
  rows: matches.map(({ label, unit, assessment, plimsoll, difference }) => [
    `${label} (${unit})`,
    cell(GAP, difference),
    cell(FIVE_DIGITS, plimsoll),
    cell(FIVE_DIGITS, assessment, "Not given"),
  ]),
});

/** @param {Imported} found */
const modelTable = ({ models, fitted_curves: fitted }) => ({
  columns: [fitted ? "Curve" : "Report", "Weight", "MSY (t)", "Stock at MSY", "Unfished stock"],
  rows: models.map(({ label, weight, reference_points: points }) => [
    label,
    cell(PERCENT, weight || null, "Left out"),
    ...[points.msy, points.biomass_at_msy, points.unfished_biomass].map(numberCell),
  ]),
});

/** How well Plimsoll reproduces an assessment, and what it had to simplify. */
export function importResult() {
  let name = "";
  const smallPrint = () => [`Plimsoll's reproduction of the assessment of ${name}.`];
  const [biomass, catches, recruits] = [0, 1, 2].map(() => chartCard({ smallPrint }));
  const [about, warnings, notes] = [h("p"), h("div"), h("ul", { class: "simplified" })];
  const [matches, models] = [scroller("The match"), scroller("Versions of the stock")];
  const choice = card("How much the choice matters", "", models);
  const element = h(
    "div",
    { class: "stack" },
    card("The assessment beside Plimsoll", "", about, warnings, matches),
    h(
      "div",
      { class: "import-charts" },
      biomass.element,
      catches.element,
      recruits.element,
      choice,
    ),
    card("What was simplified or assumed", "", notes),
  );
  return {
    element,
    /**
     * @param {Imported} found
     * @param {string} id
     * @param {Scene} scene
     */
    show(found, id, scene) {
      name = found.name;
      setText(about, `${name}: ${found.program}.`);
      refill(warnings, id, () => [warningBox(found.warnings)]);
      refill(matches, id, () => [tableElement(matchTable(found))]);
      refill(models, id, () => [tableElement(modelTable(found))]);
      refill(notes, id, () => found.simplified.map((note) => h("li", {}, note)));
      choice.hidden = found.models.length < 2;
      biomass.show((theme) => matchChart(found, "biomass", theme), scene);
      catches.show((theme) => matchChart(found, "catch", theme), scene);
      recruits.show((theme) => recruitChart(found, theme), scene);
    },
  };
}
