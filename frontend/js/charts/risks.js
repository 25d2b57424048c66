/** @import { Chart, Drawing, Measure, Outcome, Theme } from "../base/types.js" */
import { formatRisk } from "../base/format.js";
import { candidateCell, closureNote, estimate, measureTable } from "../base/measures.js";
import { colourOf, inkOn } from "../base/palette.js";
import { label } from "./drawing.js";

// In pixels.
const NARROWEST_COLUMN = 160;
const TITLE_LETTER = 7.5;
const LETTER_ROOM = 20;
const COLUMN_GAP = 18;
const COUNT_ROOM = 84;
const ROW_HEIGHT = 26;

/**
 * Several risks side by side, a bar for each candidate. Every bar lies on a track that stands for
 * all the futures, so the scale never moves.
 * @param {{measures: Measure[], outcomes: Outcome[], futures: number}} data
 * @param {Theme} theme
 * @param {number} width
 * @returns {Chart}
 */
export function riskChart({ measures, outcomes, futures }, theme, width) {
  const narrowest = Math.max(
    NARROWEST_COLUMN,
    ...measures.map((each) => each.label.length * TITLE_LETTER),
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
  const middleOf = (/** @type {number} */ row) => (row + 0.5) * ROW_HEIGHT;
  const bold = { "font-weight": 700, fill: theme.ink };
  /** @type {Drawing} */
  const drawing = { width, height: middleOf(tiers * rowsPerTier - 1), shapes: [], tips: [] };
  for (const { measure, left, top } of panels) {
    drawing.shapes.push(label(left, middleOf(top), measure.label, bold));
    for (const [row, outcome] of outcomes.entries()) {
      const { p, low, high } = outcome.risks[measure.id];
      const colour = colourOf(outcome.letter, theme);
      const count = formatRisk(p, futures, measure.unit);
      const inside = (1 - high) * track < COUNT_ROOM && p > 0.5;
      const [x, y] = [left + LETTER_ROOM, middleOf(top + row + 1)];
      const bar = { x, y: y - 10, height: 20 };
      const interval = `M${x + low * track},${y - 3}v6m0,-3H${x + high * track}m0,-3v6`;
      drawing.shapes.push(
        label(left, y, outcome.letter, bold),
        ["rect", { ...bar, width: track, fill: theme.wash }],
        ["rect", { ...bar, class: "bar", width: p * track, fill: colour }],
        ["path", { d: interval, stroke: theme.ink, fill: "none" }],
        label(x + 6 + (inside ? 0 : high * track), y, count, {
          fill: inside ? inkOn(colour) : theme.ink,
        }),
      );
      const range = estimate(outcome, measure, futures)?.range;
      const lines = [`${outcome.letter} · ${outcome.name}`, `${count} (${range} in 100)`];
      drawing.tips.push({ left, right: x + track, top: y - 13, bottom: y + 13, lines });
    }
  }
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
    terms: measures.map((each) => `${each.label}: ${each.help}`),
    legend: outcomes,
    table: { columns: tables[0].columns, rows: tables.flatMap((table) => table.rows) },
    figure: drawing,
  };
}
