"""Which cells are years, and where in a grid they run."""

import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from plimsoll.errors import InputError
from plimsoll.formats.grid import Cell, Grid, Layout, column_letters, quoted
from plimsoll.formats.numbers import is_missing, is_number

FIRST_YEAR, LAST_YEAR = 1700, 2200

_YEAR_WORD = r"years?|yrs?|yy(yy)?|a[nñ]o|ann[eé]e|anno|jaa?h?r|år"
_YEAR_HEADING = re.compile(
    rf"[#\s]*((fishing|calendar|quota|fiscal|financial)[ _.]?)?"
    rf"((?P<year>{_YEAR_WORD})|seasons?|date|time|temporada)\W*(\(.*\))?",
    re.IGNORECASE,
)
_TIME = r"(?:[ T]\d\d?:[\d:.]+Z?)?"
_FOOTNOTE = r"\s?(?:[*†‡¹²³]+|\([^()\d]+\)|\[\w\]|[a-z])"
_PLAIN = re.compile(r"(?:[XxYy]|'|[Yy]ear[ _]?)?(\d{4})(?:[.,]0+)?")
_BRACKETED = re.compile(r"\[(\d{4})\]")
_DECIMAL = re.compile(r"(\d{4})[.,]\d*[1-9]\d*")
_NAMES_YEARS = re.compile(
    rf".*(?<![a-z])({_YEAR_WORD}|season|date)(?![a-z]).*"
    rf"|.*(year|yr)[ _]?\w{{0,2}}|time[ _.]?\w{{0,5}}"
)
_GROUPED = re.compile(r"([12])[,. \u00a0\u202f'](\d{3})(?:[.,]0+)?")
_SEASON = re.compile(rf"X?(\d{{4}}) ?[-/–_.] ?(\d{{4}}|\d\d?)(?:{_FOOTNOTE})?")
_MARKED = re.compile(rf"(\d{{4}}){_FOOTNOTE}")
_DATE = re.compile(
    rf"(\d{{4}})[-/.]\d\d?[-/.]\d\d?{_TIME}"
    rf"|(?:\d\d?[-/. ](?:\d\d?|[A-Za-z]{{3,9}})|[A-Za-z]{{3,9}} \d\d?,)[-/. ](\d{{4}}){_TIME}"
)


class NoTableError(InputError):
    """The grid has no yearly table, though another sheet of its workbook may."""


@dataclass(frozen=True)
class YearLine:
    """The column that the years run down, or the row that they run across."""

    across: bool
    index: int
    first: int
    heading: int | None = None


def is_year_heading(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 60 and bool(_YEAR_HEADING.fullmatch(cell))


def names_years(heading: str) -> bool:
    """Looser than `is_year_heading`: "Survey year" and "timeI" too."""
    return bool(_NAMES_YEARS.fullmatch(heading))


def parse_year(cell: Cell, grouped: bool = False) -> int | None:
    """The year of 2005, 2005/06 or a date.

    Where a year is expected, `grouped` allows 2,005 and 2005.8.
    """
    year = 0
    if not isinstance(cell, str):
        year = int(cell) if cell.is_integer() or (grouped and 0 < cell < LAST_YEAR) else 0
    elif match := _BRACKETED.fullmatch(cell) or (grouped and _DECIMAL.fullmatch(cell)):
        year = int(match[1])
    elif match := _PLAIN.fullmatch(cell) or _MARKED.fullmatch(cell) or _DATE.fullmatch(cell):
        year = int(match[1] or match[2])
    elif match := _SEASON.fullmatch(cell):
        follows = str(int(match[1]) + 1).endswith(match[2])
        year = int(match[1]) if follows and not is_number(cell) else 0
    elif grouped and (match := _GROUPED.fullmatch(cell)):
        year = int(match[1] + match[2])
    return year if FIRST_YEAR <= year <= LAST_YEAR else None


def note_spellings(grid: Grid, cells: list[Cell]) -> None:
    """Says how seasons, dates and years with footnote marks were read."""
    for spelling, meaning in (
        (_SEASON, "a season counts as the year in which it starts"),
        (_DATE, "a date counts as its calendar year"),
        (_MARKED, "marks beside years were ignored"),
    ):
        texts = (cell for cell in cells if isinstance(cell, str) and not is_number(cell))
        if example := next(filter(spelling.fullmatch, texts), None):
            grid.note(f"{meaning}, so {quoted(example)} is {parse_year(example)}.")
    if example := next((str(c) for c in cells if _DECIMAL.fullmatch(str(c))), None):
        grid.note(f"a decimal year counts as its calendar year, so {example} is {example[:4]}.")


def not_a_year(grid: Grid, row: int, column: int) -> InputError:
    text = grid.text(row, column)
    cause = f"{quoted(text)} is not a year" if text else "these values have no year"
    return InputError(
        f"{grid.place(row, column)}: {cause}. Write a year as 2005, or a season as 2005/06."
    )


def align_row_names(grid: Grid) -> None:
    """R writes no heading over its row names, which leaves the others one place too far left."""
    for (_, headings), (row, below) in pairwise((r, x) for r, x in enumerate(grid.rows) if any(x)):
        if len(below) != len(headings) + 1 or below[-1] == "" or "" in headings:
            continue
        if any(map(is_number, headings)):
            shifted = all(map(parse_year, headings)) and not is_number(below[0])
            shifted = shifted and all(is_number(c) or is_missing(c) for c in below[1:])
        elif named := [i for i, cell in enumerate(headings) if is_year_heading(cell)]:
            at = named[0]
            shifted = bool(parse_year(below[at + 1])) and (
                not parse_year(below[at]) or below[0] == below[at + 1]
            )
            shifted = shifted and not is_year_heading(below[0])
        elif all(map(parse_year, headings)):
            shifted = True
        elif parse_year(below[0]):
            dated = (cells for cells in grid.rows[row:] if cells and parse_year(cells[0]))
            shifted = all(len(cells) == len(below) for cells in dated)
        else:
            continue
        if shifted:
            headings.insert(0, "")
            grid.note("the headings are one short, so column A was read as row names, as R writes.")
        if shifted or any(map(parse_year, below)):
            return


def find_years(grid: Grid, layout: Layout | None) -> YearLine:
    """The longest line of years under a heading such as Year, or else the most consecutive one."""
    lines: list[tuple[bool, int, list[Cell]]] = []
    if layout != "across":
        columns = zip_longest(*grid.rows, fillvalue="")
        lines += [(False, index, list(cells)) for index, cells in enumerate(columns)]
    if layout in (None, "across"):
        last_row = max((row for row, cells in enumerate(grid.rows) if any(cells)), default=0)
        lines += [(True, index, cells) for index, cells in enumerate(grid.rows[:last_row])]
    ranked = [found for line in lines if (found := _rank(*line))]
    if not ranked:
        raise _no_years(grid)
    best = max(ranked, key=lambda found: found[0])[1]
    if best.heading is None:
        where = f"row {best.index + 1}" if best.across else f"column {column_letters(best.index)}"
        grid.note(f"nothing is headed Year, so the years were taken from {where}.")
    return best


def _rank(across: bool, index: int, cells: list[Cell]) -> tuple[tuple[int, ...], YearLine] | None:
    headings = [at for at, cell in enumerate(cells) if is_year_heading(cell)]
    start = headings[0] if headings else 0
    years = {
        at: year
        for at, cell in enumerate(cells[start:], start)
        if cell and (year := parse_year(cell, grouped=bool(headings)))
    }
    if not years:
        return None
    first = min(years)
    if headings:
        heading = max(at for at in headings if at < first)
        match = _YEAR_HEADING.fullmatch(str(cells[heading]))
        rank = (3 if len(years) > 1 else 1, bool(match and match["year"]), len(years), not across)
        return rank, YearLine(across, index, first, heading)

    # Catches can look like years too, but are seldom consecutive or alone in their line.
    distinct = set(years.values())
    steps = sum(year + 1 in distinct for year in distinct)
    others = sum(is_number(c) for at, c in enumerate(cells) if at > first and at not in years)
    if others * 4 > len(years):
        return None
    if steps * 2 >= len(distinct):
        return (2, steps, not across, -index), YearLine(across, index, first)
    if index == 0 and len(distinct) > 1:
        return (0, steps, not across), YearLine(across, index, first)
    return None


def _no_years(grid: Grid) -> InputError:
    for row, cells in enumerate(grid.rows[:-1]):
        for column, cell in enumerate(cells):
            beside = [grid.text(row, column + step) for step in (1, 2, 3)]
            below = [grid.text(at, column) for at in range(row + 1, min(row + 4, len(grid.rows)))]
            if is_year_heading(cell) and ["1", "2", "3"] in (beside, below):
                return NoTableError(
                    f"{grid.place(row, column)}: the years are numbered 1, 2, 3 and so on, which "
                    "are not calendar years. Write them as 2005, 2006, 2007."
                )
            if is_year_heading(cell) and grid.cell(row + 1, column) != "":
                return NoTableError(str(not_a_year(grid, row + 1, column)))
    return NoTableError(
        f"{grid.source}: no years with values were found. The table needs a column or a row "
        f"headed Year, with years from {FIRST_YEAR} to {LAST_YEAR}."
    )
