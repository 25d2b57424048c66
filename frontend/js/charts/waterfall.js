/** @import { Chart, Step, Theme } from "../base/types.js" */
import { formatStep } from "../base/format.js";
import { tint } from "../base/palette.js";
import { baseLayout, plain, wrap } from "./figure.js";

const ROW_HEIGHT = 54;
/** A change that would read as 0 t. */
const NO_CHANGE = 0.05;

/**
 * The bars from last season's TAC, through each step that sets the TAC, to this season's.
 * @param {{steps: Step[], tac: number, lastTac: number | undefined, year: number}} working
 */
export function waterfallBars({ steps, tac, lastTac, year }) {
  const levels = [
    ...(lastTac === undefined ? [] : [{ label: `TAC for ${year - 1}`, value: lastTac }]),
    ...steps.flatMap(({ label, value, sets_tac }) =>
      sets_tac && value !== null ? [{ label, value }] : [],
    ),
  ];
  return [
    ...levels.map(({ label, value }, at) => ({
      label,
      from: levels[at - 1]?.value ?? 0,
      to: value,
      total: at === 0,
    })),
    { label: `TAC for ${year}`, from: 0, to: tac, total: true },
  ];
}

/**
 * @param {Parameters<typeof waterfallBars>[0]} working
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function waterfallChart(working, theme, width) {
  const tonnes = (/** @type {number} */ value) => formatStep({ value, unit: "t" });
  const bars = waterfallBars(working).map((bar) => {
    const change = bar.to - bar.from;
    const moved =
      Math.abs(change) < NO_CHANGE ? "no change" : (change > 0 ? "+" : "") + tonnes(change);
    return { ...bar, change, text: bar.total ? tonnes(bar.to) : moved };
  });
  const right = Math.max(1, ...bars.map(({ to }) => to)) * 1.02;
  // Each label shares its line with a figure.
  const labels = bars.map(({ label }) =>
    wrap(label, Math.max(16, Math.floor((width - 120) / 7.6))),
  );
  const extraLines = Math.max(...labels.map(({ length }) => length)) - 1;
  const words = {
    type: "scatter",
    mode: "text",
    y: bars.map((_, row) => row - 0.47),
    cliponaxis: false,
    hoverinfo: "skip",
  };

  return {
    id: "tac-waterfall",
    title: "How the TAC moved",
    subtitle: "tonnes",
    reading:
      "Each short bar is what one step added or took away, starting where the bar above it ends.",
    legend: [],
    table: {
      columns: [
        "Step",
        { text: "Change", value: "Change (tonnes)" },
        { text: "TAC", value: "TAC (tonnes)" },
      ],
      rows: bars.map(({ label, to, total, change, text }) => [
        label,
        total ? { text: "–", value: null } : { text, value: change },
        { text: tonnes(to), value: to },
      ]),
    },
    figure: {
      data: [
        {
          type: "bar",
          orientation: "h",
          width: 0.36,
          y: bars.map((_, row) => row),
          base: bars.map(({ from }) => from),
          x: bars.map(({ change }) => change),
          marker: {
            color: bars.map(({ total }) => (total ? tint(theme.muted, 0.45) : theme.ink)),
            line: { color: theme.ink, width: bars.map(({ total }) => (total ? 0 : 1)) },
          },
          hoverinfo: "text",
          hovertext: bars.map(({ label, to }) => plain(`${label}: ${tonnes(to)}`)),
        },
        {
          ...words,
          x: bars.map(() => 0),
          text: labels.map((lines) => lines.join("<br>")),
          textposition: "middle right",
        },
        {
          ...words,
          x: bars.map(() => right),
          text: bars.map(({ text }) => `<b>${text}</b>`),
          textposition: "middle left",
        },
      ],
      layout: baseLayout(theme, {
        height: (ROW_HEIGHT + 22 * extraLines) * bars.length + 44,
        margin: { l: 6, r: 14, t: 4, b: 30 },
        xaxis: {
          range: [0, right],
          tickformat: ",~r",
          nticks: width < 500 ? 4 : 6,
          tickangle: 0,
          showgrid: false,
          showline: true,
          linecolor: theme.grid,
        },
        yaxis: { visible: false, range: [bars.length - 0.6, -0.85] },
      }),
    },
  };
}
