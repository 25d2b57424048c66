"""Raw records, such as logbook lines, held by column."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, Field

from plimsoll.errors import InputError
from plimsoll.series import Array, Mask

Codes = NDArray[np.intp]


class Column(BaseModel):
    """A column that a method reads. Its heading may be its id or any of `also`."""

    id: str
    label: str
    type: Literal["number", "label", "season", "month", "date"]
    required: bool = True
    also: list[str] = Field(default_factory=list)
    help: str = ""


class Exclusion(BaseModel):
    reason: str
    records: int


@dataclass
class Records:
    """Every column is numbers, with NaN for a blank. A label is its place in `levels`.

    A date is a decimal year in which every month is a twelfth.
    """

    source: str
    columns: dict[str, Array]
    levels: Mapping[str, list[str]]
    rows: Codes  # In the file, from 1.
    notes: list[str] = field(default_factory=list)
    headings: Mapping[str, str] = field(default_factory=dict)  # In the file, by column id.
    exclusions: list[Exclusion] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def exclude(self, reason: str, where: Mask) -> None:
        """Drops these records, and counts them even if there are none."""
        self.exclusions.append(Exclusion(reason=reason, records=int(where.sum())))
        if where.all():
            raise InputError(
                f"No record of {self.source} is left after leaving out: {reason.lower()}."
            )
        self.columns = {name: values[~where] for name, values in self.columns.items()}
        self.rows = self.rows[~where]

    def exclude_blanks(self, names: Collection[str]) -> None:
        blank = np.any([np.isnan(self[name]) for name in names if name in self], axis=0)
        self.exclude("A value that is needed is blank", blank)

    def refuse(self, name: str, where: Mask, cause: str) -> None:
        if where.any():
            raise InputError(f"{self.source}, row {self.rows[where][0]}, column {name}: {cause}")

    def named(self, name: str, patterns: Collection[str]) -> Mask:
        """Which records have one of these labels. Case does not matter, and * matches anything."""
        hits = [
            code
            for code, label in enumerate(self.levels[name])
            if any(matches(label, pattern) for pattern in patterns)
        ]
        return np.isin(self[name], hits)

    def label(self, name: str, code: float) -> str:
        return self.levels[name][int(code)] if name in self.levels else f"{code:g}"


def matches(label: str, pattern: str) -> bool:
    return fnmatchcase(label.casefold(), pattern.strip().casefold().replace("[", "[[]"))


def groups(*columns: Array | Codes) -> tuple[Array, Codes]:
    """The distinct combinations [column, group] in order, and each record's group."""
    key = np.zeros(len(columns[0]), dtype=np.intp)
    for column in columns:
        distinct, codes = np.unique(column, return_inverse=True)
        key = np.unique(key * len(distinct) + codes, return_inverse=True)[1]
    first = np.unique(key, return_index=True)[1]
    return np.array([column[first] for column in columns], dtype=float), key
