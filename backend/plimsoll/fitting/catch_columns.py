"""Which catch-like columns make up the catch. Adding the wrong ones counts fish twice."""

import re
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from plimsoll.fitting.data import Yearly
from plimsoll.fitting.headings import CATCH, TOTAL, heading_of

_CLOSE = 0.01
_MOST_SEARCHED = 12
_UNITS = r"t|mt|kt|tonnes?|tons?|kgs?|lbs?|pounds|numbers?|nos?|\d*000s?|thousands?"
# These tell two versions of one catch apart, where a fleet or an area tells two parts apart.
_VERSIONS = (
    r"live|whole|round|gutted|dressed|green|processed|tail|meat|weight|wt|official|reported"
    r"|estimated?|ices|fao|model|modelled|observed|revised|original|old|new|raw|adjusted|corrected"
    r"|reconstructed|nominal|alt|alternative|base|scenario|retained|logbook|v\d"
)
_CONVERSIONS = (1, 2.20462, 100, 1000, 2204.62, 1e6)


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", heading_of(name)))


def _kind(name: str) -> str:
    found = CATCH.search(heading_of(name))
    return (
        {"landed": "landing", "ct": "catch", "obsc": "catch"}.get(found[0], found[0])
        if found
        else ""
    )


def _qualifier(name: str) -> frozenset[str]:
    """What is left without the word for catch, units and versions: a fleet, an area or nothing."""
    plain = re.compile(f"{_UNITS}|{_VERSIONS}|in|of")
    return frozenset(w for w in _words(name) if not (CATCH.match(w) or plain.fullmatch(w)))


def ratio_of(one: Yearly, other: Yearly) -> float | None:
    """The factor by which one is the other in every year, if there is one."""
    ratios = [one[year] / other[year] for year in one if one[year] > 0 < other.get(year, 0)]
    steady = len(ratios) > 2 and np.ptp(ratios) < _CLOSE * np.mean(ratios)
    return float(np.mean(ratios)) if steady else None


def _under(one: Yearly, other: Yearly) -> bool:
    return all(value <= other.get(year, np.inf) * (1 + _CLOSE) for year, value in one.items())


def _is_sum(whole: Yearly, parts: Sequence[Yearly]) -> bool:
    years = [year for year in whole if whole[year] > 0 and any(year in part for part in parts)]
    agree = [abs(sum(p.get(y, 0) for p in parts) / whole[y] - 1) <= _CLOSE for y in years]
    return len(agree) > 2 and bool(np.mean(agree) >= 0.9)


def _parts_of(name: str, others: list[str], data: Mapping[str, Yearly]) -> Sequence[str]:
    sizes = range(len(others), 1, -1) if len(others) <= _MOST_SEARCHED else [len(others)]
    sets = (each for size in sizes for each in combinations(others, size))
    return next((each for each in sets if _is_sum(data[name], [data[n] for n in each])), ())


def choose_catch(names: list[str], data: Mapping[str, Yearly]) -> tuple[list[str], str]:
    """The columns to add up and a note on why, or no columns and the doubt."""
    if len(names) < 2:
        return names, ""
    values = {name: data.get(name, {}) for name in names}
    largest, *rest = sorted(names, key=lambda name: -sum(values[name].values()))
    for other in rest:
        ratio = ratio_of(values[largest], values[other]) or 0
        if any(abs(ratio / each - 1) < _CLOSE for each in _CONVERSIONS[1:]):
            return [], f"“{largest}” is {ratio:,.5g} times “{other}”, as if in another unit."

    totals = [name for name in names if TOTAL.search(heading_of(name))]
    wholes = [n for n in names if _kind(n) in ("catch", "removal") and not _qualifier(n)]
    if not data and len(totals) == 1:
        return totals, ""
    if all(_under(values[name], values[largest]) for name in rest) and data:
        if parts := _parts_of(largest, rest, values):
            return [largest], f"“{largest}” is the sum of {', '.join(parts)}, so it alone is used."
        holds = all(_kind(name) in ("landing", "discard") for name in rest)
        if totals == [largest] or (wholes == [largest] and holds):
            return [largest], f"“{largest}” is taken to include {', '.join(rest)}."
    if data and any(_parts_of(n, [o for o in rest if o != n], values) for n in rest[:4]):
        return [], "One of them is the sum of some of the others."

    kinds, labels = set(map(_kind, names)), {(_kind(name), _qualifier(name)) for name in names}
    complementary = kinds == {"landing", "discard"}
    each_named = all(qualifier for _, qualifier in labels)
    fleets = len({qualifier for _, qualifier in labels}) == len(names)
    copies = len(names) == 2 and values[largest] and values[largest] == values[rest[0]]
    distinct = len(labels) == len(names) and not totals and not copies
    if distinct and (complementary or (each_named and fleets)):
        return names, ""
    return [], "They may be parts of the catch, or one may include another."
