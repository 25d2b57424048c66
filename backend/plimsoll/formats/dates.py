"""Dates and months in their usual spellings. The order of day and month is never guessed."""

import calendar
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Literal

from dateutil import parser

from plimsoll.formats.grid import Cell

DateOrder = Literal["dmy", "mdy"]

_WEEKDAY = r"(?:(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]? )?"
_GAP, _TIME = r"(?: ?[-/.] ?| )", r"\.?(?:,?[ T].*)?"
_YEAR_LAST = re.compile(rf"{_WEEKDAY}(\d\d?){_GAP}(\d\d?){_GAP}(\d{{4}}|\d\d){_TIME}")
_YEAR_FIRST = re.compile(
    rf"{_WEEKDAY}(?:(\d{{4}})(\d\d)(\d\d)|(\d{{4}}){_GAP}(\d\d?){_GAP}(\d\d?)){_TIME}"
)
_PLAIN_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_NAMES = parser.parserinfo()


def orders_shown(cells: Iterable[Cell]) -> tuple[dict[DateOrder, Cell], Cell | None]:
    """A date that proves each order, where one does, and a date that could be read both ways."""
    proofs: dict[DateOrder, Cell] = {}
    doubt = None
    for cell in cells:
        if isinstance(cell, str) and (match := _YEAR_LAST.fullmatch(cell)):
            first, second = int(match[1]), int(match[2])
            if first > 12 >= second:
                proofs.setdefault("dmy", cell)
            elif second > 12 >= first:
                proofs.setdefault("mdy", cell)
            elif first != second:
                doubt = doubt or cell
    return proofs, doubt


def decimal_year(cell: Cell, order: DateOrder) -> float | None:
    """The middle of the day, with every month a twelfth, so that 1 April starts at 0.25."""
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    if _PLAIN_NUMBER.fullmatch(text) and not text.isdecimal():
        number = float(text.replace(",", "."))
        if 1800 < number < 2200:
            return number
    with suppress(ValueError, OverflowError):
        day = _date(text, order)
        if 1800 <= day.year <= 2200:
            days = calendar.monthrange(day.year, day.month)[1]
            return day.year + (day.month - 1 + (day.day - 0.5) / days) / 12
    return None


def _date(text: str, order: DateOrder) -> date:
    if match := _YEAR_FIRST.fullmatch(text):
        return date(*map(int, filter(None, match.groups())))
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, match.groups())
        month, day = (second, first) if order == "dmy" else (first, second)
        return date(_not_in_the_future(2000 + year) if year < 100 else year, month, day)
    if _PLAIN_NUMBER.fullmatch(text):
        days = float(text.replace(",", "."))
        if days < 10_000 or text.startswith("0"):
            raise ValueError("It is not a spreadsheet's count of days.")
        return _SPREADSHEET_EPOCH + timedelta(days)
    if not any(map(_NAMES.month, re.findall(r"[A-Za-z]+", text))):
        raise ValueError("With no month's name in it, the parser would guess the order.")
    # With two different defaults, a part that the text lacks shows itself.
    one, other = (
        parser.parse(text, default=d, ignoretz=True)
        for d in (datetime(2000, 1, 1), datetime(2004, 3, 3))
    )
    if one.date() != other.date():
        raise ValueError("It lacks a day, a month or a year.")
    return (
        one.date()
        if str(one.year) in text
        else one.date().replace(year=_not_in_the_future(one.year))
    )


def _not_in_the_future(year: int) -> int:
    return year - 100 if year > date.today().year else year


def month_number(cell: Cell) -> float | None:
    text = (cell if isinstance(cell, str) else f"{cell:g}").rstrip(".")
    if re.fullmatch(r"\d{1,2}([.,]0+)?", text, re.ASCII):
        number = int(re.split(r"[.,]", text)[0])
        return number if 1 <= number <= 12 else None
    return _NAMES.month(text)
