"""Gathers ICES-style results from Lowestoft files, TAF tables, a workbook and R files."""

from collections.abc import Sequence
from pathlib import PurePosixPath

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.assessment import lowestoft
from plimsoll.formats.assessment.age_tables import (
    Results,
    age_table,
    columns_of,
    role_of,
    yearly_columns,
)
from plimsoll.formats.assessment.fl_stock import add_fl_stock
from plimsoll.formats.assessment.r_data import is_r_data
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.decoding import decode
from plimsoll.formats.files import read_grid
from plimsoll.formats.grid import MIB, Grid, Limits, ReadOptions
from plimsoll.formats.workbooks import is_workbook
from plimsoll.pacing import checkpoint

MOST_R_BYTES = 100 * MIB
_LIMITS = Limits()
_MOST_SHEETS = 40
_UTF_16 = (b"\xff\xfe", b"\xfe\xff")


def gather(sources: Sequence[Source], stock: str | None) -> Results:
    """Tables come before Lowestoft files and R files, since they have the results' own ages."""
    results, inputs, r_files = Results(), [], []
    for source in sources:
        checkpoint()
        if is_r_data(source.start()):
            r_files.append(source)
            continue
        content = source.whole(_LIMITS.file_bytes)
        stem = PurePosixPath(source.name.removesuffix(".gz")).stem
        if is_workbook(content):
            _add_workbook(source.name, stem, content, results)
        elif b"\0" in content and not (role_of(stem) or content.startswith(_UTF_16)):
            results.unused.append(source.name)
        elif kind := lowestoft.kind_of(text := decode(source.name, content, None)[0]):
            inputs.append((source.name, stem, kind, text))
        elif role := role_of(stem):
            _add_grid(role, stem, read_grid(source.name, content, ReadOptions(), _LIMITS), results)
        else:
            results.unused.append(source.name)
    for name, stem, kind, text in inputs:
        if kind == "survey":
            results.surveys += lowestoft.read_surveys(name, text)
        elif role := role_of(stem):
            results.add(role, lowestoft.read_table(name, text))
        else:
            results.unused.append(name)
    for source in r_files:
        add_fl_stock(source.name, source.whole(MOST_R_BYTES), stock, results)
    return results


def _add_workbook(name: str, stem: str, content: bytes, results: Results) -> None:
    first = read_grid(name, content, ReadOptions(), _LIMITS)
    if len(first.sheets) > _MOST_SHEETS:
        raise InputError(f"{name} has too many sheets: the limit is {_MOST_SHEETS}.")
    if len(first.sheets) == 1 and (role := role_of(stem)):
        return _add_grid(role, stem, first, results)
    results.name = results.name or stem
    for sheet in first.sheets:
        checkpoint()
        if role := role_of(sheet):
            grid = read_grid(name, content, ReadOptions(sheet=sheet), _LIMITS)
            # A sheet of the template that was cleared is simply not given.
            if sum(any(row) for row in grid.rows) > 1:
                _add_grid(role, sheet, grid, results)
        elif sheet.lower() != "about":
            results.unused.append(f"{name}, sheet {sheet}")
    return None


def _add_grid(role: str, stem: str, grid: Grid, results: Results) -> None:
    if role == "summary":
        years, columns = yearly_columns(grid)
        for heading, values in columns.items():
            results.summary[heading.lower()] = dict(zip(years, values.tolist(), strict=True))
    elif role == "survey_times":
        for heading, values in columns_of(grid).items():
            if not ((values >= 0) & (values <= 1)).all():
                raise InputError(f"{grid.source}: a survey's start and end must be from 0 to 1.")
            results.survey_times[heading.lower()] = float(np.mean(values))
    else:
        results.add(role, age_table(grid, stem if role == "survey" else grid.source))
