"""The settings that the papers vary, against values worked by hand."""

from math import exp

import pytest

from plimsoll import IndexTrend, LobsterIndexLevel, LobsterOmp2007
from tests.rules.south_africa import advise, history

YEAR = 2010


@pytest.mark.parametrize(
    ("settings", "response"),
    [
        ({"growth_form": "power"}, lambda x: x),
        ({"growth_form": "power", "growth_power": 2.5}, lambda x: x**2.5),
        (
            {"growth_gain": 0.3, "growth_centre": 0.9, "growth_width": 0.2},
            lambda x: 1.3 / (1 + 0.3 * exp(-(x - 0.9) / 0.2)),
        ),
    ],
)
def test_the_response_to_growth_can_be_changed(settings, response):
    rule = LobsterOmp2007(**settings)
    data = history(rule, YEAR)
    for name in ("growth_a34", "growth_a7", "growth_a8"):
        data[name] = {year: 3.2 if year >= YEAR - 5 else 4 for year in data[name]}
    values = advise(rule, YEAR, data).values
    assert values["relative_growth"] == pytest.approx(0.8)
    assert values["growth_response"] == pytest.approx(response(0.8))


def level_indices(rule):
    data = history(rule, YEAR)
    gears = ("trap", "hoop", "fims")
    return data | {n: dict.fromkeys(data[n], 1.0) for n in data if n.startswith(gears)}


@pytest.mark.parametrize(("cap", "counted"), [(2, 2), (4, 4), (None, 27)])
def test_the_input_cap_limits_a_spike(cap, counted):
    rule = LobsterIndexLevel(input_cap=cap, weights={"trap": 1})
    data = level_indices(rule)
    data["trap_a7"][YEAR - 1] = data["trap_a8"][YEAR - 1] = 27
    assert advise(rule, YEAR, data).values["level"] == pytest.approx(counted ** (1 / 3))


def test_the_split_sees_only_the_seasons_in_its_window():
    def area_7(window):
        rule = LobsterIndexLevel(split_window=window)
        data = level_indices(rule)
        for name in ("trap_a7", "fims_a7"):
            data[name] = {year: 1.5 if year >= YEAR - 4 else 1 for year in data[name]}
        carry = advise(rule, YEAR, data).carry
        return carry["commercial_base_a7"] / carry["commercial_base_a8"]

    # ln 1.5 × 6 / 28 is the slope of a step that four of seven seasons have taken.
    assert area_7(7) / area_7(4) == pytest.approx(1 + 0.405465 * 6 / 28)


def test_an_unscaled_slope_is_in_the_units_of_the_index():
    rule = IndexTrend(weights={"pre1": 1}, log=False, scaled=False, reference_catch=700)
    data = {"pre1": {2009: 9, 2010: 2, 2011: 2.1, 2012: 2.2, 2013: 2.3, 2014: 2.4}}
    assert advise(rule, 2015, data).tac == pytest.approx(770)
