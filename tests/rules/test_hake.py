"""Hake OMP-2010 against Appendix A in plain arithmetic."""

from math import log
from statistics import linear_regression, mean

import pytest

from plimsoll import HakeOmp2010, InputError
from tests.rules.south_africa import advise, history

RULE = HakeOmp2010()
# Weights, old gear, θ, a, b and c.
SPECIES = {
    "para": ((1, 0.75, 0.5, 0.25), 0.95, 1.67, 104_500, 60_000, 180_000),
    "cap": ((1, 0.75, 0.5, 1), 0.8, 1.5, 40_000, 20_000, 20_000),
}
# The trend term's weight, and the target slope of M. paradoxus.
SCHEDULE = {2014: (0.75, 0.0075), 2017: (0.5, 0.00375), 2020: (0.5, 0)}


def by_hand(data, year):
    """Each species' intended catch, and the largest cut."""
    (w, target), catches, js = SCHEDULE[year], {}, []
    for species, (weights, old, theta, a, b, c) in SPECIES.items():
        slopes, levels = [], []
        names = ("wc_cpue", "sc_cpue", "wc_survey", "sc_survey")
        for name, weight in zip(names, weights, strict=True):
            index, end, base = data[f"{name}_{species}"], year - 2, (2006, 2007, 2008)
            if "survey" in name:
                flags, end, base = data[f"{name[:2]}_old_gear"], year - 1, (2007, 2008, 2009)
                index = {y: value * old if flags[y] else value for y, value in index.items()}
            if len(six := [y for y in index if end - 5 <= y <= end]) > 1:
                slopes.append((weight, linear_regression(six, [log(index[y]) for y in six]).slope))
            if three := [index[y] for y in six if y >= end - 2]:
                levels.append((weight, mean(three) / theta / mean(index[y] for y in base)))
        s, j = (sum(k * x for k, x in e) / sum(k for k, _ in e) for e in (slopes, levels))
        last = data["tac"][year - 1] * data[f"catch_{species}"][year - 2] / 130_000
        by_trend = last * (1 + (1.25 if s >= 0 else 1.5) * (s - target * (species == "para")))
        by_level = a + b * (j - 1) - (c * (j - 0.75) ** 2 if j < 0.75 else 0)
        catches[species] = w * by_trend + (1 - w) * by_level
        js.append(j)
    return catches, min(max(0.05 + 0.75 - mean(js), 0.05), 0.25)


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("year", SCHEDULE)
@pytest.mark.parametrize(
    ("trend", "cuts"), [(-0.12, (0.25, 0.25)), (0, (0.06, 0.24)), (0.12, (0.05, 0.05))]
)
def test_the_tac_and_its_species(year, trend, cuts, gaps):
    data = history(RULE, year, trend=trend, noise=0.05)
    data["catch_para"][year - 1] = 1  # Not yet known, so not to be read.
    if gaps:
        del data["wc_survey_para"][year - 1], data["wc_cpue_cap"][year - 3]
        data["sc_survey_cap"] = {y: v for y, v in data["sc_survey_cap"].items() if y < 2010}
    catches, cut = by_hand(data, year)
    total = sum(catches.values())
    tac = min(max(total, 130_000 * (1 - cut)), 143_000)
    advice = advise(RULE, year, data)
    assert cuts[0] <= cut <= cuts[1]
    found = advice.unconstrained_tac, advice.values["max_decrease"], advice.tac
    assert found == pytest.approx((total, cut, tac))
    shares = {species: tac * catch / total for species, catch in catches.items()}
    assert advice.allocations["species"] == pytest.approx(shares)


@pytest.mark.parametrize(
    ("missing", "review"),
    [
        ({}, False),
        ({"wc_survey_para": [2016], "wc_survey_cap": [2016]}, False),
        ({"wc_survey_para": [2016], "wc_survey_cap": [2016], "sc_survey_cap": [2016]}, True),
        ({"wc_survey_para": [2012, 2014, 2015], "sc_survey_cap": [2013]}, False),
        ({"wc_survey_para": [2012, 2014], "sc_survey_cap": [2011, 2013]}, True),
        ({"wc_survey_para": [2012, 2014], "sc_survey_cap": [2010, 2013]}, False),
    ],
)
def test_the_call_for_an_immediate_review(missing, review):
    data = history(RULE, 2017)
    for name, years in missing.items():
        data[name] = {y: value for y, value in data[name].items() if y not in years}
    advice = advise(RULE, 2017, data)
    assert advice.flags["review"] is review
    assert any("immediate review" in warning for warning in advice.warnings) is review


def test_no_tac_is_set_before_the_base_years_are_known():
    with pytest.raises(InputError, match="only from 2010"):
        advise(RULE, 2009, history(RULE, 2009))
