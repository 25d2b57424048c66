"""A file of raw records to named columns, through the same decoding as the yearly tables."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Literal

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.formats import dates
from plimsoll.formats.dates import DateOrder
from plimsoll.formats.files import read_grid
from plimsoll.formats.grid import MIB, Cell, Grid, Limits, ReadOptions, quoted, some
from plimsoll.formats.numbers import is_missing, read_numbers
from plimsoll.records import Column, Records
from plimsoll.schema import Name, Title
from plimsoll.series import Array

LIMITS = Limits(
    file_bytes=36 * MIB,
    cells=6_000_000,
    unpacked_bytes=400 * MIB,
    workbook_memory_bytes=1536 * MIB,
    workbook_seconds=120,
)
MOST_LABELS = 5000

_ROWS_BEFORE_HEADINGS = 50
_SEASON = re.compile(
    r"([12][ \xa0\u202f,.]?[0189]\d\d)(?:[.,]0+|\s*[-/–]\s*(\d{2}|\d{4}))?", re.ASCII
)
_SUMMARY_ROW = re.compile(r"(grand )?totals?:?|sum", re.IGNORECASE)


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
    top, places = _headings(grid, wanted, options.columns)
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
    top, places = _headings(grid, wanted, options.columns)
    if lacking := [each.id for each in wanted if each.required and each.id not in places]:
        found = [grid.text(top, column) for column in range(len(grid.rows[top]))]
        raise InputError(
            f"{grid.source} has no column for: {', '.join(lacking)}. Its headings are "
            f"{some([quoted(text) for text in found if text], 20)}. Match them, or rename them.",
            ("columns", lacking[0]),
        )
    starts_with_label = any(e.type == "label" and places.get(e.id) == 0 for e in wanted)
    numbered = _record_rows(grid, top, starts_with_label)
    # R writes its row names without a heading over them.
    shift = all(
        len(grid.rows[row]) == len(grid.rows[top]) + 1 and grid.rows[row][-1] != ""
        for row in numbered
    )
    _refuse_overlong(grid, top, numbered, shift)
    present = [each for each in wanted if each.id in places]
    cells = {
        each.id: [grid.cell(row, places[each.id] + shift) for row in numbered] for each in present
    }

    def place(column: str, position: int) -> str:
        return grid.place(
            numbered[position], places[column] + shift, grid.text(top, places[column])
        )

    numeric = [each.id for each in present if each.type == "number"]
    values = read_numbers(
        grid, [cells[n] for n in numeric], lambda n, at: place(numeric[n], at), options.decimal
    )
    columns = {n: np.array(each, dtype=float) for n, each in zip(numeric, values, strict=True)}
    order = _date_order(
        grid, {e.id: cells[e.id] for e in present if e.type == "date"}, options, place
    )
    readers: dict[str, Callable[[Cell], float | None]] = {
        "season": _season,
        "month": dates.month_number,
        "date": lambda cell: dates.decimal_year(cell, order),
    }
    levels = {}
    for each in present:
        if each.type == "label":
            columns[each.id], levels[each.id] = _labels(cells[each.id], grid.source, each.id)
        elif each.type != "number":
            columns[each.id] = _converted(cells[each.id], readers[each.type], each, place)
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


def _plain(text: str) -> str:
    """Without case, punctuation or a unit in brackets, so that "Catch (kg)" is catch."""
    return re.sub(r"[\W_]+", "", re.sub(r"[(\[][^()\[\]]*[)\]]", "", text[:200])).casefold()


def _headings(
    grid: Grid, wanted: Sequence[Column], chosen: Mapping[str, str]
) -> tuple[int, dict[str, int]]:
    """The row that names the most of the wanted columns, and where each of them is."""
    ids = [each.id for each in wanted]
    if unknown := chosen.keys() - set(ids):
        raise InputError(unknown_name("column", min(unknown), ids), ("columns",))
    if not grid.rows:
        raise InputError(f"{grid.source} is empty.")

    def matches(row: int) -> dict[str, list[int]]:
        texts = [grid.text(row, column) for column in range(min(len(grid.rows[row]), 500))]
        taken = {text.strip().casefold() for text in chosen.values()}
        found = {}
        for each in wanted:
            if chosen.get(each.id) == "":
                continue
            if each.id in chosen:
                hits = [
                    [
                        c
                        for c, text in enumerate(texts)
                        if text.casefold() == chosen[each.id].strip().casefold()
                    ]
                ]
            else:
                free = [
                    (c, _plain(text))
                    for c, text in enumerate(texts)
                    if text.casefold() not in taken
                ]
                hits = [
                    [c for c, text in free if text == _plain(name)]
                    for name in (each.id, *each.also)
                ]
            if best := next(filter(None, hits), None):
                found[each.id] = best
        return found

    def filled(row: int) -> int:
        return sum(isinstance(cell, str) and cell != "" for cell in grid.rows[row][:500])

    top = max(
        range(min(len(grid.rows), _ROWS_BEFORE_HEADINGS)),
        key=lambda r: (len(matches(r)), filled(r)),
    )
    found = matches(top)
    for name, columns in found.items():
        if len(columns) > 1:
            raise InputError(
                f"{grid.place(top, columns[1], grid.text(top, columns[1]))}: more than "
                f"one column could be {name}.",
                ("columns", name),
            )
    for name in filter(chosen.get, chosen.keys() - found.keys()):
        raise InputError(
            f"{grid.source} has no column headed {quoted(chosen[name])}.", ("columns", name)
        )
    return top, {name: columns[0] for name, columns in found.items()}


def _record_rows(grid: Grid, top: int, starts_with_label: bool) -> list[int]:
    """The rows below the headings, less blank ones, units, notes, totals and repeated headings."""
    rows, skipped = [], []
    for number in range(top + 1, len(grid.rows)):
        cells = grid.rows[number]
        filled = len(cells) - cells.count("")
        first = cells[0] if filled and isinstance(cells[0], str) else ""
        is_note = first[:1] in ("#", "*", "†") and first != "#N/A"
        if is_note and starts_with_label:
            # A vessel or a station may be called #12.
            is_note = filled <= len(grid.rows[top]) / 2
        if (
            filled == 1
            or is_note
            or cells == grid.rows[top]
            or (number == top + 1 and filled and not any(map(_has_digit, cells)))
            or (first[:1].isalpha() and _SUMMARY_ROW.fullmatch(first))
        ):
            skipped.append(str(number + 1))
        elif filled:
            rows.append(number)
    if skipped:
        grid.note(f"these rows were skipped as notes, totals or headings: {some(skipped)}.")
    if not rows:
        raise InputError(f"{grid.source} has no records below its headings.")
    return rows


def _has_digit(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isdigit, cell))


def _refuse_overlong(grid: Grid, top: int, rows: Sequence[int], shift: bool) -> None:
    """A stray separator moves every later value into the wrong column."""
    width = len(grid.rows[top]) + shift
    for row in rows:
        if len(grid.rows[row]) > width and any(cell != "" for cell in grid.rows[row][width:]):
            raise InputError(
                f"{grid.source}, row {row + 1} has more values than there are headings. Correct "
                "it, or set the separator option."
            )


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


def _season(cell: Cell) -> float | None:
    """2005/06 is 2005."""
    match = _SEASON.fullmatch(cell if isinstance(cell, str) else f"{cell:.15g}")
    if not match:
        return None
    year = int(re.sub(r"\D", "", match[1]))
    follows = not match[2] or int(match[2]) % 100 == (year + 1) % 100
    return year if follows and 1800 <= year < 2200 else None


def _converted(
    cells: list[Cell],
    read: Callable[[Cell], float | None],
    column: Column,
    place: Callable[[str, int], str],
) -> Array:
    values = {cell: np.nan if is_missing(cell) else read(cell) for cell in dict.fromkeys(cells)}
    for cell, value in values.items():
        if value is None:
            raise InputError(
                f"{place(column.id, cells.index(cell))}: {quoted(str(cell))} is not a "
                f"{column.type}."
            )
    return np.array([values[cell] for cell in cells], dtype=float)


def _label(cell: Cell) -> str:
    """A second spelling of a label would be fitted as another area or gear."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    text = "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFKC", cell[:200]))
    text = " ".join(text.split())[:60].rstrip(".")
    return match[1] if (match := re.fullmatch(r"(\d+)[.,]0+", text)) else text


def _labels(cells: list[Cell], source: str, name: str) -> tuple[Array, list[str]]:
    """Labels that differ only in case or spacing are one. They are sorted, so row order is moot."""
    texts = {cell: _label(cell) for cell in dict.fromkeys(cells) if not is_missing(cell)}
    spellings = {text.casefold(): text for text in sorted(texts.values(), reverse=True)}
    if len(spellings) > MOST_LABELS and name not in ("station", "vessel"):
        raise InputError(f"{source} has over {MOST_LABELS:,} different values of {name}.")
    codes = {folded: code for code, folded in enumerate(sorted(spellings))}
    by_cell = {cell: codes[text.casefold()] for cell, text in texts.items()}
    return np.array([by_cell.get(cell, np.nan) for cell in cells], dtype=float), [
        spellings[f] for f in codes
    ]
