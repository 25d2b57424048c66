/** @import { Bands, Chart, Named, Run, Theme, Trajectory } from "../base/types.js" */
import { formatValue, unitInWords } from "../base/format.js";
import {
  candidateCell,
  column,
  numberCell,
  PERCENTILE_NAMES,
  PERCENTILES,
} from "../base/measures.js";
import { colourOf, tint } from "../base/palette.js";
import { baseLayout, hoverText, referenceLines, valueAxis } from "./figure.js";

/** @typedef {Named & {bands: Bands}} Path */

const HEIGHT = 380;
const MARGIN = { l: 56, r: 30, t: 28, b: 30 };
const LETTER_HEIGHT = 16;
const LETTER_WIDTH = 13;
/** Letters stand side by side rather than stack deeper than this, far from their lines. */
const DEEPEST_STACK = 4;
const HISTORY = {
  recorded: "Recorded",
  "partly assumed": "Partly assumed history",
  "model-generated": "Model-generated history",
};
/** @type {Partial<Record<Trajectory["history"], string>>} */
const NOT_OBSERVED = {
  "partly assumed": "are partly assumed; not all are observations",
  "model-generated": "come from the model; they are not observations",
};

/**
 * A quantity year by year: one candidate in full, and the medians of the others.
 * @param {{trajectory: Trajectory, paths: Path[], featured: Path, run: Run}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function trajectoryChart({ trajectory, paths, featured, run }, theme) {
  const { years, p95, examples } = featured.bands;
  const others = paths.filter((path) => path !== featured);
  const yaxis = valueAxis(trajectory, [
    0,
    ...p95,
    ...examples.flat(),
    ...others.flatMap(({ bands }) => bands.median),
    ...trajectory.lines.map(({ value }) => value),
  ]);
  const references = referenceLines(trajectory.lines, theme, "inside");
  const abreast = Math.ceil(paths.length / DEEPEST_STACK);
  const past = history(trajectory, years[0], run.first_year, theme);
  const caution = years[0] < run.first_year && NOT_OBSERVED[trajectory.history];
  return {
    id: `${trajectory.id}-over-time`,
    title: `${trajectory.label} over time`,
    subtitle: `${unitInWords(trajectory)} · bands for ${candidateCell(featured)}`,
    reading: [
      trajectory.help,
      `The thick line is ${featured.letter}'s middle value each year. Half of its futures fall in the darker band and 9 in 10 in the paler one.`,
      "The two thin, jagged lines are single futures: real life will look more like one of those.",
      others.length ? "Dashed lines are the other candidates' middle values." : "",
      caution ? `Values before ${run.first_year} ${caution}.` : "",
    ]
      .filter(Boolean)
      .join(" "),
    legend: paths,
    table: yearTable(trajectory, [featured, ...others], run),
    figure: {
      data: [
        ...band(featured, "p5", "p95", 0.13, theme),
        ...band(featured, "p25", "p75", 0.2, theme),
        ...examples.map((y) => ({
          ...line(years, y, { color: tint(theme.ink, 0.55), width: 1 }),
          hoverinfo: "skip",
        })),
        ...others.map((path) => median(path, trajectory, run.first_year - 1, false, theme)),
        median(featured, trajectory, years[0], true, theme),
      ],
      layout: baseLayout(theme, {
        height: HEIGHT,
        margin: { ...MARGIN, r: MARGIN.r + (abreast - 1) * LETTER_WIDTH },
        xaxis: { range: [years[0], run.last_year], showgrid: false, tickformat: "d", tickangle: 0 },
        yaxis,
        shapes: [...past.shapes, ...references.shapes],
        annotations: [
          ...past.annotations,
          ...references.annotations,
          ...endLetters(paths, abreast, yaxis.range, theme),
        ],
      }),
    },
  };
}

/**
 * @param {number[]} x
 * @param {(number | null)[]} y
 * @param {object} style
 */
const line = (x, y, style) => ({ type: "scatter", mode: "lines", x, y, line: style });

/**
 * @param {Path} path
 * @param {"p5" | "p25"} lower
 * @param {"p75" | "p95"} upper
 * @param {number} opacity
 * @param {Theme} theme
 */
function band({ letter, bands }, lower, upper, opacity, theme) {
  // One closed outline for each unbroken run of years: a single fill would twist across a gap.
  const runs = [/** @type {number[]} */ ([])];
  for (const [at, value] of bands[lower].entries()) {
    if (value === null) runs.push([]);
    else runs[runs.length - 1].push(at);
  }
  return runs
    .filter((run) => run.length > 1)
    .map((run) => {
      const back = [...run].reverse();
      const x = [...run, ...back].map((at) => bands.years[at]);
      const y = [...run.map((at) => bands[lower][at]), ...back.map((at) => bands[upper][at])];
      const fillcolor = tint(colourOf(letter, theme), opacity);
      return { ...line(x, y, { width: 0 }), fill: "toself", fillcolor, hoverinfo: "skip" };
    });
}

/**
 * @param {Path} path
 * @param {Trajectory} trajectory
 * @param {number} from The first year to draw: all candidates share one history.
 * @param {boolean} featured
 * @param {Theme} theme
 */
function median(path, trajectory, from, featured, theme) {
  const start = Math.max(0, path.bands.years.indexOf(from));
  const [years, values] = [path.bands.years.slice(start), path.bands.median.slice(start)];
  const style = featured ? { width: 3.5 } : { width: 2, dash: "6px,3px" };
  return {
    ...line(years, values, { color: colourOf(path.letter, theme), ...style }),
    name: path.letter,
    hoverinfo: "text",
    hovertext: values.map((value, at) =>
      value === null ? "" : hoverText(path, `${years[at]}: ${formatValue(value, trajectory)}`),
    ),
  };
}

/**
 * Shade the years before the rule takes over, and say where their values come from.
 * @param {Trajectory} trajectory
 * @param {number} start
 * @param {number} firstYear
 * @param {Theme} theme
 */
function history(trajectory, start, firstYear, theme) {
  if (start >= firstYear) return { shapes: [], annotations: [] };
  const label = {
    yref: "paper",
    y: 1,
    yanchor: "bottom",
    showarrow: false,
    font: { size: 13, color: theme.muted },
  };
  const shade = { type: "rect", layer: "below", yref: "paper", y0: 0, y1: 1, line: { width: 0 } };
  return {
    shapes: [{ ...shade, x0: start, x1: firstYear - 0.5, fillcolor: tint(theme.muted, 0.09) }],
    annotations: [
      { ...label, text: HISTORY[trajectory.history], xref: "paper", x: 0, xanchor: "left" },
      { ...label, text: "Simulated", xref: "paper", x: 1, xanchor: "right" },
    ],
  };
}

/**
 * Each candidate's letter at the end of its line, pushed apart where lines end together.
 * @param {Path[]} paths
 * @param {number} abreast How many may share a row.
 * @param {[number, number]} range
 * @param {Theme} theme
 */
function endLetters(paths, abreast, [bottom, top], theme) {
  const perPixel = (top - bottom) / (HEIGHT - MARGIN.t - MARGIN.b);
  const sorted = paths
    .map(({ letter, bands }) => ({ letter, y: bands.median.at(-1) ?? bottom }))
    .sort((a, b) => a.y - b.y);
  /** @type {{letters: string[], y: number}[]} */
  const ends = [];
  for (const { letter, y } of sorted) {
    const row = ends.at(-1);
    if (row && row.letters.length < abreast && (y - row.y) / perPixel < LETTER_HEIGHT / 2) {
      row.letters.push(letter);
    } else ends.push({ letters: [letter], y });
  }
  const wanted = ends.map(({ y }) => (y - bottom) / perPixel);
  const pushedUp = [...wanted];
  const pushedDown = [...wanted];
  for (let rank = 1, down = ends.length - 2; rank < ends.length; rank++, down--) {
    pushedUp[rank] = Math.max(wanted[rank], pushedUp[rank - 1] + LETTER_HEIGHT);
    pushedDown[down] = Math.min(wanted[down], pushedDown[down + 1] - LETTER_HEIGHT);
  }
  const placed = (/** @type {number} */ rank) =>
    Math.min(
      Math.max((pushedUp[rank] + pushedDown[rank]) / 2, rank * LETTER_HEIGHT),
      (top - bottom) / perPixel - (ends.length - 1 - rank) * LETTER_HEIGHT,
    );
  return ends.map(({ letters, y }, rank) => ({
    text: letters
      .map((letter) => `<b style="color:${colourOf(letter, theme)}">${letter}</b>`)
      .join("\u2009"),
    xref: "paper",
    x: 1,
    xanchor: "left",
    xshift: 4,
    y,
    yshift: placed(rank) - wanted[rank],
    showarrow: false,
    font: { size: 15 },
  }));
}

/**
 * @param {Trajectory} trajectory
 * @param {Path[]} paths
 * @param {Run} run
 */
function yearTable(trajectory, paths, run) {
  const names = [...PERCENTILE_NAMES, "Single future 1", "Single future 2"];
  return {
    columns: ["Candidate", "Year", "Source", ...names.map((name) => column(name, trajectory))],
    rows: paths.flatMap((path) => {
      const { bands } = path;
      const series = [...PERCENTILES.map((p) => bands[p]), bands.examples[0], bands.examples[1]];
      return bands.years.map((year, at) => [
        candidateCell(path),
        String(year),
        year < run.first_year ? HISTORY[trajectory.history] : "Simulated",
        ...series.map((values) => numberCell(values?.[at], trajectory)),
      ]);
    }),
  };
}
