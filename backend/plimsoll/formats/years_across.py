"""Tables with a column a year and a row a series."""

import re

from plimsoll.errors import InputError
from plimsoll.formats.entries import (
    FOOTNOTE,
    REMARKS,
    ROW_NAMES,
    SUMMARY,
    Entry,
    check_alignment,
    is_words,
    note_skipped,
    series_name,
)
from plimsoll.formats.grid import Grid, column_letters, quoted, some
from plimsoll.formats.numbers import is_missing, is_number
from plimsoll.formats.years import (
    YearLine,
    is_year_heading,
    not_a_year,
    note_spellings,
    parse_year,
)

# In MSEtool's data files these rows run over ages or lengths, though they stand under the years.
_COMPOSITION = re.compile(r"ca[al][ _](\d{4}|bins|mids)|vuln[ _].*")


def read_across(grid: Grid, line: YearLine) -> list[Entry]:
    note_skipped(grid, list(range(line.index)), "above the table")
    starts = [line.index]
    starts += [r for r in range(line.index + 1, len(grid.rows)) if _starts_block(grid, line, r)]
    return [
        entry
        for start, stop in zip(starts, [*starts[1:], len(grid.rows)], strict=True)
        for entry in _read_block(grid, start, range(start + 1, stop), line.first)
    ]


def _starts_block(grid: Grid, line: YearLine, row: int) -> bool:
    """A long run of years is often printed in blocks, each under its own row of years."""
    labels, cells = grid.rows[row][: line.first], grid.rows[row][line.first :]
    same_labels = line.first > 0 and labels == grid.rows[line.index][: line.first]
    return (same_labels or any(map(is_year_heading, labels))) and any(map(parse_year, cells))


def _read_block(grid: Grid, year_row: int, rows: range, first: int) -> list[Entry]:
    years = _dated_columns(grid, year_row, rows, first)
    labels = _label_columns(grid, year_row, rows, first)
    if not labels:
        beyond = range(max(years, default=first) + 1, len(grid.rows[year_row]))
        labels = [c for c in beyond if any(is_words(grid.cell(row, c)) for row in rows)][:1]
        named = f"from column {column_letters(labels[0])}" if labels else "by their rows"
        grid.note(f"no names stand before the years, so the series are named {named}.")
    names = {
        row: "_".join(filter(None, (series_name(grid.text(row, column)) for column in labels)))
        for row in rows
    }
    # A setting has one value, which lands under the first year.
    lone = {row for row in rows if not any(c != "" for c in grid.rows[row][first + 1 :])}
    compositions = [row for row in rows if _COMPOSITION.fullmatch(names[row])]
    has_settings = len(years) > 2 and (
        bool(compositions)
        or any(_is_named_setting(grid, row, names[row], first) for row in lone)
        or series_name(grid.text(0, 0)) == "name" != series_name(grid.text(year_row, 0))
    )
    entries, settings, without_values = [], [], []
    for row in sorted(set(rows) - set(compositions)):
        cells = [cell for column in years if not is_missing(cell := grid.cell(row, column))]
        numbers = sum(map(is_number, cells))
        is_prose = not numbers and any(map(is_words, cells))
        is_footnote = numbers < 2 and FOOTNOTE.match(names[row])
        if has_settings and row in lone:
            settings.append(row)
        elif not cells or is_prose or is_footnote:
            without_values.append(row)
        elif cause := check_alignment(grid, row, year_row):
            raise InputError(cause)
        elif labels and not names[row]:
            raise InputError(f"{grid.place(row, labels[0])}: these values have no name. Add one.")
        else:
            name = names[row] or f"row {row + 1}"
            entries += [Entry(name, year, row, column) for column, year in years.items()]
    note_skipped(grid, settings, "single settings, not yearly series")
    note_skipped(grid, compositions, "numbers by age or length, not by year")
    note_skipped(grid, without_values, "no yearly values")
    return entries


def _is_named_setting(grid: Grid, row: int, name: str, first: int) -> bool:
    return name in ("units", "lhyear", "m", "steepness") and grid.cell(row, first) != ""


def _label_columns(grid: Grid, year_row: int, rows: range, first: int) -> list[int]:
    labels = []
    for column in range(first):
        heading = series_name(grid.text(year_row, column))
        cells = [cell for row in rows if (cell := grid.cell(row, column)) != ""]
        counts_rows = first > 1 and ROW_NAMES.fullmatch(heading) and all(map(is_number, cells))
        if any(map(str.isdigit, heading)) and not counts_rows and any(map(is_number, cells)):
            raise not_a_year(grid, year_row, column)
        if cells and not counts_rows and not REMARKS.fullmatch(heading):
            labels.append(column)
    return labels


def _dated_columns(grid: Grid, year_row: int, rows: range, first: int) -> dict[int, int]:
    years, skipped = {}, []
    for column in range(first, max(len(grid.rows[row]) for row in (year_row, *rows))):
        heading = grid.text(year_row, column)
        if year := parse_year(grid.cell(year_row, column), grouped=True):
            years[column] = year
            continue
        filled = [row for row in rows if is_number(grid.cell(row, column))]
        if SUMMARY.search(heading) or (heading and not any(map(str.isdigit, heading))):
            skipped.append(f"{column_letters(column)} ({quoted(heading)})")
        elif any(not _COMPOSITION.fullmatch(series_name(grid.text(row, 0))) for row in filled):
            raise not_a_year(grid, year_row, column)
    if skipped:
        grid.note(f"skipped column{'s' if skipped[1:] else ''} {some(skipped)}: no year.")
    note_spellings(grid, [grid.cell(year_row, column) for column in years])
    return years
