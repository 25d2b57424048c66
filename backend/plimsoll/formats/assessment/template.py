"""A workbook to fill in. It holds a made-up assessment, which is also the sample."""

import io
from datetime import datetime
from functools import cache

import numpy as np
from xlsxwriter import Workbook

from plimsoll.fitting.imported.fishery import MADE_UP
from plimsoll.models.cohorts.equations import Deaths, aged
from plimsoll.models.cohorts.equilibrium import per_recruit
from plimsoll.series import Array

SAMPLE_NAME = f"A {MADE_UP} stock.xlsx"
_YEARS, _AGES = range(1985, 2025), np.arange(1, 11)
_ABOUT = (
    "Results of an age-structured assessment, for Plimsoll",
    "Every number here is made up. Replace them with your own, and rename this file.",
    "Each sheet has a row for each year and a column for each age. Mark a plus group with +.",
    "",
    "Needed: natage (thousands), fatage, wstock (kg), maturity and natmort.",
    "wcatch: mean weights in the catch (kg). Without it the stock's are used.",
    "propf, propm: the shares of F and M before spawning. Without them, none.",
    "summary: the assessment's own SSB, its 95% interval and the catch (t), to check against.",
    "survey_...: a sheet for each survey's catch rates at age.",
    "surveytime: each survey's start and end, as fractions of the year.",
    "Delete the sheets that you cannot fill.",
)


def made_up_tables() -> dict[str, Array]:
    """[year, age] of a stock that was fished down and has partly recovered."""
    random, ones = np.random.default_rng(12), np.ones((len(_YEARS), 1))
    weight = 6 * (1 - np.exp(-0.25 * (_AGES + 0.3))) ** 3
    maturity, mortality = 1 / (1 + np.exp(-2 * (_AGES - 3.5))), 0.2 + 0.2 / _AGES**2
    level = np.interp(_YEARS, [1985, 2002, 2012, 2024], [0.08, 0.48, 0.2, 0.2])
    fishing = level[:, None] / (1 + np.exp(-2 * (_AGES - 3)))
    deaths = Deaths.under(mortality * ones, fishing, False)
    numbers = [20_000 * per_recruit(deaths.survival[:1].T, [1], True)[:, 0]]
    for survival in deaths.survival[:-1]:
        spawning = numbers[-1] @ (weight * maturity)
        numbers.append(aged((numbers[-1] * survival)[:, None], 1, True)[:, 0])
        numbers[-1][0] = 24_000 * spawning / (18_000 + spawning) * random.lognormal(-0.06, 0.35)
    seen = numbers * deaths.seen_at(0.2) / (1 + np.exp(-2 * (_AGES - 1.5))) / 100
    spawning, catch = numbers @ (weight * maturity), (numbers * deaths.exposure * fishing) @ weight
    return {
        "natage": np.array(numbers),
        "fatage": fishing,
        "wstock": weight * ones,
        "maturity": maturity * ones,
        "natmort": mortality * ones,
        "wcatch": weight * ones,
        "propf": 0 * fishing,
        "propm": 0 * fishing,
        "survey_spring": seen * random.lognormal(0, 0.18, ones.shape),
        "summary": np.transpose([spawning, spawning / 1.3, spawning * 1.3, catch]),
    }


@cache
def template_workbook() -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        # A fixed date, so that the sample always makes the same fishery.
        book.set_properties({"created": datetime(2026, 1, 1)})
        bold = book.add_format({"bold": True})
        about = book.add_worksheet("About")
        about.write_column(0, 0, _ABOUT)
        about.set_row(0, None, bold)
        ages = [*map(str, _AGES[:-1]), f"{_AGES[-1]}+"]
        for name, table in made_up_tables().items():
            sheet = book.add_worksheet(name)
            headings = ["SSB", "SSB_lo", "SSB_hi", "Catch"] if name == "summary" else ages
            sheet.write_row(0, 0, ["Year", *headings], bold)
            sheet.freeze_panes(1, 1)
            for row, (year, values) in enumerate(zip(_YEARS, table, strict=True), 1):
                sheet.write_row(row, 0, [year, *(float(f"{value:.6g}") for value in values)])
        book.add_worksheet("surveytime").write_column(0, 0, ["survey_spring", 0.15, 0.25])
    return content.getvalue()
