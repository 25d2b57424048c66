"""Checks on the series that a fit is given."""

from collections.abc import Mapping

from plimsoll.errors import InputError, unknown_name

MOST_YEARS = 200

Yearly = dict[int, float]
Given = Mapping[str, Mapping[int, float | None]]


def values_of(data: Given, name: str) -> Yearly:
    if name not in data:
        raise InputError(unknown_name("series", name, data), ("data",))
    return {year: value for year, value in sorted(data[name].items()) if value is not None}


def within(data: Given, name: str, low: float, high: float, must_be: str) -> Yearly:
    values = values_of(data, name)
    for year, value in values.items():
        if not low <= value <= high:
            problem = f"{name} is {value:g} in {year}. It must be {must_be}."
            raise InputError(problem, ("data", name, year))
    return values


def positive(data: Given, name: str) -> Yearly:
    return within(data, name, 1e-12, 1e15, "above zero, or blank if there is no value")


def tonnes(data: Given, name: str) -> Yearly:
    return within(data, name, 0, 1e12, "zero or more")


def check_unbroken(catch: Yearly, name: str) -> None:
    if not any(value > 1e-9 for value in catch.values()):
        raise InputError(f"{name} has no catch above zero.", ("data", name))
    years = range(min(catch), max(catch) + 1)
    if len(years) > MOST_YEARS:
        raise InputError(f"{name} spans more than the limit of {MOST_YEARS} years.", ("data", name))
    if lacking := [year for year in years if year not in catch]:
        raise InputError(
            f"{name} has no value for {lacking[0]}. The model needs every year's catch: enter 0 "
            "if there was none, or an estimate.",
            ("data", name, lacking[0]),
        )


def spans(years: list[int]) -> str:
    """Such as "1990 to 1994, 2019"."""
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return ", ".join(f"{a} to {b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
