"""Every form against the recorded answers of R's lm and lme4. See reference_fits.R."""

import csv
from pathlib import Path

import pytest

from tests.support.indices import left_out, prepare
from tests.support.simulated_records import as_csv

CASES = {
    "basic": ("", {}),
    "main-effects": ("area subarea gear", {}),
    "glm": ("", {"form": "glm"}),
    "glm-gear": ("gear", {"form": "glm", "residual_limit": 1}),
    "glm-by-area": ("area", {"form": "glm-by-area", "area_sizes": {"5": 561, "6": 834}}),
    "glmm-gear": ("gear", {"form": "glmm"}),
    "glmm-subarea": ("subarea", {"form": "glmm"}),
    "glmm-no-refit": ("subarea gear", {"form": "glmm", "residual_limit": 0}),
}


def lines_of(name):
    return Path(__file__).with_name(name).read_text().splitlines()[1:]


@pytest.mark.parametrize("case", CASES)
def test_the_index_its_errors_and_the_exclusions_are_those_of_r(case):
    r = {}
    for name, quantity, key, value in csv.reader(lines_of("reference-fits.csv")):
        if name == case:
            r.setdefault(quantity, {})[int(key) if key.isdecimal() else key] = float(value)
    extra, options = CASES[case]
    headings = f"season month catch effort {extra}"
    logbook = csv.DictReader(lines_of("simulated-logbook.csv"))
    rows = [[row[name] for name in headings.split()] for row in logbook]

    result = prepare("cpue", as_csv(headings, rows), core_months=[12, 1, 2], **options)

    tolerance = 1e-4 if "glmm" in case else 1e-7
    assert result.records_used == r["records"]["used"]
    assert left_out(result).get("In a cell of 5 records or fewer", 0) == r["records"]["small"]
    assert result.index == pytest.approx(r["index"], rel=tolerance)
    assert result.se == pytest.approx(r["se"], rel=tolerance)
    estimates = {name: value for name, value in result.estimates.items() if name != "r_squared"}
    assert estimates == pytest.approx(r["estimates"], abs=tolerance)


@pytest.mark.parametrize("form", ["main-effects", "delta-lognormal"])
def test_the_vessel_effect_and_the_delta_lognormal_are_those_of_r(form):
    r = [row for row in csv.reader(lines_of("reference-delta-fits.csv")) if row[0] == form]
    rows = [
        [
            row["season"],
            row["month"],
            row["vessel"],
            row["catch"] if float(row["catch"]) >= 30 else 0,
            row["effort"],
        ]
        for row in csv.DictReader(lines_of("simulated-logbook.csv"))
    ]

    result = prepare(
        "cpue",
        as_csv("season month vessel catch effort", rows),
        form=form,
        vessel_effect=True,
        core_months=[12, 1, 2],
    )

    assert result.index == pytest.approx({int(row[1]): float(row[2]) for row in r}, rel=1e-5)
    assert result.se == pytest.approx({int(row[1]): float(row[3]) for row in r}, rel=1e-4)
