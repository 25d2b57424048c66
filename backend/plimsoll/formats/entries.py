"""What the readers of each layout share: series' names, and where their values stand."""

import re
import unicodedata
from typing import NamedTuple

from plimsoll.formats.grid import Cell, Grid, quoted, some, visible
from plimsoll.formats.numbers import is_missing, is_number

STOCK_HEADING = r"(fish[ _]?)?(stock|species)([ _]?(id|name|code|key|key[ _]?label))?"
SUMMARY = re.compile(
    r"\b((sub)?totals?|totaal|tot|sum|mean|average|avg|median|min(imum)?|max(imum)?|all)\b",
    re.IGNORECASE,
)
FOOTNOTE = re.compile(r"[#*†]|(sources?|notes?)\b", re.IGNORECASE)
REMARKS = re.compile(r"(comment|note|remark|source|reference|flag|unit)s?|status|quality")
ROW_NAMES = re.compile(r"|x|\.\.\.1|unnamed: 0|row\.?(names?)?|#")


class Entry(NamedTuple):
    """The cell that holds one series' value for one year."""

    series: str
    year: int
    row: int
    column: int


def series_name(text: str) -> str:
    """Lower case with single spaces, so that how a name was typed never changes the result."""
    words = unicodedata.normalize("NFC", text).lower().split()
    return visible(" ".join(words))


def is_text(cell: Cell) -> bool:
    return not is_missing(cell) and not is_number(cell)


def is_words(cell: Cell) -> bool:
    """Text that is no attempt at a number, as "1/267", "<5" and "#DIV/0!" are."""
    return is_text(cell) and not re.match(r"[#=]|Err:|\W{0,2}\d|-?[Ii]nf$", str(cell))


def note_skipped(grid: Grid, rows: list[int], why: str) -> None:
    """Names the rows that were left out, with how each begins. Blank rows go unmentioned."""
    skipped = [
        f"{row + 1} ({quoted(grid.text(row, filled[0]))})"
        for row in rows
        if (filled := [at for at, cell in enumerate(grid.rows[row]) if cell != ""])
    ]
    if skipped:
        grid.note(f"skipped row{'s' if skipped[1:] else ''} {some(skipped)}: {why}.")


def check_alignment(grid: Grid, row: int, heading_row: int) -> str | None:
    """Why this row's values may stand under the wrong headings, if they may."""
    cells, width = grid.rows[row], len(grid.rows[heading_row])
    counts = f"{grid.source}, row {row + 1} has {len(cells)} cells, but row {heading_row + 1} has "
    if grid.separator == "whitespace" and len(cells) != width:
        return (
            f"{counts}{width}. Where spaces divide the columns, write NA for a missing value "
            "and put quotation marks around a name of several words."
        )
    too_long = grid.separator == "comma" and len(cells) > width
    if too_long and (any(cells[width:]) or _may_hold_split_thousands(grid, row, width)):
        return f"{counts}{width}. Add the heading, or take the comma out of a number."
    return None


def _may_hold_split_thousands(grid: Grid, row: int, width: int) -> bool:
    # The extra cell is empty, as it also is where every row ends in a comma.
    neighbours = grid.rows[max(row - 1, 0) : row + 2]
    line = ",".join(map(str, grid.rows[row]))
    uneven = sum(len(cells) == width for cells in neighbours) == len(neighbours) - 1
    return uneven and bool(re.search(r",\d{1,3},\d{3}[,.]", line))
