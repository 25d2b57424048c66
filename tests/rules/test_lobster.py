"""The lobster procedures against a second implementation, and some cases worked by hand."""

from statistics import mean

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import (
    InputError,
    LobsterIndexLevel,
    LobsterIndexSlope,
    LobsterOmp2003,
    LobsterOmp2007,
    LobsterOmp2011,
)
from tests.rules import scalar_lobster as scalar
from tests.rules.south_africa import advise, history


def ragged(rule, year, **shape):
    """A history with a spike, a collapse, gaps of one and two seasons, and a missing latest."""
    data = history(rule, year, **shape)
    data["fims_a34"][year - 2] *= 12
    data["fims_a7"][year - 3] /= 12
    data["hoop_a8"][year - 5] *= 9
    del data["fims_a34"][year - 1], data["trap_a8"][year - 2]
    del data["hoop_a34"][year - 3], data["hoop_a34"][year - 4]
    return data


def offshore_of(advice):
    parts = advice.allocations["sector_area"].items()
    return {name.removeprefix("offshore_"): t for name, t in parts if name.startswith("offshore")}


def test_omp_2003_repeats_a_missing_value_and_uses_arithmetic_means():
    rule = LobsterOmp2003(max_change=1)
    data = history(rule, 2008, trend=0.1)
    del data["fims"][2007], data["cpue"][2000]
    advice = advise(rule, 2008, data)

    data["fims"][2007], data["cpue"][2000] = data["fims"][2006], data["cpue"][1999]
    cpue, fims, beta = (
        np.array([data[name][y] for y in range(1992, 2008)]) for name in ("cpue", "fims", "beta")
    )
    cpue[0] = np.nan
    ratio = scalar.scipy_fit(np.log([cpue, fims]), beta - 9.332, 3100, 4000)[-1]
    level = (mean(cpue[-3:]) / mean(cpue[1:4])) ** 0.25 * (mean(fims[-3:]) / mean(fims[:4])) ** 0.75
    expected = 1200 + 460 * (1 + mean(beta[-3:]) - 10.083) * ratio * level**2
    assert advice.tac == approx(expected, rel=1e-4)
    assert (
        "Survey (FIMS) lacks its latest season, so its 2006 value is repeated." in advice.warnings
    )


@pytest.mark.parametrize(
    ("year", "window", "alpha", "growth", "cuts"),
    [
        (2007, 5, 2750, 3.6, (0.1, 0.1)),
        (2008, 3, 3900, 2.6, (0.1, 0.1)),
        (2009, 3, 3900, 2.6, (0.2, 0.2)),
        (2012, 5, 3400, 3.25, (0.12, 0.18)),
        (2012, 5, 4350, 4.0, (0.1, 0.1)),
    ],
)
def test_omp_2007(year, window, alpha, growth, cuts):
    rule = LobsterOmp2007(alpha=alpha, growth_window=window)
    data = ragged(rule, year, growth=growth)
    indicated, cut = scalar.formula_2007(data, year, alpha, window)
    tac, offshore = scalar.seven_steps(data, year, indicated, cut)
    advice = advise(rule, year, data)
    assert cuts[0] <= cut <= cuts[1]
    assert advice.values["max_decrease"] == approx(cut)
    assert advice.values["indicated"] == approx(indicated, rel=1e-3)
    assert advice.tac == approx(tac, rel=1e-3)
    assert offshore_of(advice) == approx(offshore, rel=1e-3)


@pytest.mark.parametrize(
    ("last", "split"),
    [(2400, (250, 500, 1260)), (2400, (20, 500, 1500)), (1200, (100, 900, 300)), (900, (1, 1, 1))],
    ids=["ordinary", "area 3+4 short", "area 8+ short", "floors only"],
)
def test_rule_c_with_the_floors_and_the_transfer(last, split):
    rule = LobsterIndexLevel(alpha=last * 0.6 if last < 1000 else 2550)
    data = ragged(rule, 2012)
    data["tac"][2011] = last
    for area, tonnes in zip(scalar.MAIN, split, strict=True):
        data[f"commercial_base_{area}"][2011] = tonnes
    trap, hoop, fims = scalar.indices_2007(data, 2012).level.values()
    indicated = rule.alpha * (trap**0.4 * hoop**0.4 * fims**0.2) ** 0.5
    tac, offshore = scalar.seven_steps(data, 2012, indicated)
    advice = advise(rule, 2012, data)
    assert (advice.values["indicated"], advice.tac) == approx((indicated, tac))
    assert offshore_of(advice) == approx(offshore, abs=1e-6)
    assert advice.allocations["sector"]["nearshore"] == 560
    assert (advice.tac == 880) == (last == 900)


@pytest.mark.parametrize("trend", [-0.4, 0.03])
@pytest.mark.parametrize(("source", "t"), [("trap", 0.014), ("fims", -0.038), ("combined", -0.04)])
def test_rules_d_to_f(source, t, trend):
    rule = LobsterIndexSlope(source=source)
    data = ragged(rule, 2013, trend=trend)
    gears = scalar.indices_2007(data, 2013).gear
    trends = {gear: scalar.trend(index, range(2000, 2013)) for gear, index in gears.items()}
    together = scalar.held(scalar.by_precision(trends.values()), -0.1, 0.1)
    slope = together if source == "combined" else trends[source][0]
    tac, offshore = scalar.seven_steps(data, 2013, 2400 * (1 + t + slope))
    advice = advise(rule, 2013, data)
    assert (advice.values["slope"], advice.tac) == approx((slope, tac))
    assert offshore_of(advice) == approx(offshore)


def test_a_gear_that_stopped_before_2000_is_not_taken_for_a_flat_trend():
    rule = LobsterIndexSlope(source="combined")
    data = history(rule, 2013, trend=-0.2)
    for name in ("trap_a7", "trap_a8"):
        data[name] = {y: value for y, value in data[name].items() if y < 2000}
    with pytest.raises(InputError, match="Trap catch rate needs three seasons from 2000"):
        advise(rule, 2013, data)


@pytest.mark.parametrize(
    ("year", "trend", "growth", "scale", "cuts"),
    [
        (2012, 0, 3.7, 1, (0.1, 0.1)),
        (2013, -0.04, 3.0, 1, (0.11, 0.29)),
        (2014, -0.15, 3.3, 1, (0.3, 0.3)),
        (2019, 0.08, 4.5, 1, (0.1, 0.1)),
        (2016, 0.15, 5.5, 2.4, (0.1, 0.1)),
    ],
    ids=["steady", "sliding cut", "deepest cut", "rising", "sector maxima"],
)
def test_omp_2011(year, trend, growth, scale, cuts):
    rule = LobsterOmp2011()
    data = ragged(rule, year, trend=trend, growth=growth, noise=0.1)
    del data["growth_a8"][year - 2], data["growth_a7"][year - 1]
    for name in (name for name in data if name.startswith("tac")):
        data[name][year - 1] *= scale
    sectors, base, offshore, values = scalar.omp_2011(data, year)
    advice = advise(rule, year, data)
    assert cuts[0] <= values["max_decrease"] <= cuts[1]
    assert {name: advice.values[name] for name in values} == approx(values)
    assert advice.allocations["sector"] == approx(sectors)
    assert advice.tac == approx(sum(sectors.values()))
    assert offshore_of(advice) == approx(offshore)
    assert {area: advice.carry[f"offshore_base_{area}"] for area in base} == approx(base)
    for area, threshold in zip(scalar.AREAS, (0.7, 0.85, 0.7, 0.8, 0.7), strict=True):
        assert advice.flags[f"low_abundance_{area}"] == (values[f"j_{area}"] < threshold)
    assert any(advice.flags.values()) or trend > -0.1
    if scale > 1:
        assert list(sectors.values())[:3] == [400, 600, 800]


def test_sectors_outside_their_bands_return_to_the_baseline():
    """Flat indices and low growth give 2,300 × 0.8 = 1,840 t, which is within 10% of 1,900 t."""
    rule = LobsterOmp2011(growth_tonnes=0)
    data = history(rule, 2015, noise=0)
    last = {"": 1900, "_offshore": 1190, "_nearshore": 460, "_subsistence": 140}
    for name, tonnes in (last | {"_recreational": 110}).items():
        data[f"tac{name}"][2014] = tonnes
    assert advise(rule, 2015, data).allocations["sector"] == approx(
        {"offshore": 1127.92, "nearshore": 362.48, "subsistence": 202.4, "recreational": 147.2}
    )


def test_a_missing_season_repeats_the_capped_value_and_not_the_spike():
    rule = LobsterOmp2011()
    data = history(rule, 2015, noise=0)
    data["hoop_a12"] = dict.fromkeys(range(2000, 2013), 1.0) | {2013: 50}
    assert advise(rule, 2015, data).values["j_a12"] == approx((1 * 3 * 3) ** (1 / 3))


def test_a_base_level_is_never_made_only_of_filled_in_values():
    rule = LobsterOmp2011()
    data = history(rule, 2015)
    data["trap_a8"] = {2003: 1.0, 2014: 0.2}
    with pytest.raises(InputError, match="trap_a8 in at least one of its base seasons"):
        advise(rule, 2015, data)


def test_sectors_that_do_not_add_up_to_the_last_tac_are_pointed_out():
    rule, warning = LobsterOmp2011(), "do not add up"
    data = history(rule, 2015)
    assert warning not in str(advise(rule, 2015, data).warnings)
    data["tac_offshore"][2014] = 150
    assert warning in str(advise(rule, 2015, data).warnings)
