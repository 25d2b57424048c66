"""Named yearly series from files as people save them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import PurePath

from plimsoll.errors import InputError
from plimsoll.formats.dialects import make_plain
from plimsoll.formats.entries import Entry, series_name
from plimsoll.formats.files import read_grid
from plimsoll.formats.grid import Grid, Limits, ReadOptions, column_letters, quoted, some
from plimsoll.formats.numbers import read_numbers
from plimsoll.formats.years import NoTableError, align_row_names, find_years
from plimsoll.formats.years_across import read_across
from plimsoll.formats.years_down import read_down

__all__ = ["LIMITS", "MOST_FILES", "ReadOptions", "Table", "check_file_count", "read_tables"]

LIMITS = Limits()
MOST_FILES = 20
MOST_VALUES = 50_000
LONGEST_NAME = 200
_MOST_SHEETS_TRIED = 10
_MOST_STOCKS_TOGETHER = 100
_DETECT = ReadOptions()


@dataclass(frozen=True)
class Table:
    """Series by name, with years ascending and missing values left out."""

    series: dict[str, dict[int, float]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # The visible sheets of each workbook, by its file's name.
    sheets: dict[str, list[str]] = field(default_factory=dict)
    places: dict[str, dict[int, str]] = field(default_factory=dict)
    # If a file holds several. Unless one is chosen, each series has its stock in its name.
    stocks: list[str] = field(default_factory=list)

    def files(self) -> dict[str, str]:
        """The file that each series came from."""
        firsts = {name: next(iter(places.values())) for name, places in self.places.items()}
        return {name: re.split(r", (?:sheet |row \d)", place)[0] for name, place in firsts.items()}

    def place(self, series: str, year: int) -> str:
        """Where a value stands, as "catch.csv, row 7, column C (cpue)", or else "cpue in 2005"."""
        return self.places.get(series, {}).get(year, f"{series} in {year}")


def read_tables(files: Sequence[tuple[str, bytes]], options: ReadOptions = _DETECT) -> Table:
    """The series of each file, given as its name and content, joined on year."""
    check_file_count(len(files))
    together = files[0][0] if len(files) == 1 else "This set of files"
    LIMITS.check_bytes(together, sum(len(content) for _, content in files))
    tables: list[Table] = []
    for name, content in files:
        tables.append(_read_file(name, content, options))
        _check_value_count(together, sum(len(s) for t in tables for s in t.series.values()))
    return _join([name for name, _ in files], tables)


def check_file_count(count: int) -> None:
    if not 1 <= count <= MOST_FILES:
        raise InputError(f"Give from 1 to {MOST_FILES} files, not {count}.")


def _check_value_count(name: str, count: int) -> None:
    if count > MOST_VALUES:
        raise InputError(f"{name} has too many values: the limit is {MOST_VALUES:,}.")


def _read_file(name: str, content: bytes, options: ReadOptions) -> Table:
    """The chosen sheet, or else the first that holds a yearly table."""
    grid = read_grid(name, content, options, LIMITS)
    untried = grid.sheets[1:_MOST_SHEETS_TRIED] if options.sheet is None else []
    first_error = None
    while True:
        try:
            return _read_series(grid, options)
        except NoTableError as error:
            first_error = first_error or error
            if not untried:
                raise first_error from None
        grid = read_grid(name, content, ReadOptions(sheet=untried.pop(0)), LIMITS)


def _read_series(grid: Grid, options: ReadOptions) -> Table:
    if grid.separator:
        align_row_names(grid)
    make_plain(grid, options)
    if len(grid.stocks) > _MOST_STOCKS_TOGETHER and options.stock is None:
        grid.note(f"it holds {len(grid.stocks):,} stocks. Set the stock option to read one.")
        return Table(notes=grid.notes, stocks=grid.stocks)
    line = find_years(grid, options.layout)
    entries = read_across(grid, line) if line.across else read_down(grid, line, options.layout)
    by_series = _by_series(grid, entries)
    columns = [list(years.values()) for years in by_series.values()]

    def place(entry: Entry) -> str:
        return grid.place(entry.row, entry.column, entry.series)

    cells = [[grid.cell(entry.row, entry.column) for entry in column] for column in columns]
    numbers = read_numbers(grid, cells, lambda c, at: place(columns[c][at]), options.decimal)
    _check_value_count(grid.source, sum(v is not None for values in numbers for v in values))
    table = Table(
        notes=grid.notes, stocks=grid.stocks, sheets={grid.name: grid.sheets} if grid.sheets else {}
    )
    for column, values in zip(columns, numbers, strict=True):
        for entry, value in zip(column, values, strict=True):
            if value is not None:
                table.series.setdefault(entry.series, {})[entry.year] = value
                table.places.setdefault(entry.series, {})[entry.year] = place(entry)
    if not table.series:
        raise NoTableError(f"{grid.source}: there are years, but no numbers beside them.")
    if options.sheet is None and (others := [quoted(s) for s in grid.sheets if s != grid.sheet]):
        grid.note(f"only this sheet was read. Set the sheet option to read {some(others)}.")
    return table


def _by_series(grid: Grid, entries: list[Entry]) -> dict[str, dict[int, Entry]]:
    by_series: dict[str, dict[int, Entry]] = {}
    for entry in entries:
        if len(entry.series) > LONGEST_NAME:
            raise InputError(
                f"{grid.place(entry.row, entry.column)}: the name {quoted(entry.series)} is too "
                f"long. The limit is {LONGEST_NAME} characters."
            )
        earlier = by_series.setdefault(entry.series, {}).setdefault(entry.year, entry)
        if earlier is not entry:
            raise InputError(
                f"{grid.place(entry.row, entry.column, entry.series)}: the year {entry.year} is "
                f"repeated. It is also in row {earlier.row + 1}, column "
                f"{column_letters(earlier.column)}. A series can have one value a year."
            )
    return by_series


def _join(names: list[str], tables: list[Table]) -> Table:
    joined = Table()
    stems = [series_name(PurePath(name).stem) for name in names]
    if len(set(stems)) < len(stems):
        stems = [f"{stem} {number}" for number, stem in enumerate(stems, 1)]
    for table in tables:
        joined.notes.extend(table.notes)
        joined.sheets.update(table.sheets)
        joined.stocks.extend(table.stocks)

    contested: set[str] = set()
    for (stem, table), (other_stem, other) in combinations(zip(stems, tables, strict=True), 2):
        if difference := _first_difference(table, other):
            # Files that differ under one name hold different things, such as indices and errors.
            contested |= table.series.keys() & other.series.keys()
            name, year = difference
            joined.notes.append(
                f"{table.place(name, year)} and {other.place(name, year)} differ for {year}, so "
                f"the series that these files share were kept apart, as '{stem}:{name}' and "
                f"'{other_stem}:{name}'."
            )
    for file, stem, table in zip(names, stems, tables, strict=True):
        continued = []
        for name, values in table.series.items():
            final = f"{stem}:{name}" if name in contested else name
            earlier = joined.series.get(final, {})
            if any(earlier.get(year, value) != value for year, value in values.items()):
                raise InputError(f"{file}: another file has a series {quoted(final)}. Rename one.")
            continued += [quoted(final)] if earlier else []
            joined.series[final] = dict(sorted((earlier | values).items()))
            joined.places[final] = table.places[name] | joined.places.get(final, {})
        if continued:
            joined.notes.append(
                f"{file}: joined {some(continued)} to the same in an earlier file, since no year "
                "differs. If they are different series, rename one."
            )
    return joined


def _first_difference(table: Table, other: Table) -> tuple[str, int] | None:
    for name, values in table.series.items():
        for year, value in other.series.get(name, {}).items():
            if values.get(year, value) != value:
                return name, year
    return None
