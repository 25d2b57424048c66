/** @import { Chart, Fishery, Measure, Outcome, Theme } from "../types.js" */
import { isRisk } from "../format.js";
import { colourOf } from "../palette.js";
import { baseLayout, errorBar, hoverText, placesAxis, plain, valueAxis } from "./figure.js";
import { candidateCell, estimate, measureTable, subtitleOf } from "./measures.js";

/**
 * One measure under each operating model, so that pooling hides nothing.
 * @param {{measure: Measure, outcomes: Outcome[], models: Fishery["operating_models"], futures: number}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function byModelChart({ measure, outcomes, models, futures }, theme) {
  const each = Math.round(futures / models.length);
  const rowsPerModel = outcomes.length + 1;
  const rows = models.flatMap((model, block) =>
    outcomes.flatMap((outcome, index) => {
      const performance = outcome.by_model?.[model.id];
      const place = block * rowsPerModel + index + 1;
      return performance ? [{ model, outcome, performance, place }] : [];
    }),
  );
  const points = rows.flatMap((row) => {
    const value = estimate(row.performance, measure, each);
    return value ? [{ ...row, value, colour: colourOf(row.outcome.letter, theme) }] : [];
  });
  const labels = models.flatMap(() => ["", ...outcomes.map(({ letter }) => `<b>${letter}</b>`)]);
  const text = { xref: "paper", xanchor: "left", showarrow: false };
  return {
    id: `${measure.id}-by-model`,
    title: `${measure.label}, model by model`,
    subtitle: subtitleOf(measure),
    reading: `Nobody knows exactly how the stock works, so each rule is tested on ${models.length} versions of it (operating models). A dependable rule does well in all of them. ${
      isRisk(measure)
        ? "Dots are risks and lines their 95% intervals."
        : "Dots are middle futures and lines cover 9 futures in 10."
    }`,
    legend: outcomes,
    table: measureTable(
      measure,
      ["Operating model", "Candidate"],
      rows.map(({ model, outcome, performance }) => ({
        labels: [model.label, candidateCell(outcome)],
        performance,
        futures: each,
      })),
    ),
    figure: {
      data: points.map(({ outcome, place, value, colour }) => ({
        type: "scatter",
        mode: "markers",
        cliponaxis: false,
        x: [value.centre],
        y: [place],
        marker: { color: colour, size: 11 },
        error_x: errorBar(value, { color: colour, thickness: 2.5, width: 0 }),
        hoverinfo: "text",
        hovertext: hoverText(outcome, `${value.text} (${value.range})`),
      })),
      layout: baseLayout(theme, {
        height: 34 + 21 * labels.length,
        margin: { l: 26, r: isRisk(measure) || measure.unit.length > 1 ? 116 : 64, t: 4, b: 30 },
        xaxis: {
          ...valueAxis(
            measure,
            points.flatMap(({ value }) => [value.low, value.high]),
          ),
          nticks: 5,
          tickangle: 0,
        },
        yaxis: placesAxis(labels, theme, "y"),
        annotations: [
          ...models.map(({ label }, block) => ({
            ...text,
            text: `<b>${plain(label)}</b>`,
            x: 0,
            xshift: -20,
            y: block * rowsPerModel,
            bgcolor: theme.surface,
            font: { color: theme.muted },
          })),
          ...points.map(({ value, place }) => ({
            ...text,
            text: plain(value.text),
            x: 1,
            xshift: 8,
            y: place,
          })),
        ],
      }),
    },
  };
}
