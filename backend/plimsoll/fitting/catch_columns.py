"""Which catch-like columns make up the catch. Adding the wrong ones counts fish twice."""

import re
from collections.abc import Mapping, Sequence
from itertools import combinations, permutations

from plimsoll.fitting import column_numbers as numbers
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.headings import ADDITIONAL, CATCH, COMPASS, GEARS, WEIGHT_UNITS, words_of

_MOST_SEARCHED = 12
_TOTAL = re.compile("totals?|tot|sum|all|overall|combined|grand")
_FILLER = re.compile("in|of|fleets|gears|areas|sectors|countries")
_COUNTS = re.compile(r"numbers?|fish|individuals|pieces|\d*000|thousands?")
# These tell two versions of one catch apart, or a whole from its parts, where a fleet or an area
# tells two parts apart.
_VERSIONS = re.compile(
    r"live(weight)?|whole|round|gutted|dressed|green|processed|fillets?|tail|meat|weight|wt|biomass"
    r"|official|reported|estimated?|ices|fao|model|modelled|observed|actual|revised|original|old"
    r"|new|raw|adjusted|corrected|reconstructed|nominal|alt|alternative|base|scenario|retained|kept"
    r"|dead|logbook|assessment|annual|yearly|national|global|gross|(19|20)\d\d"
)
_KINDS = {"lan": "landing", "dis": "discard", "rem": "removal", "yie": "yield", "har": "harvest"}


def _kind(name: str) -> str:
    return next((_KINDS.get(word[:3], "catch") for word in words_of(name) if word in CATCH), "")


def _qualifier(name: str) -> frozenset[str]:
    """What is left without the word for catch, units and versions: a fleet, an area or nothing."""
    plain = _TOTAL, _FILLER, _COUNTS, _VERSIONS
    # Where files share a heading, each file's name stands in front, and may name its fleet.
    words = frozenset(words_of(name.replace(":", " "))) - (CATCH - ADDITIONAL) - WEIGHT_UNITS
    return frozenset(word for word in words if not any(each.fullmatch(word) for each in plain))


def _is_total(name: str) -> bool:
    return any(map(_TOTAL.fullmatch, words_of(name))) and not _qualifier(name)


def _parts_of(name: str, others: list[str], data: Mapping[str, Yearly]) -> Sequence[str]:
    sizes = range(len(others), 1, -1) if len(others) <= _MOST_SEARCHED else [len(others)]
    sets = (each for size in sizes for each in combinations(others, size))
    return next((each for each in sets if numbers.is_sum(data[name], [data[n] for n in each])), ())


def choose_catch(data: Mapping[str, Yearly]) -> tuple[list[str], str]:
    """The columns to add up and a note on why, or no columns and the doubt."""
    names = list(data)
    if len(names) < 2:
        return names, ""
    largest, *rest = sorted(names, key=lambda name: -sum(data[name].values()))
    totals = list(filter(_is_total, names))
    if not data[largest] and len(totals) == 1:
        return totals, ""
    holds_all = bool(data[largest]) and all(numbers.is_under(data[n], data[largest]) for n in rest)
    if holds_all and (parts := _parts_of(largest, rest, data)):
        return [largest], f"“{largest}” is the sum of {', '.join(parts)}, so it alone is used."
    # A catch may be shared out in fixed parts, so these are not asked about for being multiples.
    allocated = all(_qualifier(name) & (COMPASS | ADDITIONAL | GEARS) for name in names)
    if doubt := _other_units(largest, rest, data, least_ratio=99 if allocated else 2):
        return [], doubt
    kinds = {_kind(name) for name in rest}
    if _kind(largest) in ("catch", "removal", ""):
        includes = totals == [largest] or (
            not _qualifier(largest) and kinds <= {"landing", "discard"} and bool(_kind(largest))
        )
    else:
        includes = largest in totals and kinds <= {_kind(largest), ""} and len(totals) == 1
    if holds_all and includes and not numbers.moves_in_steps(data[largest]):
        return [largest], f"“{largest}” is taken to include {', '.join(rest)}."
    if doubt := _overlap(largest, rest, data) or ("" if allocated else _likeness(data)):
        return [], doubt
    if not _are_named_as_parts(names):
        return [], "They may be parts of the catch, or one may include another."
    if holds_all and len(names) == 2 and kinds != {"discard"}:
        return names, (
            f"“{rest[0]}” is always under “{largest}”. They were added, so check that it is not "
            "counted there already."
        )
    return names, ""


def _other_units(
    largest: str, rest: list[str], data: Mapping[str, Yearly], least_ratio: float
) -> str:
    for other in rest:
        if (ratio := numbers.ratio_of(data[largest], data[other]) or 0) > least_ratio:
            return f"“{largest}” is {ratio:,.5g} times “{other}”, as if in another unit."
    units = {
        frozenset(
            "t" if word.startswith(("t", "mt")) and word in WEIGHT_UNITS else word.rstrip("s")
            for word in words_of(name)
            if word in WEIGHT_UNITS or _COUNTS.fullmatch(word)
        )
        for name in (largest, *rest)
    }
    return "Their units differ." if len(units - {frozenset()}) > 1 else ""


def _overlap(largest: str, rest: list[str], data: Mapping[str, Yearly]) -> str:
    """What the numbers say against adding them."""
    if any(_parts_of(name, [other for other in rest if other != name], data) for name in rest[:4]):
        return "One of them is the sum of some of the others."
    if numbers.moves_in_steps(data[largest]):
        return f"“{largest}” stays the same for years, as a limit does."
    return ""


def _likeness(data: Mapping[str, Yearly]) -> str:
    """Among many fleets, a fixed share is an allocation. Between two it may be a conversion."""
    for one, other in permutations(data, 2) if len(data) == 2 else ():
        if ratio := numbers.ratio_of(data[one], data[other], within=0.05):
            return f"“{one}” is about {ratio:,.3g} times “{other}” in every year."
        if 0.8 < (numbers.ratio_of(data[one], data[other], within=0.3) or 0) < 1.25:
            return f"“{one}” and “{other}” are so alike that they may be versions of one catch."
        if numbers.is_running_total(data[one], data[other]):
            return f"“{one}” is the running total of “{other}”."
    return ""


def _are_named_as_parts(names: list[str]) -> bool:
    labels = [(_kind(name), _qualifier(name)) for name in names]
    if len(set(labels)) < len(names):
        return False
    if {kind for kind, _ in labels} == {"landing", "discard"}:
        # Landings are not added to the landings of one fleet.
        return all(q or [k for k, _ in labels].count(kind) == 1 for kind, q in labels)
    qualifiers = [qualifier for _, qualifier in labels]
    if any(map(_is_total, names)) or len(set(qualifiers)) < len(names):
        return False
    plain = next((name for name in names if not _qualifier(name)), None)
    if plain is None:
        return not any(a < b and "non" not in b for a, b in permutations(qualifiers, 2))
    # Landings and a reported catch are known to leave such fleets out. "The catch" may not.
    leaves_out = _kind(plain) == "landing" or "reported" in words_of(plain)
    return all(q <= ADDITIONAL and (leaves_out or q <= {"bycatch"}) for q in qualifiers)
