"""A file of raw records to named columns, through the same decoding as the yearly tables."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.errors import InputError
from plimsoll.formats import dates
from plimsoll.formats.dates import DateOrder
from plimsoll.formats.files import read_grid
from plimsoll.formats.grid import MIB, Cell, Grid, Limits, ReadOptions, quoted, some
from plimsoll.formats.numbers import read_numbers
from plimsoll.formats.record_cells import coded_labels, converted, season_of
from plimsoll.formats.record_layout import find_headings, record_rows, refuse_overlong
from plimsoll.pacing import checkpoint
from plimsoll.records import Column, Records
from plimsoll.schema import Name, Title

LIMITS = Limits(
    file_bytes=36 * MIB,
    cells=6_000_000,
    unpacked_bytes=400 * MIB,
    workbook_memory_bytes=1536 * MIB,
    workbook_seconds=120,
)


class RecordOptions(ReadOptions):
    columns: dict[Name, Title | Literal[""]] = Field(
        default_factory=dict,
        max_length=30,
        description="Headings, by column id, where they differ. An empty one is left unread.",
    )
    date_order: DateOrder | None = Field(default=None, description="Of 01/02/2010: dmy or mdy.")


class RecordPreview(BaseModel):
    headings: list[str]
    rows: list[list[str]]
    matched: dict[str, str] = Field(description="The heading found for each column id.")
    sheets: list[str]
    notes: list[str]


def preview_records(
    name: str, content: bytes, wanted: Sequence[Column], options: RecordOptions
) -> RecordPreview:
    grid = read_grid(name, content, options, LIMITS)
    top, places = find_headings(grid, wanted, options.columns)
    width = min(len(grid.rows[top]), 100)
    headings, *rows = (
        [grid.text(row, column)[:200] for column in range(width)]
        for row in range(top, min(top + 6, len(grid.rows)))
    )
    matched = {column: grid.text(top, place) for column, place in places.items()}
    return RecordPreview(
        headings=headings, rows=rows, matched=matched, sheets=grid.sheets, notes=grid.notes
    )


def read_records(
    name: str, content: bytes, wanted: Sequence[Column], options: RecordOptions
) -> Records:
    grid = read_grid(name, content, options, LIMITS)
    top, places = find_headings(grid, wanted, options.columns)
    if lacking := [each.id for each in wanted if each.required and each.id not in places]:
        found = [grid.text(top, column) for column in range(len(grid.rows[top]))]
        raise InputError(
            f"{grid.source} has no column for: {', '.join(lacking)}. Its headings are "
            f"{some([quoted(text) for text in found if text], 20)}. Match them, or rename them.",
            ("columns", lacking[0]),
        )
    starts_with_label = any(e.type == "label" and places.get(e.id) == 0 for e in wanted)
    numbered = record_rows(grid, top, starts_with_label)
    # R writes its row names without a heading over them.
    shift = all(
        len(grid.rows[row]) == len(grid.rows[top]) + 1 and grid.rows[row][-1] != ""
        for row in numbered
    )
    refuse_overlong(grid, top, numbered, shift)
    present = [each for each in wanted if each.id in places]
    cells = {
        each.id: [grid.cell(row, places[each.id] + shift) for row in numbered] for each in present
    }

    def place(column: str, position: int) -> str:
        return grid.place(
            numbered[position], places[column] + shift, grid.text(top, places[column])
        )

    checkpoint(0.6)
    numeric = [each.id for each in present if each.type == "number"]
    values = read_numbers(
        grid, [cells[n] for n in numeric], lambda n, at: place(numeric[n], at), options.decimal
    )
    columns = {n: np.array(each, dtype=float) for n, each in zip(numeric, values, strict=True)}
    readers: dict[str, Callable[[Cell], float | None]] = {
        "season": season_of,
        "month": dates.month_number,
        "date": lambda cell: dates.decimal_year(cell, order),
    }
    in_dates = [
        each.id
        for each in present
        if each.type in ("season", "month")
        and "date" in grid.text(top, places[each.id]).lower()
        and all(readers[each.type](cell) is None for cell in cells[each.id][:20])
    ]
    dated = {e.id: cells[e.id] for e in present if e.type == "date" or e.id in in_dates}
    order = _date_order(grid, dated, options, place)
    levels = {}
    for done, each in enumerate(present):
        checkpoint(0.8 + 0.2 * done / len(present))
        if each.type == "label":
            columns[each.id], levels[each.id] = coded_labels(cells[each.id], grid.source, each.id)
        elif each.id in in_dates:
            as_date = each.model_copy(update={"type": "date"})
            part, year = np.modf(converted(cells[each.id], readers["date"], as_date, place))
            columns[each.id] = year if each.type == "season" else np.floor(12 * part) + 1
            how = ", as its calendar year" * (each.type == "season")
            grid.note(f"the {each.id} was taken from the date{how}.")
        elif each.type != "number":
            columns[each.id] = converted(cells[each.id], readers[each.type], each, place)
    for each in present:
        # A template's unused column would otherwise make every record incomplete.
        if not each.required and np.isnan(columns[each.id]).all():
            del columns[each.id], places[each.id]
            levels.pop(each.id, None)
    unread = (grid.text(top, c) for c in range(len(grid.rows[top])) if c not in places.values())
    if named := [quoted(text) for text in unread if text]:
        grid.note(f"these columns are empty or were not read: {some(named, 12)}.")
    headings = {column: grid.text(top, at) for column, at in places.items()}
    return Records(grid.source, columns, levels, np.array(numbered) + 1, grid.notes, headings)


def _date_order(
    grid: Grid,
    columns: Mapping[str, list[Cell]],
    options: RecordOptions,
    place: Callable[[str, int], str],
) -> DateOrder:
    if options.date_order:
        return options.date_order
    proofs, doubt = dates.orders_shown(
        dict.fromkeys(c for cells in columns.values() for c in cells)
    )
    if len(proofs) == 1:
        ((order, proof),) = proofs.items()
        grid.note(
            f"the {'day' if order == 'dmy' else 'month'} comes first in its dates, as "
            f"{proof} shows."
        )
        return order
    if culprit := proofs.get("mdy") or doubt:
        where = next(
            place(n, cells.index(culprit)) for n, cells in columns.items() if culprit in cells
        )
        problem = (
            f"has the month first, but {proofs['dmy']} has the day first"
            if proofs
            else "could have the day or the month first"
        )
        raise InputError(
            f"{where}: {culprit} {problem}. Set the date order to dmy or mdy.", ("date_order",)
        )
    return "dmy"
