/** @import { Chart, Gap, Measure, Named, Theme } from "../base/types.js" */
import {
  formatCount,
  formatRisk,
  futuresInWords,
  isRisk,
  isShare,
  unitInWords,
  withUnit,
} from "../base/format.js";
import { candidateCell, column } from "../base/measures.js";
import { colourOf } from "../base/palette.js";
import { baseLayout, errorBar, hoverText, placesAxis } from "./figure.js";
import { roundRange } from "./scale.js";

/** @typedef {Named & {gap: Gap}} Rival */
/** @typedef {Named & {level?: number}} Baseline `level` is its mean, if the measure is a statistic. */

/** A difference below this share of the baseline is called tiny. */
const TINY = 0.01;

/** @param {Measure} measure */
const scaleOf = (measure) => (isShare(measure) ? 100 : 1);

/** @param {Measure} measure */
export const unitOf = (measure) =>
  !isRisk(measure) && measure.format === "percent" ? "percentage points" : unitInWords(measure);

/** @param {Gap} gap */
export const isClear = ({ low, high }) => low > 0 || high < 0;

/**
 * A difference, rounded at the first digit of its interval's half-width, or finer if an end
 * of a clear interval would otherwise read as zero.
 * @param {number} value
 * @param {Gap} gap
 * @param {Measure} measure
 */
function rounded(value, gap, measure) {
  const scale = scaleOf(measure);
  const clearance = isClear(gap) ? Math.min(Math.abs(gap.low), Math.abs(gap.high)) : Infinity;
  const halfWidth = Math.max((gap.high - gap.low) / 2, Math.abs(gap.mean) / 100);
  const margin = Math.min(halfWidth, clearance) * scale;
  const digits = margin > 0 ? Math.min(4, Math.max(0, -Math.floor(Math.log10(margin)))) : 0;
  return Number((value * scale).toFixed(digits));
}

/**
 * @param {number} value
 * @param {Gap} gap
 * @param {Measure} measure
 */
export function signed(value, gap, measure) {
  const number = rounded(value, gap, measure);
  return (number > 0 ? "+" : number < 0 ? "−" : "") + formatCount(Math.abs(number));
}

/**
 * Whether a difference is real, and how large and how dependable it is, in words.
 * @param {Gap} gap
 * @param {Measure} measure
 * @param {Baseline} baseline
 * @param {number} futures
 */
export function verdict(gap, measure, baseline, futures) {
  if (gap.higher === 0 && gap.lower === 0) {
    return { heading: "No difference", detail: `The same as ${baseline.letter} in every future.` };
  }
  const interval = `${signed(gap.low, gap, measure)} to ${signed(gap.high, gap, measure)}`;
  if (!isClear(gap)) {
    const detail = `The difference from ${baseline.letter} could be anything from ${interval} (${unitOf(measure)}).`;
    return { heading: "Too close to call", detail };
  }
  const side = gap.mean > 0 ? "higher" : "lower";
  const number = formatCount(Math.abs(rounded(gap.mean, gap, measure)));
  const unit = scaleOf(measure) === 1 ? measure.unit : unitOf(measure);
  const size = withUnit(number, number === "1" ? unit.replace(/(point|future|year)s/, "$1") : unit);
  const share = baseline.level ? Math.abs(gap.mean / baseline.level) : null;
  const relative =
    share === null
      ? ""
      : `, or ${formatCount(Number((share * 100).toPrecision(share < TINY ? 1 : 2)))}% of ${baseline.letter}'s average`;
  const detail = isRisk(measure)
    ? `It happens in ${size} ${gap.mean > 0 ? "more" : "fewer"} than under ${baseline.letter} (${interval}).`
    : `On average ${size} ${side} than ${baseline.letter} (${interval})${relative}. It is ${side} in ${futuresInWords(gap[side], futures)}.`;
  return {
    heading: share !== null && share < TINY ? "Real but tiny" : "A real difference",
    detail,
  };
}

/**
 * Each candidate's paired difference from a baseline, with its 95% interval.
 * @param {{measure: Measure, baseline: Baseline, rivals: Rival[], futures: number}} data
 * @param {Theme} theme
 * @returns {Chart}
 */
export function differenceChart({ measure, baseline, rivals, futures }, theme) {
  const scale = scaleOf(measure);
  const ends = rivals.flatMap(({ gap }) => [gap.low * scale, gap.high * scale]);
  // Room on both sides of zero, whichever way the candidates lean.
  const room = (Math.max(0, ...ends.map(Math.abs)) || 1) / 6;
  const letters = rivals.map(({ letter }) => `<b>${letter}</b>`);
  return {
    id: `${measure.id}-difference-from-${baseline.letter}`,
    title: "Is the difference real?",
    subtitle: `${measure.label}, minus that of ${candidateCell(baseline)}`,
    reading:
      "Every candidate meets the same futures, so each is compared with the baseline future by future. The dot is the average difference and the line its 95% interval. If the line crosses zero (a hollow dot), the difference may be simulation noise. A real difference may still be too small to matter.",
    legend: [baseline, ...rivals],
    table: {
      columns: [
        "Candidate",
        ...["Mean difference", "95% interval from", "to"].map((name) => column(name, measure)),
        { text: "Futures higher", value: "Futures higher (fraction)" },
        { text: "Futures lower", value: "Futures lower (fraction)" },
        "Verdict",
      ],
      rows: rivals.map(({ gap, ...rival }) => [
        candidateCell(rival),
        ...[gap.mean, gap.low, gap.high].map((value) => ({
          text: signed(value, gap, measure),
          value,
        })),
        ...[gap.higher, gap.lower].map((value) => ({ text: formatRisk(value, futures), value })),
        verdict(gap, measure, baseline, futures).heading,
      ]),
    },
    figure: {
      data: rivals.map(({ gap, ...rival }, place) => {
        const colour = colourOf(rival.letter, theme);
        const interval = { centre: gap.mean * scale, low: gap.low * scale, high: gap.high * scale };
        return {
          type: "scatter",
          mode: "markers",
          x: [interval.centre],
          y: [place],
          marker: {
            size: 12,
            color: isClear(gap) ? colour : theme.surface,
            line: { color: colour, width: 2 },
          },
          error_x: errorBar(interval, { color: colour, thickness: 2.5, width: 7 }),
          hoverinfo: "text",
          hovertext: hoverText(rival, `${signed(gap.mean, gap, measure)} (${unitOf(measure)})`),
        };
      }),
      layout: baseLayout(theme, {
        height: 84 + 46 * rivals.length,
        margin: { l: 28, r: 20, t: 26, b: 58 },
        xaxis: {
          range: roundRange([-room, room, ...ends]),
          tickformat: "+,~r",
          labelalias: { "+0": "0" },
          nticks: 7,
          tickangle: 0,
          zeroline: true,
          zerolinecolor: theme.muted,
          zerolinewidth: 1.5,
          title: { text: `Difference (${unitOf(measure)})`, font: { size: 14 } },
        },
        yaxis: placesAxis(letters, theme, "y"),
        annotations: [
          {
            text: `Same as ${baseline.letter}`,
            x: 0,
            yref: "paper",
            y: 1,
            yanchor: "bottom",
            showarrow: false,
          },
        ],
      }),
    },
  };
}
