"""Which index a column of errors belongs to, and what kind of error it holds."""

from itertools import filterfalse
from pathlib import PurePath
from typing import Literal

import numpy as np

from plimsoll.fitting import headings as says
from plimsoll.fitting.column_numbers import is_much_the_same, logs_of
from plimsoll.fitting.column_roles import Column
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.headings import stem_of, words_of

ErrorType = Literal["se", "cv", "absolute"]
# Of an index's relative error.
_PLAUSIBLE = 0.005, 1.0
# A bare SE that follows one of these is its own.
_MEASURED = {"length", "age", "recruitment", "recruits", "depth", "temp", "temperature", "f"}


def pair_errors(
    indices: list[Column], columns: list[Column]
) -> tuple[dict[str, str], list[str], list[str]]:
    """Each index's errors, notes on how they were found, and the names that are still in doubt."""
    catches = [stem_of(column.name) for column in columns if column.role == "catch"]
    errors = [column for column in columns if column.role == "error"]
    notes = [
        f"“{each.name}” is not used. Give its square root, as a standard error."
        for each in filter(_is_variance, errors)
    ]
    pairs: dict[str, str] = {}
    left = []
    # Those that name their index come first.
    for each in sorted(filterfalse(_is_variance, errors), key=lambda c: not stem_of(c.name)):
        stem = stem_of(each.name)
        owners = [index for index in indices if stem and stem == stem_of(index.name)]
        if not owners and stem and stem in catches:
            continue
        before = columns[columns.index(each) - 1]
        if not stem and before.role == "other" and before.words & _MEASURED:
            continue
        owners = owners or _owners(each, indices, before)
        owners = [index for index in owners if index.file == each.file] or owners
        if len(owners) == 1:
            pairs.setdefault(owners[0].name, each.name)
        else:
            left.append(each)
    lacking = [index for index in indices if index.name not in pairs]
    files = {index.file for index in indices}
    apart = [each for each in left if each.file not in files]
    # Errors that name something else, such as the recruitment, are simply not used.
    unplaced = [each for each in left if each in apart or stem_of(each.name) <= says.INDEX]
    if not unplaced or not lacking:
        return pairs, notes, []
    by_position = list(zip(lacking, apart, strict=False))
    same_years = all(index.values.keys() <= each.values.keys() for index, each in by_position)
    # The order of columns means something, but that of files does not.
    in_one_file = len({each.file for each in apart}) == 1
    if len(apart) == len(lacking) and same_years and in_one_file:
        notes.append(f"The columns of {apart[0].file} were matched by their position.")
        return pairs | {index.name: each.name for index, each in by_position}, notes, []
    return pairs, notes, [each.name for each in (*lacking, *unplaced)]


def _is_variance(column: Column) -> bool:
    return bool({*column.words, *words_of(column.file)} & says.VARIANCE)


def _owners(errors: Column, indices: list[Column], before: Column) -> list[Column]:
    """Those whose names hold its own. A bare SE belongs to the index that it follows."""
    if stem := stem_of(errors.name):
        return [index for index in indices if stem < stem_of(index.name)]
    if before in indices and before.file == errors.file:
        return [before]
    # Such as trawl_cv beside trawl_cpue.
    named = stem_of(PurePath(errors.file).stem) - says.INDEX
    return [i for i in indices if named and named <= {*words_of(i.file), *i.words}] or indices


def error_type_of(name: str, errors: Yearly, index: Yearly, file: str = "") -> ErrorType | None:
    """None if the numbers leave it in doubt whether it is relative or in the index's own unit."""
    said = set(words_of(name)) & says.ERROR
    relative: ErrorType = "cv" if (said or set(words_of(file))) & says.CV else "se"
    given, size = logs_of(errors, index)
    if not len(given):
        return relative
    if relative == "cv":
        return relative if np.median(given) <= np.log(3) else None
    if is_much_the_same(errors, index):
        return None
    shares = given - size
    low, high = np.log(_PLAUSIBLE)
    as_given, as_shares = (low <= np.median(each) <= high for each in (given, shares))
    # An error in the index's unit rises and falls with it, so it is steadier as a share.
    unsteadiness = shares.std() / given.std() if len(given) > 4 and np.ptp(given) else 1
    if as_shares and (unsteadiness < 0.5 or not as_given):
        # Most of the index's own size is more likely to be another index.
        return "absolute" if np.median(shares) < np.log(0.5) else None
    matters = abs(np.median(size)) > np.log(1.5)
    if as_shares and matters and (unsteadiness < 0.85 or np.median(given) > np.log(0.6)):
        return None
    return relative if np.median(given) <= high else None
