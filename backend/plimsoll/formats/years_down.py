"""Tables with a row a year (wide), or a row for each year of each series (long)."""

import re
from collections import Counter
from itertools import pairwise

from plimsoll.errors import InputError
from plimsoll.formats.entries import (
    FOOTNOTE,
    REMARKS,
    ROW_NAMES,
    STOCK_HEADING,
    SUMMARY,
    Entry,
    check_alignment,
    is_text,
    is_words,
    note_skipped,
    series_name,
)
from plimsoll.formats.grid import Cell, Grid, Layout, column_letters, quoted, some
from plimsoll.formats.numbers import is_missing, is_number
from plimsoll.formats.years import (
    YearLine,
    is_year_heading,
    names_years,
    not_a_year,
    note_spellings,
    parse_year,
)

_NAMES_SERIES = re.compile(r"(series|variable|index|indicator)([ _]?(name|id))?|name|key|metric")
_NAMES_GROUPS = re.compile(r"(super|sub)?[-_ ]?area|zone|region|fleet|sector|gear|" + STOCK_HEADING)
# Such as the ages that a mean F is over.
_RANGE = re.compile(r"\d{1,2} ?[-–] ?\d{1,2}\+?")
_DATES_DATA = re.compile(r"survey|index|[cl]pue|catch|obs|^time|(year|yr)_?[ic]\d?$")
_VALUE = re.compile(r"values?|val|obs|observation|amount|data")


def read_down(grid: Grid, line: YearLine, layout: Layout | None) -> list[Entry]:
    heading_row = line.heading if line.heading is not None else _row_of_headings(grid, line)
    years = _dated_rows(grid, line, heading_row)
    headings = _headings(grid, line, heading_row, list(years))
    values, labels = _sort_columns(grid, line, headings, years)
    keys = _key_columns(grid, {column: headings[column] for column in labels}, years, layout)
    if unused := [f"{column_letters(c)} ({headings[c]})" for c in labels if c not in keys]:
        grid.note(f"skipped text in column{'s' if unused[1:] else ''} {some(unused)}.")

    named_by_keys = len(values) == 1 and any(_NAMES_SERIES.fullmatch(headings[c]) for c in keys)
    entries = []
    for row, year in years.items():
        key = [series_name(grid.text(row, column)) for column in keys]
        for column in values:
            plain = keys and (named_by_keys or _VALUE.fullmatch(headings[column]))
            name = "_".join(key if plain else [headings[column], *key])
            entries.append(Entry(name, year, row, column))
    return entries


def _row_of_headings(grid: Grid, line: YearLine) -> int | None:
    """The nearest row above the years that has words, and no numbers, beside their column."""
    for row in reversed(range(line.first)):
        beside = [cell for at, cell in enumerate(grid.rows[row]) if at != line.index]
        if any(map(is_text, beside)) and not all(str(c)[:1] in "([" for c in beside):
            return row
    return None


def _dated_rows(grid: Grid, line: YearLine, heading_row: int | None) -> dict[int, int]:
    """The year of each row that has one. Values without a year are an error."""
    start = 0 if heading_row is None else heading_row + 1
    below = range(start, len(grid.rows))
    found = ((row, parse_year(grid.cell(row, line.index), grouped=True)) for row in below)
    years = {row: year for row, year in found if year}
    last = max(years)
    headings = [] if heading_row is None else _names(grid, heading_row)
    skipped, ended = [], False
    for row in below:
        cells, label = grid.rows[row], grid.text(row, line.index)
        beside = [cell for at, cell in enumerate(cells) if at != line.index and cell != ""]
        if row in years:
            model = line.first if heading_row is None else heading_row
            if cause := check_alignment(grid, row, model):
                raise InputError(cause)
            continue
        if not beside and not label:
            ended = row > last
            continue
        opening = next(str(cell) for cell in cells if cell != "")
        explained = any(SUMMARY.search(text) or FOOTNOTE.match(text) for text in (label, opening))
        has_values = any(map(is_number, beside)) and not explained
        if row > last:
            mistyped = any(map(str.isdigit, label)) or not (label or ended)
            has_values = has_values and mistyped and not any(map(is_words, beside))
        if has_values:
            raise not_a_year(grid, row, line.index)
        second_table = line.first < row < last and beside and is_year_heading(label)
        if second_table and _names(grid, row) != headings:
            raise InputError(
                f"{grid.place(row, line.index)}: a second table with other headings starts here. "
                "Put each table in a file of its own, and give the files together."
            )
        skipped.append(row)
    note_skipped(grid, list(range(heading_row or 0)), "above the table")
    note_skipped(grid, skipped, "no year")
    note_spellings(grid, [grid.cell(row, line.index) for row in years])
    return years


def _names(grid: Grid, row: int) -> list[str]:
    return [series_name(grid.text(row, column)) for column in range(len(grid.rows[row]))]


def _headings(grid: Grid, line: YearLine, row: int | None, body: list[int]) -> dict[int, str]:
    """The heading of each column that holds anything, other than the years and row names."""
    used = sorted({c for r in body for c, cell in enumerate(grid.rows[r]) if not is_missing(cell)})
    used.remove(line.index)
    if row is None:
        grid.note("the columns have no headings, so each is named by its letter.")
        return {column: f"column {column_letters(column).lower()}" for column in used}

    headings = {column: series_name(grid.text(row, column)) for column in used}
    if used and used[0] < line.index and _holds_row_names(grid, used[0], headings[used[0]], body):
        grid.note(f"skipped the row names in column {column_letters(used[0])}.")
        del headings[used[0]]
    if not _are_distinct(headings):
        headings = _from_two_rows(grid, line, row, list(headings)) or headings
    seen: dict[str, int] = {}
    for column, heading in headings.items():
        if not heading and (filled := [r for r in body if is_number(grid.cell(r, column))]):
            if len(filled) * 4 <= len(body):
                stray = grid.place(filled[0], column)
                raise InputError(f"{stray}: this value has no heading. Delete it, or add one.")
            raise InputError(f"{grid.place(row, column)}: these values have no heading. Add one.")
        if heading and seen.setdefault(heading, column) != column:
            raise InputError(
                f"{grid.place(row, column)}: the heading {quoted(heading)} is also over column "
                f"{column_letters(seen[heading])}. Give each column a name of its own."
            )
    empty = [n for c, n in enumerate(_names(grid, row)) if n and c != line.index and c not in used]
    if empty:
        grid.note(f"there are no values under {some([quoted(name) for name in empty])}.")
    return headings


def _holds_row_names(grid: Grid, column: int, heading: str, body: list[int]) -> bool:
    texts = [grid.text(row, column) for row in body]
    if not heading:
        return len(set(texts)) == len(texts)
    counts = set(texts) <= {str(number) for number in range(len(texts) + 1)}
    return bool(ROW_NAMES.fullmatch(heading)) and counts and len(set(texts)) == len(texts)


def _are_distinct(headings: dict[int, str]) -> bool:
    return len(set(headings.values()) - {""}) == len(headings)


def _from_two_rows(
    grid: Grid, line: YearLine, row: int, columns: list[int]
) -> dict[int, str] | None:
    """Names from a row of merged headings, such as Catch, over another, such as North and South."""
    for upper in (row, row - 1):
        if upper < 0 or upper + 1 >= line.first or not grid.text(upper, columns[0]):
            continue
        headings, group = {}, ""
        for column in columns:
            group = grid.text(upper, column) or group
            headings[column] = series_name(f"{group} {grid.text(upper + 1, column)}")
        if _are_distinct(headings):
            grid.note(f"the headings in rows {upper + 1} and {upper + 2} were joined.")
            return headings
    return None


def _sort_columns(
    grid: Grid, line: YearLine, headings: dict[int, str], years: dict[int, int]
) -> tuple[list[int], list[int]]:
    """The columns of values, and the columns of labels."""
    repeats = len(set(years.values())) < len(years)
    values, labels = [], []
    for column, heading in headings.items():
        cells = [cell for row in years if not is_missing(cell := grid.cell(row, column))]
        if is_year_heading(heading) and all(map(parse_year, cells)):
            _check_second_years(grid, line, column, years, leeway=abs(column - line.index) == 1)
        elif _holds_years(heading, cells):
            # Such as the season's end, or the year of the assessment.
            is_remark = column == max(headings) and len(cells) == len(years)
            if len(set(cells)) == 1 or (is_remark and not _DATES_DATA.search(heading)):
                grid.note(f"skipped the years in column {column_letters(column)} ({heading}).")
            else:
                adjoins = abs(column - line.index) == 1 and not _DATES_DATA.search(heading)
                _check_second_years(grid, line, column, years, leeway=adjoins)
        elif (
            not heading
            or all(_RANGE.fullmatch(str(cell)) for cell in cells)
            or REMARKS.fullmatch(heading)
            or (_NAMES_GROUPS.fullmatch(heading) and (repeats or any(map(is_text, cells))))
            or (any(map(is_words, cells)) and not any(map(is_number, cells)))
        ):
            labels.append(column)
        else:
            values.append(column)
    return values, labels


def _holds_years(heading: str, cells: list[Cell]) -> bool:
    """Catches can look like years too, but do not rise by one a row."""
    found = [parse_year(cell, grouped=True) or 0 for cell in cells]
    counts_up = len(found) > 4 and all(after == before + 1 for before, after in pairwise(found))
    return all(found) and (names_years(heading) or counts_up)


def _check_second_years(
    grid: Grid, line: YearLine, column: int, years: dict[int, int], leeway: bool
) -> None:
    """With `leeway` they may differ by one, as the two years of a split season do."""
    # Tables side by side would otherwise have all their values put under the first one's years.
    others = {row: parse_year(grid.cell(row, column), grouped=True) for row in years}
    leeway = leeway and None not in others.values()
    for row, year in years.items():
        if (other := others[row]) is not None and abs(other - year) > leeway:
            raise InputError(
                f"{grid.place(row, column)}: this row has two years, {year} and {other}. "
                "Keep one column of years, or put each table in a file of its own."
            )
    grid.note(
        f"took the years from column {column_letters(line.index)}, not {column_letters(column)}."
    )


def _key_columns(
    grid: Grid, labels: dict[int, str], years: dict[int, int], layout: Layout | None
) -> list[int]:
    """The columns whose labels tell a long table's series apart. A wide table has none."""
    counts = Counter(years.values())
    repeated = sum(count > 1 for count in counts.values())
    # One year typed twice is a slip, and must not turn a column of remarks into names.
    is_long = layout == "long" or (repeated > 1 and repeated * 4 >= len(counts))
    keys: list[int] = []
    groups: list[tuple[str, ...]] = [()] * len(years)
    for column, heading in labels.items():
        names_series = bool(_NAMES_SERIES.fullmatch(heading))
        wanted = is_long or names_series or (repeated and _NAMES_GROUPS.fullmatch(heading))
        if layout == "down" or not wanted or REMARKS.fullmatch(heading):
            continue
        texts = [series_name(grid.text(row, column)) for row in years]
        if "" in texts and (names_series or _NAMES_GROUPS.fullmatch(heading)):
            row = list(years)[texts.index("")]
            raise InputError(f"{grid.place(row, column, heading)}: this row needs a name here.")
        finer = [(*group, text) for group, text in zip(groups, texts, strict=True)]
        tells_apart = len(set(finer)) > len(set(groups))
        if "" not in texts and (tells_apart or (names_series and heading != "name")):
            keys.append(column)
            groups = finer
    if keys:
        names = some([quoted(labels[column]) for column in keys])
        grid.note(f"read as a long table, with its series named by {names}.")
    elif layout == "long":
        raise InputError(f"{grid.source}: no column names the series, as a long table needs.")
    return keys
