"""A column of raw records' cells as numbers: seasons, months, dates and coded labels."""

import re
import unicodedata
from collections.abc import Callable

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.grid import Cell, quoted
from plimsoll.formats.numbers import is_missing
from plimsoll.records import Column
from plimsoll.series import Array

MOST_LABELS = 5000

_SEASON = re.compile(
    r"([12][ \xa0\u202f,.]?[0189]\d\d)(?:[.,]0+|\s*[-/–]\s*(\d{2}|\d{4}))?", re.ASCII
)


def season_of(cell: Cell) -> float | None:
    """2005/06 is 2005."""
    match = _SEASON.fullmatch(cell if isinstance(cell, str) else f"{cell:.15g}")
    if not match:
        return None
    year = int(re.sub(r"\D", "", match[1]))
    follows = not match[2] or int(match[2]) % 100 == (year + 1) % 100
    return year if follows and 1800 <= year < 2200 else None


def converted(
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


def coded_labels(cells: list[Cell], source: str, name: str) -> tuple[Array, list[str]]:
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
