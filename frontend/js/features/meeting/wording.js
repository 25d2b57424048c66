/** What the room's figures mean, in plain words. */
/** @import { Fishery, Rule } from "../../base/types.js" */
/** @import { RoomView } from "./types.js" */
import { formatSetting } from "../../base/format.js";
import { kindOf, parametersOf, settingOf } from "../../scenario/draft.js";

const LIST = new Intl.ListFormat("en-GB");

/** @param {number} share */
const percent = (share) => `${Math.round(share * 100)}%`;

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {string[]} sectors */
export const groupName = (sectors) => sectors.join(" + ");

/** @param {RoomView} room */
export const takesVotes = ({ step, closed_at }) => !closed_at && (step ?? "vote") === "vote";

/** @param {RoomView} room */
export function headcount({ participants, votes_cast, rounds }) {
  const hands = Object.values(rounds.at(-1)?.hands ?? {}).reduce((a, b) => a + b, 0);
  const onPhones = `${counted(participants.length, "person", "people")} · ${votes_cast} voted`;
  return hands ? `${onPhones} · ${counted(hands, "hand")}` : onPhones;
}

/**
 * The widest differences between sectors, as [objective, what is said of it].
 * @param {Pick<RoomView, "priorities" | "divides">} room
 * @param {(measure: string) => string} labelOf
 * @param {number} most
 */
export function dividesInWords({ priorities, divides }, labelOf, most) {
  if (priorities.length === 1) {
    return Object.entries(priorities[0].priorities)
      .sort(([, a], [, b]) => b - a)
      .slice(0, most)
      .map(([measure, share]) => [labelOf(measure), `${percent(share)} of the room's weight.`]);
  }
  return divides.slice(0, most).map(({ measure, highest, lowest }) => {
    const [high, low] = [highest, lowest].map((sectors) => {
      const group = priorities.find((each) => each.sectors[0] === sectors[0]);
      return `${groupName(sectors)} (${percent(group?.priorities[measure] ?? 0)})`;
    });
    return [labelOf(measure), `matters most to ${high}, least to ${low}.`];
  });
}

/** What follows the compromise candidate's name. @param {Pick<RoomView, "priorities" | "compromise">} room */
export function compromiseInWords({ priorities, compromise }) {
  if (!compromise) return "";
  const { satisfaction, least_satisfied, tied_with } = compromise;
  const tie = tied_with.length ? ` It ties with ${LIST.format(tied_with)}.` : "";
  if (priorities.length === 1) return `Scores best on the whole room's priorities.${tie}`;
  if (satisfaction > 1 - 1e-9)
    return `Scores best on every sector's own priorities, leaving out differences that are tiny or within simulation error.${tie}`;
  // Rounded down, or a near miss would read as 100%.
  const share = Math.floor(satisfaction * 100 + 1e-9);
  return `Leaves the least satisfied sector best off. For ${groupName(least_satisfied)} it scores ${share}% of their own best choice, and no less for anyone else.${tie}`;
}

/**
 * A rule's kind, main settings and limits on one line.
 * @param {Fishery} fishery
 * @param {Rule} rule
 */
export function ruleInWords(fishery, rule) {
  const kind = kindOf(fishery, rule);
  const settings = parametersOf(fishery, rule).flatMap((parameter) => {
    const value = settingOf(rule, parameter);
    if (value && typeof value === "object" && !Array.isArray(value)) {
      const whole = Object.values(value).reduce((a, b) => a + b, 0);
      const labelOf = (/** @type {string} */ id) =>
        parameter.options?.[id] ?? fishery.series.find((each) => each.id === id)?.label ?? id;
      return Object.entries(value).flatMap(([id, weight]) =>
        weight ? `${labelOf(id)}: ${percent(weight / whole)}` : [],
      );
    }
    const usual = value === parameter.default && !["main", "tuning"].includes(parameter.group);
    return usual ? [] : `${parameter.label}: ${formatSetting(value, parameter)}`;
  });
  return [kind?.title ?? rule.kind, ...settings].join(" · ");
}

/**
 * @param {RoomView} room
 * @param {string} name
 */
export function votesInWords({ tally, rounds }, name) {
  const hands = rounds.at(-1)?.hands?.[name];
  return counted(tally?.[name] ?? 0, "vote") + (hands ? `, ${hands} by hand` : "");
}
