/** @import { Scene } from "../../base/types.js" */
/** @import { Fit } from "./types.js" */

import { downloadTable } from "../../base/csv.js";
import { button, h, refill } from "../../base/dom.js";
import { chartCard } from "../../scenario/chart-card.js";
import { radios } from "../../widgets/radios.js";
import { scroller, tableElement } from "../../widgets/table.js";
import { biomassChart, indexChart, residualChart, retrospectiveChart } from "./charts.js";
import { UNTESTED } from "./data-step.js";
import { formatEstimate, modelName, withInterval } from "./estimates.js";
import { labelsOf } from "./fields.js";
import { card } from "./form.js";
import { densityChart, statusChart } from "./posterior-charts.js";

/** @typedef {{id: string, name: string, unit: string, sample: string, current: boolean, labels: Map<string, string>}} Context */

const VIEWS = [
  { value: "fits", label: "Data and model" },
  { value: "residuals", label: "Residuals" },
];

/** @param {string[]} warnings */
export const warningBox = (warnings) =>
  warnings.length
    ? h(
        "div",
        { class: "warnings fit-warnings" },
        h("h2", {}, warnings.length === 1 ? "A warning" : `${warnings.length} warnings`),
        h("ul", {}, ...warnings.map((warning) => h("li", {}, warning))),
      )
    : h("p", {}, "Plimsoll's checks gave no warnings. That does not show that the model is right.");

/**
 * @param {Fit} fit
 * @param {string} unit
 */
const estimateTable = ({ quantities }, unit) => ({
  columns: ["Quantity", "Estimate", "Low", "High"],
  rows: quantities.map((each) => [
    each.label,
    ...[each.estimate, each.low, each.high].map((value) => ({
      value,
      text: formatEstimate(value, each, unit),
    })),
  ]),
});

/** @param {Fit["checks"]} checks */
const checklist = (checks) =>
  checks.map(({ label, passed, detail }) => {
    const [style, word] =
      passed === null ? ["", "Not tested"] : passed ? ["", "Passes"] : ["fails", "Fails"];
    return h(
      "div",
      {},
      h("dt", {}, h("span", { class: `tag ${style}` }, word)),
      h("dd", {}, h("strong", {}, `${label}. `), detail),
    );
  });

/**
 * Warnings first, then how well the model fits, and what it says.
 * @param {HTMLElement} cures For a stock whose size is left open.
 */
export function fitResult(cures) {
  /** @type {{fit: Fit, context: Context, scene: Scene} | null} */
  let shown = null;
  let view = VIEWS[0].value;

  function smallPrint() {
    if (!shown) return [];
    const { fit, context } = shown;
    return [
      `Plimsoll, ${context.name}: ${modelName(fit)} fit. Catch and biomass are in ${context.unit}.`,
      context.sample,
      fit.model in labelsOf("model") ? "" : UNTESTED,
      context.current ? "" : "Out of date: this fit is for earlier data or settings.",
      ...fit.warnings,
    ].filter(Boolean);
  }

  const [biomass, retrospective] = [chartCard({ smallPrint }), chartCard({ smallPrint })];
  /** @type {ReturnType<typeof chartCard>[]} */
  const indexCards = [];
  const kobe = chartCard({ smallPrint });
  /** @type {ReturnType<typeof chartCard>[]} */
  const densityCards = [];
  const [checks, densities] = [
    h("dl", { class: "facts tagged" }),
    h("div", { class: "index-fits" }),
  ];
  const judging = h(
    "div",
    { class: "stack" },
    h("div", { class: "pair" }, card("Should this fit be accepted?", "", checks), kobe.element),
    card(
      "What the data added",
      "The grey line is the prior and the shaded curve the posterior. Where they match, the data said nothing.",
      densities,
    ),
  );
  const summary = h("div", { class: "stack" });
  const indices = h("div", { class: "index-fits" });
  const views = radios("Show", "tabs", (value) => {
    view = value;
    if (shown) show(shown.fit, shown.context, shown.scene);
  });
  const estimates = scroller("Estimates");
  const notes = h("ul", { class: "help bullets" });
  const download = () =>
    shown && downloadTable("estimates", estimateTable(shown.fit, shown.context.unit), smallPrint());
  const element = h(
    "div",
    { class: "stack fit-result" },
    summary,
    judging,
    card(
      "How well the model follows each index",
      "Dots are the data and the line is the model. Residuals are the gaps between them: long runs on one side mean that the model misses something.",
      views.element,
      indices,
    ),
    h("div", { class: "pair" }, biomass.element, retrospective.element),
    card(
      "Estimates and MSY reference points",
      "Low and high are the ends of the 95% interval.",
      estimates,
      notes,
      h("div", {}, button("Download the estimates", download)),
    ),
  );

  /**
   * @param {Fit} fit
   * @param {Context} context
   * @param {Scene} scene
   */
  function show(fit, context, scene) {
    shown = { fit, context, scene };
    const { id, unit } = context;
    const [stock, msy] = ["depletion", "msy"].map((name) => withInterval(fit, name, unit));
    refill(summary, [id, unit], () => [
      warningBox(fit.warnings),
      cures,
      h(
        "p",
        { class: "verdict" },
        `The ${modelName(fit).replace("Age", "age")} fit puts the stock in ${fit.years.at(-1)} at `,
        h("strong", {}, stock),
        " of its unfished size, and the largest lasting catch (MSY) at ",
        h("strong", {}, msy),
        ".",
      ),
    ]);
    refill(estimates, [id, unit], () => [tableElement(estimateTable(fit, unit))]);
    refill(notes, id, () => fit.notes.map((note) => h("li", {}, note)));
    views.update(VIEWS, view);
    const { status, densities: curves = [] } = fit;
    judging.hidden = !status;
    refill(checks, id, () => checklist(fit.checks ?? []));
    if (status) kobe.show((theme) => statusChart(fit.years, status, theme), scene);
    while (densityCards.length < curves.length)
      densityCards.push(chartCard({ compact: true, smallPrint }));
    refill(densities, curves.length, () => curves.map((_, at) => densityCards[at].element));
    for (const [at, curve] of curves.entries())
      densityCards[at].show((theme) => densityChart(curve, theme), scene);
    while (indexCards.length < fit.fits.length) {
      indexCards.push(chartCard({ compact: true, smallPrint }));
    }
    refill(indices, fit.fits.length, () => fit.fits.map((_, at) => indexCards[at].element));
    const reach = Math.max(...fit.fits.flatMap(({ residuals }) => residuals.map(Math.abs)));
    for (const [at, one] of fit.fits.entries()) {
      const each = { ...one, series: context.labels.get(one.series) ?? one.series };
      indexCards[at].show(
        (theme) => (view === "fits" ? indexChart(each, theme) : residualChart(each, reach, theme)),
        scene,
      );
    }
    biomass.show((theme) => biomassChart(fit, unit, theme), scene);
    retrospective.element.hidden = fit.retrospective.length === 0;
    if (fit.retrospective.length) {
      retrospective.show((theme) => retrospectiveChart(fit, unit, theme), scene);
    }
  }

  return { element, show };
}
