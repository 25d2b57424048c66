/** An assessment's figures beside Plimsoll's, and its stock–recruit curves. */
/** @import { Chart, Theme } from "../../base/types.js" */
/** @import { Imported } from "./types.js" */

import { axisTitle, baseLayout, numberTicks, plain } from "../../charts/figure.js";
import { roundRange } from "../../charts/scale.js";
import { overYears, trace } from "./charts.js";
import { numberCell } from "./estimates.js";

const HEIGHT = 260;

/** @type {(series: Record<string, number>) => [number[], number[]]} */
const points = (series) => [Object.keys(series).map(Number), Object.values(series)];

/**
 * @param {Imported} found
 * @param {"biomass" | "catch"} part
 * @param {Theme} theme
 * @returns {Chart}
 */
export function matchChart(found, part, theme) {
  const [ours, theirs] = [found[part], found[`reported_${part}`]];
  const isCatch = part === "catch";
  const lines = isCatch
    ? []
    : [
        { label: "Target", value: found.target },
        { label: "Limit", value: found.limit },
      ];
  const data = [
    trace("Plimsoll", ...points(ours), { line: { color: theme.colours[0], width: 2.5 } }),
    trace("The assessment", ...points(theirs), {
      mode: "markers",
      marker: { color: theme.ink, size: 5 },
    }),
  ];
  return {
    id: `imported-${part}`,
    title: isCatch ? "Catch" : "Spawning stock",
    subtitle: isCatch || found.biomass_unit === "t" ? "tonnes" : found.biomass_unit,
    reading: "The dots are the assessment's own figures, and the line is Plimsoll's.",
    legend: [],
    figure: overYears(theme, data, { height: HEIGHT, lines }),
    table: {
      columns: ["Year", "The assessment", "Plimsoll"],
      rows: Object.keys(ours).map((year) => [
        year,
        numberCell(theirs[year]),
        numberCell(ours[year]),
      ]),
    },
  };
}

/**
 * @param {Imported} found
 * @param {Theme} theme
 * @returns {Chart}
 */
export function recruitChart({ recruits, biomass, models, biomass_unit: unit }, theme) {
  const years = Object.keys(recruits);
  const spawning = years.map((year) => biomass[year]);
  const hovertemplate = "%{x:,.3~r}: %{y:,.3~r}";
  const data = [
    trace("", spawning, Object.values(recruits), {
      mode: "markers",
      marker: { color: theme.muted, size: 6 },
      text: years,
      hovertemplate: `${hovertemplate}<extra>%{text}</extra>`,
      showlegend: false,
    }),
    ...models.map((model, at) =>
      trace("", model.spawning, model.recruits, {
        name: plain(model.label),
        line: {
          color: theme.colours[at % theme.colours.length],
          dash: ["solid", "dash", "dot"][at % 3],
          width: 2.5,
        },
        hovertemplate,
      }),
    ),
  ];
  const axis = (/** @type {"x" | "y"} */ along, /** @type {string} */ title) => {
    const range = roundRange([0, ...data.flatMap((each) => each[along])]);
    return { range, nticks: 5, tickformat: numberTicks(range), title: axisTitle(title) };
  };
  const layout = baseLayout(theme, {
    height: HEIGHT + 70,
    margin: { l: 76, r: 24, t: 10, b: 56 },
    showlegend: models.length > 1,
    legend: { orientation: "h", y: 1, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
    xaxis: axis("x", `Spawning stock (${unit})`),
    yaxis: axis("y", "Recruits"),
  });
  return {
    id: "imported-recruits",
    title: "Recruits from spawners",
    subtitle: "In the assessment's own numbers",
    reading: "Each dot is a year. Future recruits scatter about the curve.",
    legend: [],
    figure: { data, layout },
    table: {
      columns: ["Spawned in", "Spawning stock", "Recruits"],
      rows: years.map((year) => [year, numberCell(biomass[year]), numberCell(recruits[year])]),
    },
  };
}
