"""`plimsoll advise`."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import TypeAdapter
from rich.table import Table

from plimsoll.cli.table import (
    DecimalOption,
    EncodingOption,
    LayoutOption,
    SeparatorOption,
    SheetOption,
    read_files,
    read_options,
)
from plimsoll.cli.terminal import AsJson, name_value_pairs, parsed, plain_errors, print_json, show
from plimsoll.errors import InputError
from plimsoll.evaluation.season import AdviceRequest, SeasonAdvice
from plimsoll.rules.base import Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.trace import Step
from plimsoll.services.advice import advise_season


def advise(
    files: Annotated[list[Path], typer.Argument(metavar="DATA_FILE...", help="Joined on year.")],
    rule: Annotated[str, typer.Option(metavar="KIND", help="Such as lobster-omp-2011.")],
    year: Annotated[int, typer.Option(help="The season that the TAC is for.")],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Such as alpha=2000 or weights.pre1=1."),
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="SERIES=HEADING", help="Read a series from this column."),
    ] = None,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    separator: SeparatorOption = None,
    layout: LayoutOption = None,
    as_json: AsJson = False,
) -> None:
    """Work out a season's TAC from a table of data."""
    with plain_errors():
        checked = _rule(rule, settings or [])
        table = read_files(files, read_options(sheet, decimal, encoding, separator, layout))
        for note in table.notes:
            typer.echo(note, err=True)
        headings = _match(checked, table.series, name_value_pairs(columns or [], "--column"))
        data = {name: table.series[heading] for name, heading in headings.items()}
        request = AdviceRequest.model_validate({"rule": checked, "year": year, "data": data})
        advice = advise_season(request, lambda name, at: table.place(headings[name], at))
    if as_json:
        print_json(advice)
    else:
        _print_working(advice)


def _rule(kind: str, settings: Iterable[str]) -> Rule:
    """Dotted weights replace the default set."""
    fields: dict[str, Any] = {}
    for name, text in name_value_pairs(settings, "--set"):
        value = parsed(text)
        group, dot, key = name.partition(".")
        if dot and isinstance(fields.setdefault(group, {}), dict):
            fields[group][key.lower()] = value
        else:
            fields[name] = value
    checked: Rule = TypeAdapter(dict[str, AnyRule]).validate_python(
        {"rule": fields | {"kind": kind}}
    )["rule"]
    return checked


def _match(
    rule: Rule, headings: Iterable[str], chosen: Sequence[tuple[str, str]]
) -> dict[str, str]:
    """Each series' column. "CPUE TVH" is cpue_tvh, and other columns keep their own names."""

    def plain(text: str) -> str:
        return re.sub(r"[\W_]+", "_", text.lower()).strip("_")

    headings = list(headings)
    wanted = dict(chosen)
    matched = {}
    for name in dict.fromkeys([*(each.id for each in rule.inputs()), *wanted]):
        found = [each for each in headings if plain(each) == plain(wanted.get(name, name))]
        if len(found) > 1:
            raise InputError(f"More than one column could be {name}: {', '.join(found)}.")
        if found:
            matched[name] = found[0]
        elif name in wanted:
            raise InputError(
                f"No column is headed '{wanted[name]}'. There are: {', '.join(headings)}."
            )
    others = [each for each in headings if each not in matched and each not in matched.values()]
    return matched | {heading[:60]: heading for heading in others}


def _print_working(advice: SeasonAdvice) -> None:
    held = f" Steps that changed it: {'; '.join(advice.held_by)}." if advice.held_by else ""
    show(f"{advice.rule.title}: the TAC for {advice.year} is {advice.tac:,.1f} t.{held}")
    steps = Table("Step", "Value")
    for step in advice.steps:
        steps.add_row(step.label, _value(step), style="bold" if step.sets_tac else None)
    show(steps)
    for split, parts in advice.allocations.items():
        table = Table(f"By {split.replace('_', ' and ')}", "Tonnes")
        for name, tonnes in parts.items():
            table.add_row(advice.labels.get(name, name), f"{tonnes:,.2f}")
        show(table)
    if advice.what_if:
        table = Table("What if the latest value of", "were missing", "were high", "were low")
        for start in range(0, len(advice.what_if), 3):
            rows = advice.what_if[start : start + 3]
            table.add_row(rows[0].label, *("no TAC" if r.error else f"{r.tac:,.1f}" for r in rows))
        show(table)
    show(
        *(
            f"Preliminary TAC × {each.multiplier:g}: {each.tac:,.1f} t"
            for each in advice.preliminary
        )
    )
    show(*(f"For next season's data: {name} = {value:.2f}" for name, value in advice.carry.items()))
    show(*(f"Warning: {warning}" for warning in advice.warnings), *advice.unused)
    show(*(f"{note.status.capitalize()}: {note.text}" for note in advice.assumptions))


def _value(step: Step) -> str:
    if step.value is None:
        return "missing"
    if step.unit.startswith("%"):
        return f"{100 * step.value:z.2f}{step.unit}"
    return f"{step.value:,.1f} t" if step.unit == "t" else f"{step.value:.4g} {step.unit}"
