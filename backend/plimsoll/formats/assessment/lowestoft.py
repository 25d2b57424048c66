"""The Lowestoft VPA suite's text files, which ICES assessments take as input."""

import re
from collections.abc import Iterator

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.assessment.age_tables import AgeTable, check_span
from plimsoll.formats.grid import quoted
from plimsoll.series import Array

_SURVEY_CODE = re.compile(r"\s*[1-9]\d\d[\s,]*")
_MOST_SURVEYS = 50
_TWO_CODES = re.compile(r"\s*\d{1,2}[\s,]+\d{1,2}[\s,]*")


def kind_of(text: str) -> str | None:
    """ "survey", "table", or None if it is no Lowestoft file. Its second line tells."""
    lines = text[:4000].splitlines()
    if len(lines) < 5:
        return None
    if _SURVEY_CODE.fullmatch(lines[1]):
        return "survey"
    has_years = re.match(r"\s*\d{4}[\s,]+\d{4}\b", lines[2])
    return "table" if has_years and _TWO_CODES.fullmatch(lines[1]) else None


class _Lines:
    def __init__(self, name: str, text: str) -> None:
        self._name, self._number = name, 1
        lines = [(at, line.strip(" \t,")) for at, line in enumerate(text.splitlines()[1:], 2)]
        self.unread = [each for each in reversed(lines) if each[1]]

    def text(self) -> str:
        if not self.unread:
            raise InputError(f"{self._name} is cut short after line {self._number}.")
        self._number, line = self.unread.pop()
        return line

    def numbers(self, count: int) -> Array:
        """The first few of the next line. Files often have more columns than they state."""
        words = self.text().replace(",", " ").split()[:count]
        try:
            values = np.array([np.nan if word == "NA" else float(word) for word in words])
        except ValueError:
            problem = f"{quoted(' '.join(words))} is not all numbers"
        else:
            if len(values) == count:
                return values
            problem = f"there are {len(values)} values, and {count} are needed"
        raise InputError(f"{self._name}, line {self._number}: {problem}.")

    def span(self) -> range:
        first, last = np.nan_to_num(self.numbers(2)).clip(-1, 1e4)
        return range(int(first), int(last) + 1)


def read_table(name: str, text: str) -> AgeTable:
    lines = _Lines(name, text)
    lines.text()
    years, ages, (layout,) = lines.span(), lines.span(), lines.numbers(1)
    check_span(name, years, ages)
    shapes = {1: (len(years), len(ages)), 2: (1, len(ages)), 3: (1, 1), 5: (len(years), 1)}
    if layout not in shapes:
        raise InputError(f"{name} has the layout code {layout:g}. Plimsoll reads 1, 2, 3 and 5.")
    rows, columns = shapes[layout]
    values = np.array([lines.numbers(columns) for _ in range(rows)])
    return AgeTable(name, years, ages, np.broadcast_to(values, (len(years), len(ages))))


def read_surveys(name: str, text: str) -> Iterator[AgeTable]:
    lines = _Lines(name, text)
    stated = int(lines.numbers(1)[0]) - 100
    for _ in range(min(stated, _MOST_SURVEYS)):
        # SAM ignores the count, so its files may hold any number there.
        if stated > _MOST_SURVEYS and not lines.unread:
            return
        label, years, timing, ages = lines.text(), lines.span(), lines.numbers(4)[2:], lines.span()
        check_span(name, years, ages)
        if not ((timing >= 0) & (timing <= 1)).all():
            raise InputError(f"{name}: the timing of {quoted(label)} must be from 0 to 1.")
        rows = np.array([lines.numbers(1 + len(ages)) for _ in years])
        effort = np.where(rows[:, :1] > 0, rows[:, :1], np.nan)
        yield AgeTable(label, years, ages, rows[:, 1:] / effort, timing=float(timing.mean()))
