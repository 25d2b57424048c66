"""`plimsoll tune`, `frontier` and `trials`: jobs that run here, without a server."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from rich.table import Table

from plimsoll.cli.simulate import SpecFile, read_spec
from plimsoll.cli.terminal import (
    AsJson,
    fail,
    plain_errors,
    print_json,
    progress_bar,
    read_settings,
    show,
)
from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.judgement.marks import remarks
from plimsoll.evaluation.results import Judged
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.runners import WorkersUnavailable, runner_for
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import Library, scorecard_of

Steady = Annotated[
    bool, typer.Option("--steady", help="Use the tuning that does not compound, if there is one.")
]


@contextmanager
def working(description: str) -> Iterator[Work]:
    """A progress bar over the configured workers. Ctrl+C cancels."""
    with plain_errors():
        runner = runner_for(read_settings())
        try:
            with progress_bar(description) as report:
                yield Work(runner, report)
        except WorkersUnavailable as error:
            fail(str(error))
        except KeyboardInterrupt:
            typer.echo("Cancelled.", err=True)
            raise typer.Exit(130) from None
        finally:
            runner.close()


def tune(
    spec_file: SpecFile,
    statistic: Annotated[str | None, typer.Option(help="A statistic or a risk.")] = None,
    target: Annotated[float | None, typer.Option(help="Its median, or the risk.")] = None,
    level: Annotated[str | None, typer.Option(help="One of the fishery's tuning levels.")] = None,
    parameter: Annotated[str | None, typer.Option(help="By default the rule's own.")] = None,
    steady: Steady = False,
    as_json: AsJson = False,
) -> None:
    """Tune every candidate to the same target."""
    with working("Tuning") as work:
        fields, library = read_spec(spec_file)
        if isinstance(fields, dict):
            options = {"statistic": statistic, "target": target, "parameter": parameter}
            fields |= {"steady": True} if steady else {}
            fields |= _level(fields, level, library) | {
                k: v for k, v in options.items() if v is not None
            }
        result = kinds.TUNING.perform(fields, work, library)
    if as_json:
        return print_json(result)
    fishery = kinds.TUNING.checked(fields, library).ground
    measures = scorecard_of(fishery).measures
    measure = measures[result.statistic]
    beside = {"catch": measures[fishery.leading[0]], "risk": measures[fishery.leading_risk]}
    beside = {field: each for field, each in beside.items() if each is not measure}
    columns = {"achieved": measure, "fresh": measure} | beside
    labels = [measure.label, "On a fresh seed", *(each.label for each in beside.values())]
    table, notes = Table("Candidate", "Tuning", *labels), []
    for each in result.candidates:
        values = ((getattr(each, field), shown) for field, shown in columns.items())
        tuning = "" if each.value is None else f"{each.parameter} = {each.value:g}"
        table.add_row(each.name, tuning, *("" if v is None else m.show(v) for v, m in values))
        notes += _notes(each.name, each, each.error, each.message, each.caution)
    return show(table, *notes, fishery.caveat)


def _notes(name: str, judged: Judged, *others: str | None) -> list[str]:
    return [f"{name}: {text}" for text in (*others, *remarks(judged)) if text]


def _level(fields: dict[str, Any], name: str | None, library: Library) -> dict[str, Any]:
    if name is None:
        return {}
    levels = {
        level.name: level for level in library.fishery(str(fields.get("fishery"))).tuning_levels
    }
    if name not in levels:
        raise InputError(unknown_name("tuning level", name, [f"'{known}'" for known in levels]))
    return levels[name].model_dump(exclude={"name", "description"}, exclude_none=True)


def frontier(spec_file: SpecFile, steady: Steady = False, as_json: AsJson = False) -> None:
    """Search for the best trade-offs. The file may add vary, conditions and objectives."""
    with working("Searching") as work:
        fields, library = read_spec(spec_file)
        if steady and isinstance(fields, dict):
            fields["steady"] = True
        result = kinds.FRONTIER.perform(fields, work, library)
    if as_json:
        return print_json(result)
    scorecard = scorecard_of(kinds.FRONTIER.checked(fields, library).ground)
    measures = [scorecard.measures[name] for name in result.objectives]
    table = Table("On a fresh seed", *(measure.label for measure in measures))
    every = max(1, len(result.points) // 10)
    rows = [(f"Frontier rule {row}", p) for row, p in enumerate(result.points) if row % every == 0]
    for name, outcome in [*rows, *((each.name, each.outcome) for each in result.candidates)]:
        table.add_row(
            name, *(m.show(outcome.fresh[m.id]) if outcome else "failed" for m in measures)
        )
    summary = (
        f"{result.searched:,} rules tried, {result.feasible:,} within the conditions, "
        f"{len(result.points)} on the frontier. --json gives every rule's settings."
    )
    marked: list[tuple[str, Judged]] = [*rows, *((each.name, each) for each in result.candidates)]
    notes = [note for name, judged in marked for note in _notes(name, judged)]
    return show(table, summary, result.message, *notes, library.fishery(fields["fishery"]).caveat)


def trials(
    spec_file: SpecFile,
    statistic: Annotated[
        str | None, typer.Option(help="What the table shows. By default the leading risk.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run every candidate in the fishery's robustness trials."""
    with working("Running trials") as work:
        spec = kinds.TRIALS.checked(*read_spec(spec_file))
        measure = scorecard_of(spec.ground).measure(statistic or spec.ground.leading_risk)
        result = kinds.TRIALS.perform(spec, work)
    if as_json:
        return print_json(result)
    fishery = spec.ground
    table = Table(measure.label, *(each.name for each in result.candidates))
    for name in (None, *result.trials):
        cells = []
        for each in result.candidates:
            figures = each.trials.get(name) if name else each.reference
            fails = (each.trials.get(name, each) if name else each).unmet_standards
            mark = " *" if fails else ""
            cells.append(measure.show(figures.headline(measure.id)) + mark if figures else "failed")
        table.add_row(fishery.trial(name).label if name else "Reference set", *cells)
    notes = [note for each in result.candidates for note in _notes(each.name, each, each.error)]
    return show(table, "* Fails a standard." if spec.standards else None, *notes, fishery.caveat)
