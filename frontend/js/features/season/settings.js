/** @import { Problem } from "../../base/types.js" */
/** @import { Season } from "../../scenario/season.js" */
import { button, fold, h, refill, setText } from "../../base/dom.js";
import { settingOf } from "../../scenario/draft.js";
import { ruleShaper } from "../../scenario/rule-shaper.js";
import { numberControl } from "../../widgets/number.js";
import { hasPlainControl, parameterControl, showSetting } from "../../widgets/parameter.js";
import { select } from "../../widgets/select.js";

const YEAR_HELP = "The season that the TAC is for, by the year in which it starts.";
const FOLDS = { formula: "How the rule works", limits: "Limits and triggers" };

/**
 * The procedure, the season, and the rule's settings from its schema.
 * @param {Season} season
 */
export function seasonSettings(season) {
  const procedures = select("Procedure", (id) => season.choose(id));
  const year = numberControl(
    {
      name: "year",
      label: "TAC for season",
      help: YEAR_HELP,
      type: "integer",
      group: "",
      default: 0,
    },
    (value) => season.edit({ year: Number(value) }),
  );
  const about = h("p", { class: "help" });
  const settings = h("div", { class: "rule-editor" });
  const shaper = ruleShaper((changes) =>
    season.edit({ rule: { ...season.draft.rule, ...changes } }),
  );
  const restore = () => {
    season.edit({ rule: season.procedure.rule }, { undoable: true });
    procedures.element.querySelector("select")?.focus();
  };
  const changed = h(
    "div",
    { class: "tags" },
    h("span", { class: "tag changed" }, "Settings changed"),
    button("Reset settings", restore, { class: "quiet" }),
  );
  /** @type {ReturnType<typeof controlsOf>} */
  let controls = [];

  /** @param {{id: string, label: string, help: string}[]} indices */
  const controlsOf = (indices) =>
    season.procedure.description.parameters.filter(hasPlainControl).map((parameter) => ({
      parameter,
      control: parameterControl(parameter, indices, (value) =>
        season.edit({ rule: { ...season.draft.rule, [parameter.name]: value } }),
      ),
    }));

  /** @param {string} group */
  const inGroup = (group) =>
    controls.flatMap(({ parameter, control }) =>
      parameter.group === group ? [control.element] : [],
    );

  return {
    element: h(
      "section",
      { class: "panel card", "aria-label": "Procedure and settings" },
      procedures.element,
      about,
      year.element,
      shaper.element,
      settings,
      changed,
    ),
    /** @param {Problem[]} problems */
    update(problems) {
      const { procedure, draft } = season;
      const { description } = procedure;
      procedures.update(
        (season.offered.some(({ id }) => id === procedure.id) ? season.offered : [procedure]).map(
          (p) => ({
            value: p.id,
            label: p.name,
            group: p.own ? "Other kinds of rule" : "Published procedures",
          }),
        ),
        procedure.id,
      );
      setText(about, `${description.summary} Source: ${description.source}`);
      showSetting(year, "year", draft.year, problems);
      const indices = season.columns.filter(({ kind }) => kind === "index");
      refill(settings, [description, indices], () => {
        controls = controlsOf(indices);
        const folds = Object.entries(FOLDS).filter(([group]) => inGroup(group).length);
        return [
          ...inGroup("main"),
          ...inGroup("tuning"),
          ...folds.map(([group, title]) => fold(title, ...inGroup(group))),
        ];
      });
      const ofRule = problems.filter(({ path }) => path.includes("rule"));
      const { parameters } = description;
      shaper.update({ rule: draft.rule, parameters, series: indices, problems: ofRule });
      for (const { parameter, control } of controls) {
        showSetting(control, parameter.name, settingOf(draft.rule, parameter), ofRule);
      }
      changed.hidden = description.parameters.every(
        (p) =>
          JSON.stringify(settingOf(draft.rule, p)) === JSON.stringify(settingOf(procedure.rule, p)),
      );
    },
  };
}
