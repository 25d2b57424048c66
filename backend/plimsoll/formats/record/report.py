"""A report: one HTML file that needs no server, and prints on A4."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from plimsoll.formats.record import brief, scenario_tables, wording
from plimsoll.formats.record.contents import Contents
from plimsoll.formats.record.job_tables import job_tables
from plimsoll.formats.record.judgement_tables import standards_tables
from plimsoll.formats.record.room_tables import room_tables
from plimsoll.formats.record.scripts import report_scripts
from plimsoll.formats.record.wording import Json


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("plimsoll.formats.record", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["moment"] = wording.moment
    return environment.get_template("report.html.jinja")


def write_report(scenario: Json, room: Json | None = None) -> str:
    """`room` is the public view of a room whose shortlist is `scenario`."""
    contents = Contents(scenario)
    decision = room["decision"] if room else None
    chosen = decision["candidate"] if decision else None
    rule = next((each["rule"] for each in contents.outcomes if each["name"] == chosen), None)
    return _template().render(
        title=(room or scenario)["title"],
        contents=contents,
        room=room,
        decision=decision,
        chosen=rule
        and {"label": contents.marked(str(chosen)), "rule": contents.rule_in_words(rule)},
        changes=contents.changes(contents.spec),
        summaries=[(each, scenario_tables.summary(contents, each)) for each in contents.outcomes],
        question=brief.question(contents),
        standards_in_words=brief.standards(contents),
        brief=brief.brief_table(contents),
        cautions=scenario_tables.cautions,
        standards=list(standards_tables(contents)),
        meeting=list(room_tables(contents, room)) if room else [],
        results=list(scenario_tables.result_tables(contents)),
        rules=[scenario_tables.rule_table(contents, each) for each in contents.outcomes],
        jobs=[job_tables(contents, job) for job in scenario["jobs"]],
        assumptions=list(scenario_tables.assumption_tables(contents)),
        glossary=list(scenario_tables.glossary(contents)),
        charts=_chart_data(contents, chosen),
        scripts=report_scripts(),
    )


def _chart_data(contents: Contents, chosen: str | None) -> dict[str, Any]:
    """What frontend/js/features/records/report.js reads."""
    # Where one species carries the leading risk, its stock is drawn as well as the total.
    over_time = (
        "catch",
        "depletion",
        contents.leading_risk.replace("ever_below_limit", "depletion"),
    )
    drawn = [each for each in contents.fishery["trajectories"] if each["id"] in over_time]
    return {
        "run": {name: contents.result[name] for name in ("futures", "first_year", "last_year")}
        | {"yardsticks": contents.yardsticks},
        "measures": contents.measures,
        "leading": contents.leading,
        "risks": [each["id"] for each in contents.fishery["risks"] if each["headline"]],
        "trajectories": drawn,
        "featured": chosen,
        "outcomes": [
            {name: outcome[name] for name in ("letter", "name", "rule", "statistics", "risks")}
            | {name: outcome.get(name, []) for name in ("standards", "unmet_standards", "alerts")}
            | {"trajectories": {each["id"]: outcome["trajectories"][each["id"]] for each in drawn}}
            for outcome in contents.outcomes
        ],
        "frontiers": {
            position: {"asked": job["request"]["candidates"], "frontier": job["result"]}
            for position, job in enumerate(contents.scenario["jobs"])
            if job["kind"] == "frontier"
        },
    }
