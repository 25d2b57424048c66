"""A scenario's stored results as an Excel workbook, unrounded, a row an observation."""

import io
from collections.abc import Iterable, Iterator, Sequence

from plimsoll.formats.record import scenario_tables
from plimsoll.formats.record.contents import Contents, Figure, Table
from plimsoll.formats.record.job_tables import job_tables
from plimsoll.formats.record.judgement_tables import ranking_tables
from plimsoll.formats.record.wording import Json, is_risk
from plimsoll.pacing import checkpoint

Row = Sequence[str | float | Figure | None]


class Heading(tuple[str, ...]):
    """A row in bold."""


_BOX = ("min", "p5", "p25", "median", "p75", "p95", "max", "mean")
_RISK = ("p", "se", "low", "high")
_GAP = ("mean", "se", "low", "high", "higher", "lower")
_BANDS = _BOX[1:6]
_READING = (
    "Every result is simulated. Percentages and risks are fractions. p5 to p95 are percentiles "
    "over the futures. A risk p has its Monte Carlo error se, and a 95% interval from low to high. "
    "A difference is candidate minus baseline in the same future; higher and lower are the shares "
    "of futures on each side."
)


def write_workbook(scenario: Json) -> bytes:
    """No sheet is named by a user, and no text is ever read as a formula, number or link."""
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        for name, (widths, rows) in _sheets(Contents(scenario)).items():
            sheet = book.add_worksheet(name)
            for column, width in enumerate(widths):
                sheet.set_column(column, column, width)
            sheet.freeze_panes(1, 0)
            for at, row in enumerate(rows):
                checkpoint()
                style = bold if isinstance(row, Heading) else wrapped if len(row) > 1 else None
                for column, cell in enumerate(row):
                    value = cell.value if isinstance(cell, Figure) else cell
                    if isinstance(value, str):
                        sheet.write_string(at, column, value, style)
                    elif value is not None:
                        sheet.write_number(at, column, value)
    return file.getvalue()


def _sheets(contents: Contents) -> dict[str, tuple[Sequence[int], Iterable[Row]]]:
    about = [("Caveat", contents.fishery["caveat"]), ("How to read it", _READING)]
    about += [("Verdict", " ".join(contents.verdict))] if contents.verdict else []
    about += [(f"Caution: {c['name']}", w) for c in contents.outcomes for w in c["warnings"]]
    rules = [scenario_tables.rule_table(contents, outcome) for outcome in contents.outcomes]
    keyed = (30, 30, 26, 36, 12)
    sheets: dict[str, tuple[Sequence[int], Iterable[Row]]] = {
        "About": ((30, 110), [*_stacked([contents.provenance()]), *about]),
        "Statistics": (keyed, _performance(contents, "statistics", _BOX)),
        "Risks": (keyed, _performance(contents, "risks", _RISK)),
        "Differences": (keyed, _differences(contents)),
        "Over time": ((30, 26, 36, 12, 8, 18), _over_time(contents)),
        "Rules": ((40, 80), _stacked(rules)),
        "Assumptions": ((40, 60, 40, 80), _stacked(scenario_tables.assumption_tables(contents))),
        "Measures": ((26, 36, 12, 100, 8, 16), _measures(contents)),
    }
    if contents.spec.get("standards"):
        sheets["Standards"] = (30, 26, 36, *[12] * 7, 100), _standards(contents)
    if ranking := list(ranking_tables(contents)):
        sheets["Ranking"] = (50, 20, 60), _stacked(ranking)
    for position, job in enumerate(contents.scenario["jobs"], 1):
        name = f"{job['kind'].capitalize()} {position}"
        sheets[name] = (40, *[28] * 5), _stacked(job_tables(contents, job))
    return sheets


def _stacked(tables: Iterable[Table]) -> Iterator[Row]:
    for table in tables:
        yield Heading([table.title])
        yield from filter(any, [[table.note], Heading(table.columns)])
        yield from table.rows
        yield []


_MEASURE = ("Id", "Measure", "Unit")


def _naming(measure: Json) -> tuple[str, str, str]:
    is_fraction = is_risk(measure) or measure["format"] == "percent"
    return measure["id"], measure["label"], "fraction" if is_fraction else measure["unit"]


def _measures(contents: Contents) -> Iterator[Row]:
    yield Heading([*_MEASURE, "Meaning", "Years", "With no fishing"])
    for name, each in contents.measures.items():
        yardstick = contents.yardsticks.get(name, {})
        yield [*_naming(each), each["help"], yardstick.get("years"), yardstick.get("no_fishing")]


def _standards(contents: Contents) -> Iterator[Row]:
    figures, answers = ("at_least", "at_most", "value", "margin"), ("met", "within_error")
    yield Heading(["Candidate", *_MEASURE, *figures, *answers, "In words"])
    for outcome in contents.outcomes:
        for check in outcome["standards"]:
            naming = _naming(contents.measures[check["measure"]])
            said = ("yes" if check[name] else "no" for name in answers)
            yield [outcome["name"], *naming, *map(check.get, figures), *said, check["text"]]


def _performance(contents: Contents, part: str, fields: Sequence[str]) -> Iterator[Row]:
    yield Heading(["Candidate", "Operating model", *_MEASURE, *fields])
    for outcome in contents.outcomes:
        scopes = [("All, weighted", outcome)] + [
            (model["label"], outcome["by_model"][model["id"]])
            for model in contents.fishery["operating_models"]
        ]
        for scope, performance in scopes:
            for name, values in performance[part].items():
                naming = _naming(contents.measures[name])
                yield [outcome["name"], scope, *naming, *map(values.get, fields)]


def _differences(contents: Contents) -> Iterator[Row]:
    yield Heading(["Candidate", "Baseline", *_MEASURE, *_GAP])
    for pair in contents.result["differences"]:
        for name, gap in pair["measures"].items():
            naming = _naming(contents.measures[name])
            yield [pair["candidate"], pair["baseline"], *naming, *map(gap.get, _GAP)]


def _over_time(contents: Contents) -> Iterator[Row]:
    yield Heading(["Candidate", *_MEASURE, "Year", "Source", *_BANDS, "Future 1", "Future 2"])
    for outcome in contents.outcomes:
        for trajectory in contents.fishery["trajectories"]:
            bands = outcome["trajectories"][trajectory["id"]]
            columns = [*map(bands.get, _BANDS), *bands["examples"]]
            for year, *values in zip(bands["years"], *columns, strict=True):
                is_past = year < contents.result["first_year"]
                source = trajectory["history"] if is_past else "simulated"
                yield [outcome["name"], *_naming(trajectory), year, source, *values]
