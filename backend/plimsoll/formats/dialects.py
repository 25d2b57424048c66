"""Files that well-known programs write, put into the plain layouts. Rows keep their numbers."""

import math
import re

from plimsoll.errors import InputError, unknown_name
from plimsoll.formats.entries import STOCK_HEADING, series_name
from plimsoll.formats.grid import Cell, Grid, ReadOptions, some
from plimsoll.formats.numbers import is_missing, parse_number
from plimsoll.formats.years import is_year_heading

_ROWS_BEFORE_HEADINGS = 50
_SPICT = ["time_start", "time_end", "fleet", "obs"]
_FISHSTAT_YEAR = re.compile(r"\[\d{4}\]")


def make_plain(grid: Grid, options: ReadOptions) -> None:
    for row in range(min(len(grid.rows), _ROWS_BEFORE_HEADINGS)):
        names = [series_name(grid.text(row, column)) for column in range(len(grid.rows[row]))]
        if names[:4] == _SPICT:
            return _spict(grid, row)
        if any(map(_FISHSTAT_YEAR.fullmatch, names)):
            species = [
                c for c, name in enumerate(names) if "species" in name and "code" not in name
            ]
            if species:
                _one_stock(grid, row, species[0], options.stock)
            return _fishstat(grid, row, names)
        stocks = [c for c, name in enumerate(names) if re.fullmatch(STOCK_HEADING, name)]
        if stocks and (dates := [c for c, name in enumerate(names) if is_year_heading(name)]):
            column = min(stocks, key=lambda c: "stock" not in names[c])
            if _names_stocks(grid, row, column, dates[0]):
                _one_stock(grid, row, column, options.stock)
            return None
    return None


def _spict(grid: Grid, top: int) -> None:
    """Fleet 1 is the catch, 999 the effort, and the others are indices."""
    totals: dict[tuple[int, int], int] = {}
    grid.rows[: top + 1] = [*([] for _ in range(top)), ["year", "", "series", "value"]]
    for row in range(top + 1, len(grid.rows)):
        cells = [grid.cell(row, column) for column in range(4)]
        grid.rows[row] = []
        if is_missing(cells[3]) or str(cells[0]).startswith("#"):
            continue
        numbers = [parse_number(cell, "point") for cell in cells]
        if None in numbers:
            raise InputError(f"{grid.place(row, numbers.index(None))}: this is not a number.")
        start, end, fleet, value = (number or 0.0 for number in numbers)
        is_total = fleet in (1, 999)
        year = math.floor(start if is_total else (start + end) / 2)
        if is_total and end - start > 1.001:
            raise InputError(f"{grid.place(row, 1)}: this value covers more than a year.")
        if is_total and (first := totals.setdefault((int(fleet), year), row)) != row:
            grid.rows[first][3] = float(grid.rows[first][3]) + value
            grid.note("catches for parts of a year were added up.")
        elif is_total or value > 0:
            role = {1: "catch", 999: "effort"}.get(int(fleet), "index")
            grid.rows[row] = [str(year), "", f"{role} {fleet:g}", value]
    grid.note(
        "read as a SPiCT data file. A catch belongs to the year in which it starts, and an index "
        "to its calendar year. Relative weights (stdevfac) are not used."
    )


def _fishstat(grid: Grid, top: int, names: list[str]) -> None:
    """Each row is named by the descriptions in which the rows differ."""
    years = [column for column, name in enumerate(names) if _FISHSTAT_YEAR.fullmatch(name)]
    rows = [r for r in range(top + 1, len(grid.rows)) if any(grid.text(r, c) for c in years)]
    parts = [row for row in rows if not grid.text(row, 0).startswith("Totals")]
    words = [column for column in range(years[0]) if "code" not in names[column]]
    varied = [c for c in words if len({grid.text(row, c) for row in parts}) > 1]
    if units := [column for column in varied if names[column].startswith("unit")]:
        found = some(sorted({grid.text(row, units[0]) for row in parts}))
        raise InputError(f"{grid.source} mixes units ({found}). Export one of them.")
    if any(grid.text(row, column + 1) == "..." for row in parts for column in years):
        grid.note("where FAO marks a catch as not available, it gives 0, and so was it read.")
    for row in range(top, len(grid.rows)):
        name = " ".join(["catch", *(grid.text(row, column) for column in varied)])
        first: list[Cell] = ["year" if row == top else name, *[""] * (years[0] - 1)]
        values = [grid.cell(row, c) if c in years else "" for c in range(years[0], years[-1] + 1)]
        grid.rows[row] = [*first, *values] if row == top or row in parts else []
    grid.note("read as a FishStatJ export, without its status flags and totals.")


def _names_stocks(grid: Grid, top: int, column: int, year_column: int) -> bool:
    """A column of the stock's size has the same heading. Codes are few, and repeat the years."""
    rows = [row for row in range(top + 1, len(grid.rows)) if not is_missing(grid.cell(row, column))]
    names, years = ({grid.text(row, c) for row in rows} for c in (column, year_column))
    if any(parse_number(name, "point") is None for name in names):
        return True
    return len(years) < len(rows) and len(names) * 3 <= len(rows)


def _one_stock(grid: Grid, top: int, column: int, chosen: str | None) -> None:
    names = {row: grid.text(row, column) for row in range(top + 1, len(grid.rows))}
    found = [name for name in dict.fromkeys(names.values()) if name]
    if len(found) < 2:
        return
    grid.stocks = found
    if chosen is None:
        return
    if series_name(chosen) not in map(series_name, found):
        raise InputError(f"{grid.source}: {unknown_name('stock', chosen, found[:20])}", ("stock",))
    for row, name in names.items():
        if series_name(name) != series_name(chosen):
            grid.rows[row] = []
        elif parse_number(name, "point") is not None:
            grid.rows[row][column] = ""  # Or its code would be read as a series.
