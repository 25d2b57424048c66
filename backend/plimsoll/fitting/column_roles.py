"""Each column's role, from its heading, its file, its neighbours and its numbers.

Many words mean one thing alone and another beside what they qualify. "Catch SE" is an area's
catch beside "Catch NW", and a standard error beside "Catch".
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from pathlib import PurePath

from plimsoll.fitting import column_numbers as numbers
from plimsoll.fitting import headings as says
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.headings import Role, subject_of, words_of

_MOST_SEARCHED = 12
_FILLERS = (says.WEIGHT_UNITS - {"lb"}) | {
    "weight",
    "wt",
    "in",
    "of",
    "log",
    "mean",
    "estimate",
    "percentage",
}
_NO_INDEX = says.BOUND_OR_NAME - {"n", "u"} | says.GEAR_OR_EFFORT
_LABELS = {"fleet", "area", "gear", "fishery", "season", "month", "type", "unit", "code", "id"}
_PERCENTILE = re.compile(r"0?[25]\.5|97\.5|0?5|95|90|80|025|975|[qp]")


@dataclass(eq=False)
class Column:
    name: str
    file: str
    values: Yearly
    role: Role | None = None
    # Why it may not be what its role says.
    doubt: str = ""

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(words_of(self.name)) - _FILLERS


def columns_with_roles(files: Mapping[str, str], data: Mapping[str, Yearly]) -> list[Column]:
    """`files` gives each column's file, in the columns' order."""
    columns = [
        Column(name, file, data.get(name, {}), subject_of(words_of(name)))
        for name, file in files.items()
    ]
    for column in columns:
        # A long table gives "fishery_catch" beside "catch". A small fleet's catch may be constant.
        beside = any(each.words < column.words for each in columns if each.words)
        is_label = column.role is None or beside or column.words & _LABELS
        if column.role != "error" and is_label and numbers.is_a_code(column.values):
            column.role = "other"
    _by_file(columns)
    subjects = {column.name: column.role for column in columns}
    for column in columns:
        if column.role not in ("error", "other"):
            peers = [c for c in columns if c is not column and subjects[c.name] == column.role]
            _by_neighbours(column, peers)
    _by_numbers([column for column in columns if column.role == "index"])
    return columns


def _by_file(columns: list[Column]) -> None:
    stems = {column.file: PurePath(column.file).stem.lower() for column in columns}
    has_catch = any(column.role == "catch" for column in columns)
    for file, stem in stems.items():
        own = [column for column in columns if column.file == file]
        seen, named = {column.role for column in own}, set(words_of(stem))
        mixed = "catch" in seen or {"index", "error"} <= seen
        if not mixed and _holds_errors(stem, [c for c in columns if c.file != file]):
            for column in own:
                column.role = "error"
            continue
        role: Role | None = None
        if named & says.MONEY and len(stems) > 2:
            role = "other"
        elif named & (says.INDEX | {"rate", "rates"}) and not {"catch", "index"} <= seen:
            role = "index" if has_catch or not named & says.CATCH else None
        elif named & says.CATCH and "index" not in seen:
            # "Trawl" beside "Catch line" is a fleet too, but not beside the whole catch.
            parts = all(c.words - says.CATCH - {"total"} for c in columns if c.role == "catch")
            only_catches = "catch" in seen and parts and len(stems) > 1
            role = "catch" if not has_catch or only_catches else None
        for column in own:
            column.role = column.role or role
    for column in columns:
        if column.role is None and has_catch and column.words and column.words <= says.ADDITIONAL:
            column.role = "catch"


def _holds_errors(stem: str, others: list[Column]) -> bool:
    """Such as bet_se, or seSWO beside cpueSWO. With no index elsewhere, cpue_std is the index."""
    stems = {PurePath(column.file).stem.lower() for column in others}
    named = set(words_of(stem))
    if named & says.ERROR:
        has_index = any(c.role == "index" for c in others) or any(
            subject_of(words_of(other)) == "index" for other in stems
        )
        places = any(set(words_of(other)) & says.COMPASS for other in stems) and "se" in named
        if named & (says.INDEX | says.CATCH) and not named & (says.ERROR - says.ERROR_OR_NAME):
            return has_index and not places and not named & (says.CATCH | {"std"})
        return bool(others)
    return stem[:2] in ("se", "cv", "sd") and any(
        other.endswith(stem[2:]) and set(words_of(other.removesuffix(stem[2:]))) & says.INDEX
        for other in stems
    )


def _by_neighbours(column: Column, peers: list[Column]) -> None:
    """`peers` are about the same thing as it is."""
    words = column.words
    if column.role is None:
        if words & says.ERROR_OR_NAME:
            column.role = "error"
        elif words & _NO_INDEX or (words - {"value"}) & says.MONEY:
            column.role = "other"
        return
    marks = {w for w in words if w in says.BOUND_OR_NAME or _PERCENTILE.fullmatch(w)}
    if marks <= {"5", "05", "80", "90", "95"}:
        marks = set()  # An area or a fleet may have such a number.
    if "q" in marks and column.role == "index":
        marks |= words & {"10", "25", "75"}
    stem = words - marks - says.ERROR_OR_NAME - says.MONEY
    qualifies = any(peer.words == stem for peer in peers)
    a_place = any(peer.words & (says.COMPASS - {"n"}) for peer in peers)
    if "per" in words or a_place:
        marks -= {"n"}
    if "log" in words_of(column.name) and any(peer.words == words for peer in peers):
        column.role = "other"
    elif words & says.AMOUNT_OR_RATE and column.role == "catch":
        column.doubt = f"“{column.name}” may be a fraction."
    elif words & says.MONEY and words != {"value"} and (column.role == "catch" or qualifies):
        if qualifies or (peers and not words & {"eur"}):
            column.role = "other"
        else:
            column.doubt = f"“{column.name}” may be money."
    elif words & says.ERROR_OR_NAME and peers:
        if _errs(column, stem, peers, qualifies, a_place):
            column.role = "error"
    elif marks and (qualifies or (column.role == "index" and _is_a_bound(column, stem, peers))):
        column.role = "other"


def _errs(
    column: Column, stem: frozenset[str], peers: list[Column], qualifies: bool, a_place: bool
) -> bool:
    """Whether a heading with SE or std holds errors."""
    if column.role == "catch":
        return qualifies
    small = any(numbers.could_be_errors(column.values, peer.values) for peer in peers)
    if "se" not in column.words:
        return small or (qualifies and not numbers.is_scaled_to_one(column.values))
    if a_place:
        return qualifies and small
    return any(stem <= peer.words for peer in peers) or not stem - says.INDEX


def _is_a_bound(column: Column, stem: frozenset[str], peers: list[Column]) -> bool:
    """Or a sample's size. "Survey lower" and "Survey upper" lie either side of "Survey biomass"."""
    if column.words == {"n"}:
        return all(float(value).is_integer() for value in column.values.values())
    if not stem:
        return bool(peers) and column.words != {"target"}
    return any(
        numbers.is_under(low.values, middle.values)
        and numbers.is_under(middle.values, high.values)
        and numbers.is_much_the_same(column.values, middle.values)
        for other, middle in permutations(peers[:_MOST_SEARCHED], 2)
        if other.words & says.BOUND_OR_NAME
        for low, high in ((column, other), (other, column))
    )


def _by_numbers(indices: list[Column]) -> None:
    """Errors and intervals under names that we do not know."""
    for at in range(len(indices)):
        for low, middle, high in permutations(indices[at : at + 3], 3):
            if numbers.is_an_interval(low.values, middle.values, high.values):
                low.role = high.role = "other"
    left = [column for column in indices if column.role == "index"]
    by_file: dict[str, list[Column]] = {}
    for column in left:
        by_file.setdefault(column.file, []).append(column)
    for one, other in permutations(left, 2):
        extends = other.words <= says.INDEX and _adds_a_strange_word(one.name, other.name)
        own, others = by_file[one.file], by_file[other.file]
        twins = (
            len(own) == len(others)
            and own.index(one) == others.index(other)
            and _adds_a_strange_word(PurePath(one.file).stem, PurePath(other.file).stem)
        )
        if (extends or twins) and numbers.could_be_errors(one.values, other.values):
            one.doubt = f"“{one.name}” may be the errors of “{other.name}”."
        elif twins and numbers.is_a_steady_share(one.values, other.values):
            one.doubt = f"“{one.name}” may be the errors of “{other.name}”, in its unit."


def _adds_a_strange_word(name: str, base: str) -> bool:
    """As "cpue_fehler" does to "cpue". A number, a fleet or a place would name another index."""
    words, start = words_of(name), words_of(base)
    added = set(words[len(start) :]) - says.INDEX - says.COMPASS - says.ADDITIONAL - says.GEARS
    return bool(start) and words[: len(start)] == start and any(map(str.isalpha, added))
