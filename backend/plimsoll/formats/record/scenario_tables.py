"""A scenario's results, rules and assumptions, in words and tables."""

from collections.abc import Iterator, Mapping, Sequence

from plimsoll.formats.record import wording
from plimsoll.formats.record.contents import Cell, Contents, Table, shares
from plimsoll.formats.record.judgement_tables import ranking_tables
from plimsoll.formats.record.wording import Json

# What fits across a sheet of A4.
_MOST_ABREAST = 5


def summary(contents: Contents, outcome: Json) -> str:
    """One candidate's result in plain words, to follow its name."""
    run, risks = contents.result, outcome["risks"]
    landed, change, stock = (
        wording.amount(outcome["statistics"][name]["median"], contents.measures[name])
        for name in contents.leading
    )
    seasons = run["last_year"] - run["first_year"] + 1
    open_seasons = seasons * (1 - risks.get("years_closed", {"p": 0})["p"])
    fishing = f"lands about {landed} a year, changing {change} from year to year."
    # The first season's TAC may be set already, and its catch would pass for an average.
    if open_seasons < 1 + 1e-6:
        after = "" if open_seasons < 1e-6 else f" after {run['first_year']}"
        fishing = f"closes the fishery in every season{after}."
    measure = contents.measures[contents.leading[2]]
    scale = " of unfished" if measure["id"].startswith("final_depletion") else ""
    scale += " times that size" if measure["id"].startswith("biomass_ratio") else ""
    leading = contents.leading_risk
    chance = wording.risk(risks[leading]["p"], run["futures"], contents.measures[leading]["unit"])
    return (
        f"{fishing} {measure['label']}: about {stock}{scale}. {contents.titled(leading)}: {chance}."
    )


def cautions(outcome: Json) -> list[str]:
    """Its warnings, less the alerts, which stand beside its catch."""
    alerts = [alert["text"] for alert in outcome.get("alerts", ())]
    return [warning for warning in outcome["warnings"] if warning not in alerts]


def side_by_side(
    title: str, corner: str, rows: Sequence[str], columns: Mapping[str, Sequence[Cell]], note: str
) -> Iterator[Table]:
    """A column a candidate, in as many tables as the page's width needs."""
    names = list(columns)
    tables = -(-len(names) // _MOST_ABREAST)
    abreast = -(-len(names) // max(tables, 1))
    for part in range(tables):
        shown = names[part * abreast : (part + 1) * abreast]
        cells = [[row, *(columns[name][at] for name in shown)] for at, row in enumerate(rows)]
        heading = f"{title}, continued" if part else title
        yield Table(heading, [corner, *shown], cells, "" if part else note)


def result_tables(contents: Contents) -> Iterator[Table]:
    key = {each["id"]: contents.titled(each["id"]) for each in contents.headlines}
    note = (
        "Large numbers are the middle future, with the range of 9 futures in 10 beneath. "
        "A risk counts futures or years, with its 95% Monte Carlo interval beneath."
    )
    groups = [("Key results", list(key.values()), list(key), note)]
    for each in contents.fishery.get("breakdowns", ()):
        sticks = contents.yardsticks
        rows = [
            f"{row} ({sticks[name]['text']})" if name in sticks else row
            for row, name in each["rows"].items()
        ]
        groups.append((each["title"], rows, list(each["rows"].values()), ""))
    for title, labels, measures, reading in groups:
        columns = {
            contents.marked(outcome["name"]): [contents.estimate(outcome, m) for m in measures]
            for outcome in contents.outcomes
        }
        yield from side_by_side(title, "", labels, columns, reading)
    yield from ranking_tables(contents)


def rule_table(contents: Contents, outcome: Json) -> Table:
    kind = contents.kind_of(outcome["rule"])
    rows = [
        [parameter["label"], value + _if_assumed(parameter, outcome["rule"])]
        for parameter, value in contents.settings(outcome["rule"])
    ]
    note = f"{kind['title']}. {kind['summary']}"
    if kind["source"]:
        note += f" Source: {kind['source'].rstrip('.')}."
    return Table(contents.label(outcome["name"]), [], rows, note)


def _if_assumed(parameter: Json, rule: Json) -> str:
    untouched = rule.get(parameter["name"]) == parameter.get("default")
    return " (assumed)" if parameter.get("status") == "assumed" and untouched else ""


def assumption_tables(contents: Contents) -> Iterator[Table]:
    fishery, spec = contents.fishery, contents.spec
    rows = []
    for each in fishery["assumptions"]:
        value = spec["assumptions"].get(each["name"], each["default"])
        status = each["status"] or ""
        if value != each["default"]:
            status = f"changed from {wording.setting(each['default'], each, {})} ({status})"
        rows.append([each["label"], wording.setting(value, each, {}), status, each["help"]])
    yield Table("Assumptions", ["Assumption", "Value", "Status", "Meaning"], rows)
    weights = shares(spec["model_weights"])
    yield Table(
        "Operating models",
        ["Model", "Weight", "What it supposes"],
        [
            [m["label"], wording.percent(weights[m["id"]]), m["description"]]
            for m in fishery["operating_models"]
        ],
    )
    yield Table(
        "Reference points",
        ["Point", "Share of the unfished stock"],
        [
            [each["label"], f"{wording.count(round(100 * each['value'], 2))}%"]
            for each in fishery["reference_points"]
        ],
    )
    notes = [[note["status"], note["text"]] for note in fishery["notes"]]
    yield Table("Notes on the model", ["Status", "Note"], notes)
    sources = [[source["citation"], source["used_for"]] for source in fishery["sources"]]
    yield Table("Sources", ["Source", "Used for"], sources)


def glossary(contents: Contents) -> Iterator[Table]:
    terms = [[each["label"], each["help"]] for each in contents.headlines]
    yield Table("What the key results mean", [], terms)
    settings = {
        (parameter["label"], parameter["help"]): None
        for outcome in contents.outcomes
        for parameter, _ in contents.settings(outcome["rule"])
    }
    yield Table("What the rules' settings mean", [], list(settings))
