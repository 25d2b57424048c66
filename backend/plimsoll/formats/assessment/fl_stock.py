"""The tables of an FLStock, FLR's container for an assessment. Kell et al. (2007)."""

import re
from collections.abc import Iterator

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.formats.assessment.age_tables import AgeTable, Results, role_of
from plimsoll.formats.assessment.r_data import RValue, read_r_data
from plimsoll.formats.grid import visible

_MILLIONS = re.compile(r"million|10\^6|1e\+?0?6|^1000000$")


class StockChoice(InputError):
    """The file holds several stocks, and none of them was named."""

    def __init__(self, message: str, stocks: list[str]) -> None:
        super().__init__(message, ("stock",))
        self.stocks = stocks


def add_fl_stock(name: str, content: bytes, wanted: str | None, results: Results) -> None:
    stocks = dict(_stocks_in(read_r_data(name, content), "stock", 0))
    if not stocks:
        raise InputError(f"{name} holds no FLStock.")
    if len(stocks) > 1 and wanted not in stocks:
        problem = f"{name} holds {len(stocks)} stocks. Set stock to one of: {', '.join(stocks)}."
        raise StockChoice(
            unknown_name("stock", wanted, stocks) if wanted else problem, list(stocks)
        )
    stock = stocks.get(wanted or "") or next(iter(stocks.values()))
    try:
        _add(name, stock, results)
    except InputError:
        raise
    except (ValueError, TypeError, IndexError, KeyError, AttributeError):
        raise InputError(f"{name} is damaged: its FLStock's slots are not tables by age.") from None


def _stocks_in(found: RValue, name: str, depth: int) -> Iterator[tuple[str, RValue]]:
    if {"stock.n", "harvest", "stock.wt"} <= found.attributes.keys():
        yield visible(name)[:200], found
    elif depth < 3:
        for part_name, part in found.named_parts():
            yield from _stocks_in(part, part_name, depth + 1)


def _add(name: str, stock: RValue, results: Results) -> None:
    slots = stock.attributes
    if slots["harvest"].attribute("units") == ["hr"]:
        raise InputError(f"{name} holds harvest rates, and Plimsoll needs F.")
    has_results = "numbers" not in results.tables
    for slot, quant in slots.items():
        if "dim" not in quant.attributes or np.isnan(quant.value).all():
            continue
        ages, years, *others = map(int, quant.attribute("dim"))
        if max(others) > 1:
            raise InputError(
                f"{name} has several units, seasons, areas or iterations. Reduce it to one in FLR, "
                "with simplify() or iterMedians()."
            )
        first_age, first_year = (part.value[0] for part in quant.attribute("dimnames")[:2])
        values = np.array(quant.value, dtype=float).reshape(years, ages)
        span = range(int(first_year), int(first_year) + years)
        if slot == "catch" and has_results:
            results.summary.setdefault("catch", dict(zip(span, values[:, 0], strict=True)))
        elif role := role_of(slot):
            by_age = range(int(first_age), int(first_age) + ages)
            results.add(role, AgeTable(f"{name} ({slot})", span, by_age, values))
    if has_results:
        results.name = " ".join(str((stock.attribute("name") or [""])[0]).split())
        if _MILLIONS.search(str((slots["stock.n"].attribute("units") or [""])[0]).lower()):
            results.tonnes = 1000
