/** Each method's options, and how what is typed becomes a request. */
/** @import { Kind, OptionField, Typed } from "./types.js" */
import { readCell, yearsFrom } from "../state/sheet.js";

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/**
 * @param {string} group
 * @param {Omit<OptionField, "group">[]} fields
 */
const grouped = (group, ...fields) => fields.map((field) => ({ group, ...field }));

/** @type {Record<Kind, OptionField[]>} */
export const OPTION_FIELDS = {
  survey: grouped(
    "Zones and strata",
    {
      name: "zone",
      label: "Only this zone",
      type: "text",
      placeholder: "Every zone",
      help: "Each zone gets its own index in any case.",
    },
    {
      name: "merge_strata",
      label: "Strata to treat as one",
      type: "names",
      placeholder: "None",
      help: "Put commas between names. A * matches anything, as in hotspot*.",
    },
    {
      name: "merge_in",
      label: "Zones in which to merge them",
      type: "names",
      placeholder: "Every zone",
      help: "Put commas between names.",
    },
    {
      name: "single_station",
      label: "A stratum with one station borrows",
      type: "choice",
      choices: [
        ["", "Whichever has varied less"],
        ["sd", "Its average standard deviation"],
        ["cv", "Its average CV"],
      ],
      help: "One station shows no spread, so the stratum's other legs and seasons lend theirs.",
    },
  ),
  cpue: [
    ...grouped(
      "Model",
      {
        name: "form",
        label: "Form",
        type: "choice",
        choices: [
          ["", "Main effects only"],
          ["glm", "GLM, with season × month"],
          ["glm-by-area", "GLM by area, weighted by size"],
          ["glmm", "GLMM, with random interactions"],
        ],
        help: "Every form has season, month and whichever of area, sub-area and gear you match. The GLM by area adds season × month, season × area and month × area. The GLMM takes season × month and season × sub-area as random.",
      },
      {
        name: "core_months",
        label: "Core months",
        type: "months",
        help: "The index is the average over these. With none ticked, it is over the months that are fished, or can be filled, in every season.",
      },
      {
        name: "first_month",
        label: "A season starts in",
        type: "number",
        choices: [
          ["", "The month after the longest break"],
          ...MONTHS.map((name, at) => /** @type {[string, string]} */ ([`${at + 1}`, name])),
        ],
        help: "It decides which months are neighbours when an empty cell is filled.",
      },
    ),
    ...grouped(
      "Records to leave out",
      {
        name: "exclude_vessels",
        label: "Vessels to leave out",
        type: "names",
        placeholder: "None",
        help: "Put commas between names. It needs a vessel column.",
      },
      {
        name: "exclude_months",
        label: "Months to leave out",
        type: "months",
        help: "Their records take no part in the fit.",
      },
      {
        name: "exclude_seasons",
        label: "Seasons to leave out",
        type: "years",
        placeholder: "None",
        help: "Such as 1993 to 1997, or 1993, 1995.",
      },
      {
        name: "exclude_areas",
        label: "Areas to leave out",
        type: "names",
        placeholder: "None",
        help: "Put commas between names.",
      },
      {
        name: "exclude_subareas",
        label: "Sub-areas to leave out",
        type: "names",
        placeholder: "None",
        help: "Put commas between names.",
      },
      {
        name: "small_cell",
        label: "Cells with this many records or fewer",
        type: "number",
        placeholder: "5, or off for main effects",
        help: "A cell is one combination in an interaction, such as a month of a season. 0 is off.",
      },
      {
        name: "residual_limit",
        label: "Residuals beyond",
        type: "number",
        placeholder: "2, or off for main effects",
        help: "Records with a larger studentised residual are left out, and the model is fitted again. 0 is off.",
      },
    ),
    ...grouped(
      "Area weights and adjustment",
      {
        name: "area_sizes",
        label: "Area sizes",
        type: "sizes",
        placeholder: "An area and its size on each line",
        help: "Each area's catch rate is weighted by its size. Left blank, they weigh the same.",
        when: ({ form }) => form === "glm-by-area",
      },
      {
        name: "area_adjustment",
        label: "Area adjustment",
        type: "yearly",
        placeholder: "A season and its multiplier on each line",
        help: "For grounds that have grown or shrunk. It runs straight between the seasons given, and level beyond them. Area sizes appear here with the GLM by area.",
      },
    ),
    ...grouped(
      "Splice to an older series",
      {
        name: "older",
        label: "Older series",
        type: "yearly",
        placeholder: "A season and its value on each line",
        help: "Type it, or paste two columns. Its earlier seasons are rescaled and joined on.",
      },
      {
        name: "splice_years",
        label: "Seasons over which to match them",
        type: "years",
        placeholder: "All that they share",
        help: "Such as 1993 to 1997, or 1993, 1995.",
      },
    ),
  ],
  growth: [
    ...grouped(
      "Model",
      {
        name: "model",
        label: "The paper's model",
        type: "choice",
        choices: [
          ["", "None: every area in the file"],
          ["1", "Model 1: all but the North"],
          ["2b", "Model 2b: Dassen, with Model 1's slope"],
          ["3b", "Model 3b: the North, with gaps filled"],
        ],
        help: "From Appendix 1 of OMP-2011. Its areas are found by their sub-area codes, or in a super-area column.",
      },
      {
        name: "slope",
        label: "Fixed slope (ρ)",
        type: "number",
        placeholder: "Estimated",
        help: "The change in growth for each mm of length. It is negative if larger lobsters grow less.",
      },
    ),
    ...grouped(
      "Areas",
      {
        name: "areas",
        label: "Only these areas",
        type: "names",
        placeholder: "Every area",
        help: "Sub-, macro- or super-areas, with commas between them.",
      },
      {
        name: "exclude_areas",
        label: "Areas to leave out",
        type: "names",
        placeholder: "None",
        help: "Sub-, macro- or super-areas, with commas between them.",
      },
      {
        name: "standard_areas",
        label: "Areas that the first series stands for",
        type: "names",
        placeholder: "All, or Dassen in Model 1",
        help: "It is the growth in their median sub-area.",
      },
      {
        name: "adjacent",
        label: "Adjacent sub-areas",
        type: "groups",
        placeholder: "A group on each line: CP1, CP2",
        help: "A lobster that is recaptured in another sub-area counts only if the two share a line.",
      },
    ),
    ...grouped(
      "Seasons",
      {
        name: "fill_gaps",
        label: "Seasons with too few moults",
        type: "flag",
        choices: [
          ["", "As the model says"],
          ["true", "Interpolate them"],
        ],
        help: "They are left empty, except by Model 3b.",
      },
      {
        name: "extend_back_to",
        label: "Extend back to",
        type: "number",
        placeholder: "No earlier than the tags",
        help: "Seasons from this one to the first estimate take the mean.",
      },
      {
        name: "season_named_by",
        label: "April 1998 to March 1999 is called",
        type: "choice",
        choices: [
          ["", "1999, as in the paper's equation"],
          ["start", "1998"],
        ],
        help: "A moult season runs from April to March.",
      },
    ),
  ],
};

const SEASON = /^(\d{4})(?:[-/–](?:\d\d|\d{4}))?$/;

/**
 * @param {string} text
 * @param {RegExp} between
 */
const parts = (text, between = /[,;\t\n]/) =>
  text.split(between).flatMap((part) => part.trim() || []);

/** @param {string} text */
function number(text) {
  const { value, cause } = readCell(text);
  if (value === null) throw new SyntaxError(cause ?? `“${text}” is not a number.`);
  return value;
}

/** 2005/06 is 2005, as it is in a file. @param {string} text */
function season(text) {
  const match = text.match(SEASON);
  if (!match) throw new SyntaxError(`“${text}” is not a season.`);
  return match[1];
}

/**
 * A name and a number on each line. A first line without a digit is headings.
 * @param {string} text
 * @param {RegExp} shape Splits a line in two.
 * @param {(name: string) => string} readName
 */
function pairs(text, shape, readName) {
  /** @type {Map<string, number>} */
  const found = new Map();
  const lines = text.split("\n");
  for (const [at, line] of lines.entries()) {
    if (!line.trim() || (at === 0 && lines.length > 1 && !/\d/.test(line))) continue;
    try {
      const [, name, value] = line.trim().match(shape) ?? [];
      if (!name) throw new SyntaxError(`“${line.trim()}” needs two values.`);
      if (found.has(readName(name))) throw new SyntaxError(`${name} is given twice.`);
      found.set(readName(name), number(value));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new SyntaxError(`Line ${at + 1}: ${error.message}`);
    }
  }
  return Object.fromEntries(found);
}

/** @param {string} text */
function years(text) {
  const [, first, last] = text.match(/^(\d{4})\s*(?:to|[-–])\s*(\d{4})$/)?.map(Number) ?? [];
  if (last < first) throw new SyntaxError(`“${text}” runs backwards.`);
  return first ? yearsFrom(first, last) : [Number(season(text))];
}

/** @type {Record<OptionField["type"], (text: string) => unknown>} */
const READERS = {
  choice: (text) => text,
  flag: Boolean,
  text: (text) => text.trim(),
  number,
  months: (text) => parts(text).map(Number),
  names: (text) => parts(text),
  years: (text) => parts(text).flatMap(years),
  groups: (text) => parts(text, /\n/).map((line) => parts(line)),
  sizes: (text) => pairs(text, /^(.+?)[\s,;:]+([^\s;]+)$/, (name) => name),
  yearly: (text) => pairs(text, /^([^\s,;]+)[\s,;]+(\S+)$/, season),
};

/**
 * @param {OptionField} field
 * @param {string} text
 */
function inWords({ type, choices }, text) {
  if (type === "months")
    return parts(text)
      .map((month) => MONTHS[Number(month) - 1])
      .join(", ");
  return choices?.find(([value]) => value === text)?.[1] ?? parts(text, /\n/).join("; ");
}

/**
 * The options that were set, the same in words, and what could not be read.
 * @param {Kind} kind
 * @param {Typed} typed
 */
export function readOptions(kind, typed) {
  /** @type {{options: Record<string, unknown>, settings: string[], faults: Typed}} */
  const read = { options: {}, settings: [], faults: {} };
  for (const field of OPTION_FIELDS[kind]) {
    const text = typed[field.name] ?? "";
    if (!text.trim() || field.when?.(typed) === false) continue;
    try {
      read.options[field.name] = READERS[field.type](text);
      read.settings.push(`${field.label}: ${inWords(field, text)}`);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      read.faults[field.name] = error.message;
    }
  }
  return read;
}
