/** @import { Chart, Measure, Outcome, Theme } from "../types.js" */
import { formatRisk } from "../format.js";
import { colourOf, inkOn } from "../palette.js";
import { baseLayout, hoverText, plain } from "./figure.js";
import { candidateCell, closureNote, estimate, measureTable } from "./measures.js";

// In pixels.
const NARROWEST_COLUMN = 160;
const TITLE_LETTER = 7.5;
const LETTER_ROOM = 20;
const COLUMN_GAP = 18;
const COUNT_ROOM = 84;
const ROW_HEIGHT = 26;

/**
 * Several risks side by side, a bar for each candidate. Every bar lies on a track that stands for
 * all the futures, so the scale never moves. The panels share one pair of hidden axes, since
 * Plotly's time goes by the axis and this chart must follow a slider.
 * @param {{measures: Measure[], outcomes: Outcome[], futures: number}} data
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function riskChart({ measures, outcomes, futures }, theme, width) {
  const narrowest = Math.max(
    NARROWEST_COLUMN,
    ...measures.map(({ label }) => label.length * TITLE_LETTER),
  );
  const tiers = Math.ceil(measures.length / Math.max(1, Math.floor(width / narrowest)));
  const columns = Math.ceil(measures.length / tiers);
  const pitch = (width + COLUMN_GAP) / columns;
  const track = pitch - LETTER_ROOM - COLUMN_GAP;
  const rowsPerTier = outcomes.length + 1.5;
  const panels = measures.map((measure, index) => ({
    measure,
    left: (index % columns) * pitch,
    top: Math.floor(index / columns) * rowsPerTier,
  }));
  const bars = panels.flatMap(({ measure, left, top }) =>
    outcomes.map((outcome, row) => {
      const risk = outcome.risks[measure.id];
      const colour = colourOf(outcome.letter, theme);
      const count = formatRisk(risk.p, futures, measure.unit);
      const inside = (1 - risk.high) * track < COUNT_ROOM && risk.p > 0.5;
      const [start, y] = [left + LETTER_ROOM, top + row + 1];
      return { ...risk, measure, outcome, colour, count, inside, left, start, y };
    }),
  );
  const texts = [
    ...panels.map(({ measure, left, top }) => ({
      x: left,
      y: top,
      text: plain(measure.label),
      weight: 700,
      colour: theme.ink,
    })),
    ...bars.map(({ left, y, outcome }) => ({
      x: left,
      y,
      text: outcome.letter,
      weight: 700,
      colour: theme.ink,
    })),
    ...bars.map(({ start, high, y, count, inside, colour }) => ({
      x: start + 6 + (inside ? 0 : high * track),
      y,
      text: count,
      weight: 400,
      colour: inside ? inkOn(colour) : theme.ink,
    })),
  ];
  const bar = {
    type: "bar",
    orientation: "h",
    width: 0.78,
    base: bars.map(({ start }) => start),
    y: bars.map(({ y }) => y),
  };
  const rows = tiers * rowsPerTier - 0.5;
  const tables = measures.map((measure) =>
    measureTable(
      measure,
      ["Event", "Candidate"],
      outcomes.map((performance) => ({
        labels: [measure.label, candidateCell(performance)],
        performance,
        futures,
      })),
    ),
  );

  return {
    id: "risks",
    title: "Risk of depletion and closure",
    subtitle: "",
    reading: `Each grey track is all the futures, and its bar is those in which this happens: shorter is safer. The thin line shows how far the count could be off by chance (95% interval).${closureNote(measures)}`,
    terms: measures.map(({ label, help }) => `${label}: ${help}`),
    legend: outcomes,
    table: { columns: tables[0].columns, rows: tables.flatMap((table) => table.rows) },
    figure: {
      nudges: true,
      data: [
        {
          ...bar,
          x: bars.map(() => track),
          marker: { color: theme.wash, line: { width: 0 } },
          hoverinfo: "text",
          hovertext: bars.map(({ outcome, measure, count }) =>
            hoverText(outcome, `${count} (${estimate(outcome, measure, futures)?.range} in 100)`),
          ),
        },
        {
          ...bar,
          x: bars.map(({ p }) => p * track),
          marker: { color: bars.map(({ colour }) => colour), line: { width: 0 } },
          error_x: {
            type: "data",
            symmetric: false,
            array: bars.map(({ p, high }) => (high - p) * track),
            arrayminus: bars.map(({ p, low }) => (p - low) * track),
            color: theme.ink,
            thickness: 1.2,
            width: 3,
          },
          hoverinfo: "skip",
        },
        {
          type: "scatter",
          mode: "text",
          x: texts.map(({ x }) => x),
          y: texts.map(({ y }) => y),
          text: texts.map(({ text }) => text),
          textposition: "middle right",
          textfont: {
            size: pitch < 200 ? 14 : 15,
            color: texts.map(({ colour }) => colour),
            weight: texts.map(({ weight }) => weight),
          },
          cliponaxis: false,
          hoverinfo: "skip",
        },
      ],
      layout: baseLayout(theme, {
        height: Math.round(rows * ROW_HEIGHT),
        margin: { l: 0, r: 0, t: 0, b: 0 },
        barmode: "overlay",
        xaxis: { visible: false, range: [-1, width + 1] },
        yaxis: { visible: false, range: [rows - 0.5, -0.5] },
      }),
    },
  };
}
