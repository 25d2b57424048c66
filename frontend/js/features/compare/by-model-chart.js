/** @import { Chart, Fishery, Measure, Outcome, Theme } from "../../base/types.js" */
import { formatCount, isRisk, isShare } from "../../base/format.js";
import { candidateCell, column, estimate, measureTable, subtitleOf } from "../../base/measures.js";
import { colourOf, tint } from "../../base/palette.js";
import {
  baseLayout,
  errorBar,
  hoverText,
  placesAxis,
  plain,
  valueAxis,
} from "../../charts/figure.js";

/**
 * Half the width of a median's rough 95% interval: the notch of a box plot.
 * @param {{p25: number, p75: number}} spread
 * @param {number} futures
 */
export const medianNoise = ({ p25, p75 }, futures) => (1.57 * (p75 - p25)) / Math.sqrt(futures);

/**
 * @param {number} noise
 * @param {Measure} measure
 */
function plusOrMinus(noise, measure) {
  const size = isShare(measure) ? noise * 100 : noise;
  return `±${formatCount(Number(size.toPrecision(size < 10 ? 1 : 2)))}`;
}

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
      const spread = performance?.statistics[measure.id];
      const noise = spread ? medianNoise(spread, each) : null;
      return performance ? [{ model, outcome, performance, place, noise }] : [];
    }),
  );
  const points = rows.flatMap((row) => {
    const value = estimate(row.performance, measure, each);
    return value ? [{ ...row, value, colour: colourOf(row.outcome.letter, theme) }] : [];
  });
  const labels = models.flatMap(() => ["", ...outcomes.map(({ letter }) => `<b>${letter}</b>`)]);
  const table = measureTable(
    measure,
    ["Operating model", "Candidate"],
    rows.map(({ model, outcome, performance }) => ({
      labels: [model.label, candidateCell(outcome)],
      performance,
      futures: each,
    })),
  );
  if (!isRisk(measure)) {
    table.columns.push(column("Noise in the median, 95%", measure));
    for (const [at, { noise }] of rows.entries()) {
      table.rows[at].push({
        text: noise === null ? "–" : plusOrMinus(noise, measure),
        value: noise,
      });
    }
  }
  const text = { xref: "paper", xanchor: "left", showarrow: false };
  return {
    id: `${measure.id}-by-model`,
    title: `${measure.label}, model by model`,
    subtitle: subtitleOf(measure),
    reading: `Nobody knows exactly how the stock works, so each rule is tested on ${models.length} versions of it (operating models). A dependable rule does well in all of them. Each model has its own ${formatCount(each)} futures, so part of any gap between models is luck. ${
      isRisk(measure)
        ? "Dots are risks and lines their 95% intervals: where lines overlap, the models may not differ."
        : "Dots are middle futures, and the block around each (±) is its rough 95% interval: where blocks overlap, the models may not differ. Lines cover 9 futures in 10."
    }`,
    legend: outcomes,
    table,
    figure: {
      data: points.map(({ outcome, place, value, colour }) => ({
        type: "scatter",
        mode: "markers",
        cliponaxis: false,
        x: [value.centre],
        y: [place],
        marker: { color: colour, size: isRisk(measure) ? 11 : 8 },
        error_x: errorBar(value, {
          color: colour,
          thickness: isRisk(measure) ? 2.5 : 1.5,
          width: 0,
        }),
        hoverinfo: "text",
        hovertext: hoverText(outcome, `${value.text} (${value.range})`),
      })),
      layout: baseLayout(theme, {
        height: 34 + 21 * labels.length,
        margin: {
          l: 26,
          r: isRisk(measure) ? 116 : measure.unit.length > 1 ? 150 : 100,
          t: 4,
          b: 30,
        },
        xaxis: {
          ...valueAxis(
            measure,
            points.flatMap(({ value }) => [value.low, value.high]),
          ),
          nticks: 5,
          tickangle: 0,
        },
        yaxis: placesAxis(labels, theme, "y"),
        shapes: points.flatMap(({ value: { centre }, noise, place, colour }) =>
          noise
            ? {
                type: "rect",
                layer: "below",
                x0: centre - noise,
                x1: centre + noise,
                y0: place - 0.4,
                y1: place + 0.4,
                fillcolor: tint(colour, 0.4),
                line: { width: 0 },
              }
            : [],
        ),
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
          ...points.map(({ value, noise, place }) => ({
            ...text,
            text: plain(noise ? `${value.text} ${plusOrMinus(noise, measure)}` : value.text),
            x: 1,
            xshift: 8,
            y: place,
          })),
        ],
      }),
    },
  };
}
