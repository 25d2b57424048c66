"""Tables by year and age, and what each one is, from its name."""

import re
from dataclasses import dataclass, field
from itertools import dropwhile

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.grid import Grid
from plimsoll.formats.numbers import is_missing, is_number, read_numbers
from plimsoll.models.cohorts.stock import MOST_AGES
from plimsoll.series import Array

MOST_YEARS = 300

# Each kind of table: its name in TAF and in the template, then in other conventions.
NAMES = {
    "numbers": ("natage", "stockn", "n", "numbersatage"),
    "fishing": ("fatage", "harvest", "f", "fishingmortality"),
    "stock_weight": ("wstock", "sw", "stockwt", "west", "stockweight", "stockweights"),
    "maturity": ("maturity", "mo", "mat", "moraw", "matprop"),
    "mortality": ("natmort", "nm", "m", "natmor", "naturalmortality"),
    "catch_weight": ("wcatch", "cw", "catchwt", "weca", "catchweight", "catchweights"),
    "f_before": ("propf", "pf", "harvestspwn", "fprop"),
    "m_before": ("propm", "pm", "mspwn", "mprop"),
    "landed_share": ("landfrac", "lf"),
    "landed_weight": ("wlandings", "lw", "landingswt"),
    "discard_weight": ("wdiscards", "dw", "discardswt"),
    "catch": ("catage", "cn", "catchn", "canum"),
    "landings": ("latage", "ln", "landingsn"),
    "discards": ("datage", "dn", "discardsn"),
    "summary": ("summary",),
    "survey_times": ("surveytime", "surveytimes"),
}
_ROLES = {name: role for role, names in NAMES.items() for name in names}
_SURVEY = re.compile(r"survey|ibts|index|indices|tuning|cpue")


def role_of(name: str) -> str | None:
    plain = re.sub(r"[^a-z0-9]", "", name.lower())
    return _ROLES.get(plain) or ("survey" if _SURVEY.search(plain) else None)


@dataclass
class AgeTable:
    """`values` is [year, age], with NaN where one is missing."""

    name: str
    years: range
    ages: range
    values: Array
    plus_group: bool = False
    timing: float | None = None

    def __post_init__(self) -> None:
        check_span(self.name, self.years, self.ages)
        if np.isinf(self.values).any() or (np.abs(self.values) > 1e15).any():
            raise InputError(f"{self.name} has a value that is too large.")

    def on(self, years: range, ages: range) -> Array:
        """NaN beyond the table."""
        padded = np.pad(self.values, (0, 1), constant_values=np.nan)
        rows = [y - self.years.start if y in self.years else -1 for y in years]
        columns = [age - self.ages.start if age in self.ages else -1 for age in ages]
        return padded[np.ix_(rows, columns)]


def check_span(name: str, years: range, ages: range) -> None:
    if not (1800 <= years.start < years.stop <= 2200 and len(years) <= MOST_YEARS):
        raise InputError(f"{name} must have 1 to {MOST_YEARS} years, between 1800 and 2200.")
    if not 0 <= ages.start < ages.stop <= MOST_AGES + 1:
        raise InputError(f"{name} must have ages from 0 to at most {MOST_AGES}.")


@dataclass
class Results:
    """All that a set of files holds. The first table of a kind is the one that is used."""

    tables: dict[str, AgeTable] = field(default_factory=dict)
    surveys: list[AgeTable] = field(default_factory=list)
    summary: dict[str, dict[int, float]] = field(default_factory=dict)
    survey_times: dict[str, float] = field(default_factory=dict)
    name: str = ""
    # Tonnes in one unit of numbers × weight, and in one of the summary's, if the files say.
    tonnes: float = 1
    unused: list[str] = field(default_factory=list)

    def add(self, role: str, table: AgeTable) -> None:
        if role == "landed_share" and (table.values > 1.001).any():
            # Older runs of SAM keep the numbers landed in this file.
            role = "landings"
        if role == "survey":
            self.surveys.append(table)
        elif self.tables.setdefault(role, table) is not table:
            self.unused.append(table.name)


def columns_of(grid: Grid) -> dict[str, Array]:
    """The numbers under each heading. Comments, and titles above the table, are skipped."""
    filled = {r: sum(cell != "" for cell in row) for r, row in enumerate(grid.rows)}
    rows = [r for r, count in filled.items() if count and not grid.text(r, 0).startswith("#")]
    if any(filled[row] > 1 for row in rows):
        rows = list(dropwhile(lambda row: filled[row] == 1, rows))
    if len(rows) < 2:
        raise InputError(f"{grid.source} has no rows under its headings.")
    used = [c for c in range(len(grid.rows[rows[0]])) if c == 0 or grid.text(rows[0], c)]
    for row, column in ((r, c) for r in rows for c, cell in enumerate(grid.rows[r]) if cell != ""):
        if column not in used:
            raise InputError(f"{grid.place(row, column)} has a value under no heading.")
    cells = [[grid.cell(row, column) for row in rows[1:]] for column in used]
    if not all(is_number(cell) or is_missing(cell) for cell in cells[0]):
        raise InputError(f"{grid.source} must have only numbers in its first column.")
    numbers = read_numbers(grid, cells, lambda c, at: grid.place(rows[1 + at], used[c]), None)
    found = {
        grid.text(rows[0], column): np.array(values, dtype=float)
        for column, values in zip(used, numbers, strict=True)
    }
    if len(found) < len(used):
        raise InputError(f"{grid.source} has two columns with the same heading.")
    return found


def yearly_columns(grid: Grid) -> tuple[list[int], dict[str, Array]]:
    columns = columns_of(grid)
    years = columns.pop(next(iter(columns)))
    if not ((years >= 1800) & (years <= 2200) & (years % 1 == 0)).all():
        raise InputError(f"{grid.source} must have the years in its first column.")
    if len(set(years)) < len(years):
        raise InputError(f"{grid.source} has a year twice.")
    return years.astype(int).tolist(), columns


def age_table(grid: Grid, name: str) -> AgeTable:
    """A row for each year and a column for each age, as TAF writes them."""
    years, columns = yearly_columns(grid)
    found = [
        re.fullmatch(r"(?i)(?:age|x|a)?[ _.]?(\d{1,3})(?:\.0+)?(\+|\.|plus)?", each)
        for each in columns
    ]
    ages = [int(each[1]) for each in found if each]
    if not ages or ages != list(range(ages[0], ages[0] + len(columns))):
        raise InputError(
            f"{grid.source} must have a column for each age, headed 1, 2, 3 and so on."
        )
    span = range(min(years), max(years) + 1)
    values = np.full((len(span), len(ages)), np.nan)
    values[np.array(years) - span.start] = np.transpose(list(columns.values()))
    return AgeTable(
        name, span, range(ages[0], ages[-1] + 1), values, bool(found[-1] and found[-1][2])
    )
