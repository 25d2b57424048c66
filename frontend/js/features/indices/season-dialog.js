/** @import { Input } from "../../base/types.js" */
/** @import { Session } from "../../scenario/session.js" */
/** @import { Offered } from "./types.js" */

import { button, h, refill } from "../../base/dom.js";
import { boot } from "../../base/loading.js";
import { readSheet, sheetOf, yearsOf } from "../../base/sheet.js";
import { SEASON_PAGE } from "../../scenario/address.js";
import { select } from "../../widgets/select.js";
import { numberCell } from "./charts.js";
import { relabelled, rescaling } from "./placement.js";
import { simulatedTag } from "./wording.js";

const TITLE = "Use in this season's TAC";
const DIGITS = 6;

/** @param {number[]} years */
const span = (years) => (years.length > 1 ? `${years[0]} to ${years.at(-1)}` : `${years[0]}`);

/** @param {number} shift */
const moved = (shift) =>
  `${Math.abs(shift) === 1 ? "a year" : `${Math.abs(shift)} years`} ${shift < 0 ? "earlier" : "later"}`;

/**
 * A procedure may read growth at another length, which this index is not.
 * @param {Input} input
 * @param {Offered} offered
 */
const accepts = ({ kind, help }, { run }) =>
  run.kind === "growth" ? kind === "growth" && help.includes("70 mm") : kind === "index";

/**
 * Asks which of a procedure's series an index becomes, and says what that will change.
 * @param {Session} session
 * @param {import("../../scenario/season.js").Season} season
 */
export function seasonDialog(session, season) {
  /** @type {Offered} */
  let offered;
  let chosen = { series: "", shift: "", join: "" };
  let accept = () => {};
  /** The procedure that the Season page goes back to if nothing is handed over. */
  let before = "";
  const choose = (/** @type {keyof typeof chosen} */ name) => (/** @type {string} */ value) => {
    chosen = { ...chosen, [name]: value };
    draw();
  };
  const procedures = select("Procedure", (id) => {
    season.choose(id);
    draw();
  });
  const targets = select("It becomes the series", choose("series"));
  const labels = select(
    "Its seasons",
    choose("shift"),
    "The procedures name a season by the year in which it starts, so 2010/11 is 2010. If your records name it by its end, move them a year earlier.",
  );
  const joins = select("The series' present values", choose("join"));
  const subject = h("p");
  const effects = h("ul", { class: "notes", "aria-live": "polite" });
  const cautions = h("ul", { class: "warnings", "aria-live": "polite" });
  const use = button("Put it in the season's data", () => accept(), { class: "primary" });
  const element = h(
    "dialog",
    { class: "index-dialog", "aria-label": TITLE, onclose },
    h("h2", {}, TITLE),
    subject,
    ...[procedures, targets, labels, joins].map((list) => list.element),
    effects,
    cautions,
    h(
      "div",
      { class: "actions" },
      button("Cancel", () => element.close()),
      use,
    ),
  );

  function onclose() {
    if (before && before !== season.procedure.id) season.choose(before);
  }

  /** @param {Input} input */
  function drawLabels({ lag }) {
    const { run, series } = offered;
    const years = yearsOf({ index: series.index });
    const names = new Map([
      [0, "As they are"],
      [-1, run.namedByEnd ? "Named by their start" : "A year earlier"],
      [1, "A year later"],
    ]);
    // A simulation's years mean nothing, so they can move to where the procedure looks.
    const toFit = season.draft.year - lag - Math.max(...years);
    if (run.simulated && !names.has(toFit)) names.set(toFit, "Moved to fit this TAC");
    const usual = run.simulated ? toFit : -Number(run.namedByEnd);
    const shift = chosen.shift && names.has(Number(chosen.shift)) ? Number(chosen.shift) : usual;
    const options = [...names].map(([by, name]) => ({
      value: String(by),
      label: `${name}: ${span(years.map((year) => year + by))}`,
    }));
    labels.update(options, String(shift));
    return shift;
  }

  /** @param {Input} input */
  function plan(input) {
    const { run, series, name } = offered;
    const { sheet, year } = season.draft;
    const shift = drawLabels(input);
    const index = relabelled(series.index, shift);
    const present = readSheet(sheet).data[input.id] ?? {};
    const [years, held] = [yearsOf({ index }), yearsOf({ present })];
    const isGrowth = run.kind === "growth";
    const scaling = isGrowth ? null : rescaling(index, present);
    const canJoin = isGrowth || scaling !== null;
    const joined = canJoin && held.length > 0 && chosen.join === "join";
    joins.element.hidden = held.length === 0;
    const join = isGrowth ? "Keep other seasons" : "Keep other seasons, and match their scale";
    joins.update(
      [
        { value: "", label: "Replace them all" },
        { value: "join", label: canJoin ? join : `${join} (none shared)`, disabled: !canJoin },
      ],
      joined ? "join" : "",
    );

    const factor = (joined && scaling?.factor) || 1;
    const values = Object.fromEntries(
      years.map((each) => [each, Number((index[each] * factor).toPrecision(DIGITS))]),
    );
    const changes = [
      shift !== 0 && `dated ${moved(shift)}`,
      factor !== 1 && `multiplied by ${numberCell(factor).text}`,
    ];
    const origin = `${run.simulated ? "simulated records" : "records"} in ${run.file}`;
    const file = `${input.label} (${[name, `prepared from the ${origin}`, ...changes].filter(Boolean).join(", ")})`;
    const cells = sheetOf({ values }, () => ({ file, simulated: run.simulated })).values;

    const replaced = joined ? held.filter((each) => each in index) : held;
    const lost = replaced.filter((each) => !(each in index));
    const latest = year - input.lag;
    const borrowed = series.borrowed.length;
    return {
      sheet: { ...sheet, [input.id]: { ...(joined && sheet[input.id]), ...cells } },
      effects: [
        replaced.length
          ? `It replaces ${replaced.length} of the ${held.length} values of “${input.label}”, ${span(replaced)}. Undo on the Season page brings them back.`
          : `It replaces no value of “${input.label}”.`,
        joined &&
          scaling &&
          `It is multiplied by ${numberCell(factor).text}, so that the two have the same mean over the ${scaling.seasons} shared ${scaling.seasons === 1 ? "season" : "seasons"}.`,
        !joined &&
          !isGrowth &&
          `It keeps its own scale${run.kind === "cpue" ? ", a mean of 1" : ""}. That makes no difference to a trend or to a ratio of its own seasons, but check any target that is set in the old series' units.`,
        run.namedByEnd &&
          !run.simulated &&
          "This index names a moult season by its end, and the procedures name a season by its start. Compare a few values with the present ones to check that the years line up.",
        `The TAC is for ${year}, and reads this series up to ${latest}.`,
      ],
      cautions: [
        lost.length > 0 &&
          `${lost.length} of the present seasons (${span(lost)}) will have no value. A procedure that compares with those seasons needs them.`,
        !(latest in index) && `This index has no value for ${latest}.`,
        Math.max(...years) > latest &&
          `Its seasons after ${latest} count only once you set a later season on the Season page.`,
        borrowed > 0 && `${borrowed} of its values were filled in or spliced on.`,
      ],
    };
  }

  function draw() {
    procedures.update(
      season.procedures.map(({ id, name, fishery_name, inputs }) => ({
        value: id,
        label: name,
        group: fishery_name,
        disabled: !inputs.some((input) => accepts(input, offered)),
      })),
      season.procedure.id,
    );
    const inputs = season.columns.filter((input) => accepts(input, offered));
    const input = inputs.find(({ id }) => id === chosen.series);
    targets.update(
      [{ value: "", label: "Choose…" }, ...inputs.map(({ id, label }) => ({ value: id, label }))],
      input?.id ?? "",
      inputs.length ? "" : "This procedure reads no index of this kind. Choose another above.",
    );
    labels.element.hidden = joins.element.hidden = use.disabled = !input;
    const planned = input && plan(input);
    for (const [list, lines] of new Map([
      [effects, planned?.effects ?? []],
      [cautions, planned?.cautions ?? []],
    ])) {
      list.hidden = !lines.some(Boolean);
      refill(list, lines, () => lines.map((line) => line && h("li", {}, line)));
    }
    accept = () => {
      if (!planned) return;
      before = "";
      element.close();
      season.edit({ sheet: planned.sheet }, { undoable: true });
      const { fishery_name } = season.procedure;
      const other =
        !season.offered.includes(season.procedure) &&
        boot.fisheries.find(({ name }) => name === fishery_name);
      session.look({ page: SEASON_PAGE });
      if (other) session.switchTo(other.id);
    };
  }

  return {
    element,
    /** @param {Offered} index */
    open(index) {
      [offered, chosen] = [index, { series: "", shift: "", join: "" }];
      before = season.procedure.id;
      subject.replaceChildren(index.name, " ", index.run.simulated ? simulatedTag() : "");
      draw();
      element.showModal();
    },
  };
}
