"""Cells to numbers, and which mark is the decimal one."""

import math
import re
from collections.abc import Callable, Sequence
from statistics import median

from plimsoll.errors import InputError
from plimsoll.formats.grid import Cell, DecimalMark, Grid, quoted

_MISSING = {"", "na", "n/a", "n.a.", "n.a", "#n/a", "<na>", "nan", "null", "none", "nd", "n.d."}
_MISSING |= {"-", "--", "---", "–", "—", "−", ".", "..", "...", "…", "missing", "no data", "\\n"}
_SPACING = " \u00a0\u202f\u2009'’"
_MINUS = str.maketrans("−–", "--")


def _spelling(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other}{_SPACING}]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}"
    digits = rf"(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+)"
    return re.compile(rf"[-+−–]?{digits}(?:[eE][-+]?\d+)?(?:\s?%)?", re.ASCII)


_SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}
_TO_PLAIN = {
    "point": _MINUS | str.maketrans("", "", f",%{_SPACING}"),
    "comma": _MINUS | str.maketrans(",", ".", f".%{_SPACING}"),
}
_SETTLE = "Set the decimal option to point or comma."


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return not isinstance(cell, str) or any(s.fullmatch(cell) for s in _SPELLINGS.values())


def parse_number(cell: Cell, mark: DecimalMark) -> float | None:
    """The cell's finite value, or None. A percentage is a fraction, as in a spreadsheet."""
    if isinstance(cell, str):
        if not _SPELLINGS[mark].fullmatch(cell):
            return None
        cell = float(cell.translate(_TO_PLAIN[mark])) / (100 if cell[-1] == "%" else 1)
    return cell if math.isfinite(cell) else None


def read_numbers(
    grid: Grid,
    columns: Sequence[Sequence[Cell]],
    place: Callable[[int, int], str],
    mark: DecimalMark | None = None,
) -> list[list[float | None]]:
    """Each column's values, with None where one is missing, under one mark for the whole file.

    `place(column, position)` names a cell of `columns` for a message.
    """

    def where(column: int, cell: Cell) -> str:
        return f"{place(column, columns[column].index(cell))}: {quoted(str(cell))}"

    # Records repeat their values, so each spelling is worked out once.
    distinct = [[c for c in dict.fromkeys(cells) if not is_missing(c)] for cells in columns]
    mark = mark or _decimal_mark(grid, distinct, where)
    numbers = []
    for column, cells in enumerate(distinct):
        values = {cell: parse_number(cell, mark) for cell in cells}
        for cell, value in values.items():
            if value is None:
                raise InputError(f"{where(column, cell)} {_why_not(str(cell), mark)}")
        if any(isinstance(cell, str) and cell[-1] == "%" for cell in cells):
            grid.note("percentages were read as fractions, so 15% is 0.15.")
        numbers.append([values.get(cell) for cell in columns[column]])
    return numbers


def _why_not(text: str, mark: DecimalMark) -> str:
    if text.startswith(("#", "=", "Err:")):
        return "is a formula that gave no number. Correct it in the spreadsheet, or empty the cell."
    if _SPELLINGS[mark].fullmatch(text):
        return "is too large a number."
    if is_number(text):
        return (
            f"is not a number where the decimal mark is a {mark}. "
            "Use one mark throughout the file, or set the decimal option."
        )
    return "is not a number. Correct it, or leave the cell empty if there is no value."


def _decimal_mark(
    grid: Grid, columns: list[list[Cell]], where: Callable[[int, Cell], str]
) -> DecimalMark:
    votes = {"point": 0, "comma": 0}
    # By the mark in it, a column's first cell that is a number either way, such as 1,234.
    doubts: dict[tuple[int, str], str] = {}
    for column, cells in enumerate(columns):
        for cell in cells:
            if isinstance(cell, str) and ("." in cell or "," in cell):
                fits = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(cell)]
                if len(fits) == 1:
                    votes[fits[0]] += 1
                elif fits:
                    doubts.setdefault((column, "point" if "." in cell else "comma"), cell)

    shown = any(votes.values())
    usual = "comma" if grid.separator == "semicolon" else "point"
    commas_win = votes["comma"] > votes["point"] if shown else usual == "comma"
    mark: DecimalMark = "comma" if commas_win else "point"
    for (column, sign), cell in doubts.items():
        if sign == mark and (shown or grid.separator == "comma"):
            continue
        peers = _unambiguous_sizes(columns[column], mark)
        among_hundreds = bool(peers) and median(peers) >= 100
        if sign == mark:
            settled = not among_hundreds
        elif shown:
            # Among values near 1, a lone 1,267 is more likely a slip than a thousand.
            settled = not peers or max(peers) >= 50
        else:
            settled = among_hundreds and grid.separator == "comma"
        if not settled:
            either = " or ".join(f"{parse_number(cell, m):g}" for m in ("point", "comma"))
            raise InputError(f"{where(column, cell)} could be {either}. {_SETTLE}")
        role = "the decimal mark" if sign == mark else "a thousands separator"
        if not any(f"the {sign} was read" in note for note in grid.notes):
            grid.note(
                f"the {sign} was read as {role}, so {cell} is {parse_number(cell, mark):g}. "
                "If that is wrong, set the decimal option."
            )
    return mark


def _unambiguous_sizes(cells: list[Cell], mark: DecimalMark) -> list[float]:
    other: DecimalMark = "comma" if mark == "point" else "point"
    readings = ((parse_number(cell, mark), parse_number(cell, other)) for cell in cells)
    return [abs(value) for value, rival in readings if value and rival in (None, value)]
