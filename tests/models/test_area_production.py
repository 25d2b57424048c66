import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import ConstantCatch, LobsterOmp2003, LobsterOmp2007, LobsterOmp2011
from plimsoll.evaluation.closed_loop import project
from plimsoll.models.dynamics import Quota
from tests.support.south_africa import AREAS, LOBSTER, futures_of, table

# The OMP-2007 paper's Table 5, its split of 2,200 t and its limited rights; OMP-2011's Table 3.
BIOMASS = dict(zip(AREAS, (708, 4857, 2090, 5199, 9200), strict=True))
COMMERCIAL = dict(zip(AREAS, (30, 230, 40, 590, 1310), strict=True))
NEARSHORE = dict(zip(AREAS, (30, 90, 40, 0, 400), strict=True))
RECREATIONAL = dict(zip(AREAS, (0.02, 0.125, 0.125, 0.04, 0.69), strict=True))


def scalar_area(futures, future, name, poaching):
    """One area in one future under 2,200 t: each season's closing stock and commercial catch."""
    ensemble = futures.ensemble
    model = ensemble.models[future // ensemble.replicates]
    stock = futures.fishery.worlds({})[model].stock
    area, rho = stock.areas[name], stock.recruitment_correlation
    level = math.sqrt(rho) * ensemble.normal("recruitment level")[0, future]
    level += math.sqrt(1 - rho) * ensemble.normal(f"recruitment level in {name}")[0, future]
    yearly = ensemble.normal(f"recruitment in {name}")[2006 - 1992 :, future]
    biomass, rows = BIOMASS[name], []
    for season, draw in enumerate(yearly, start=1):
        faster = (stock.final_growth - 3.53) * min(season / stock.years_to_final_growth, 1)
        luck = math.exp(area.recruitment_sigma * level + 0.3 * draw - 0.045)
        size = biomass / BIOMASS[name]
        gain = (
            luck * (area.production + area.production_per_mm * faster) * 1.1 * size / (0.1 + size)
        )
        wanted = COMMERCIAL[name] + (320 + poaching) * RECREATIONAL[name]
        taken = min(wanted, 0.9 * biomass)
        biomass += gain - taken
        rows.append((biomass, COMMERCIAL[name] * taken / wanted))
    return np.array(rows)


@pytest.mark.parametrize(("trial", "poaching"), [(None, 500), ("more_poaching", 1000)])
def test_each_area_balances_as_in_plain_arithmetic(trial, poaching):
    futures = futures_of(LOBSTER, trial=trial, years=20)
    run = project(futures, ConstantCatch(tac=2200))
    for future in range(futures.ensemble.size):
        total = 0
        for name in AREAS:
            biomass, catch = scalar_area(futures, future, name, poaching).T
            total += biomass
            offshore = catch * (1 - NEARSHORE[name] / COMMERCIAL[name])
            for part, expected in (
                ("biomass", biomass),
                ("catch", catch),
                ("catch_offshore", offshore),
            ):
                assert table(run, f"{part}_{name}")[:, future] == approx(expected, 1e-4, 0.01)
        assert run.recovery("biomass")[future] == approx(total[-1] / 22054, 1e-4)
    assert table(run, "catch").min() < 2000, "some area should have run short"
    assert project(futures, LobsterOmp2007()).monitoring.value("poaching", 2010) == 500, (
        "the rule is not told of more"
    )


def step_2011(quota, state=None, **assumptions):
    futures = futures_of(LOBSTER, first_year=2011, assumptions=assumptions)
    state = state or tuple(np.array([float(tonnes)]) for tonnes in BIOMASS.values())
    after, truth = futures.dynamics.step(state, 2011, quota.tac, quota)
    unfished, _ = futures.dynamics.step(state, 2011, np.zeros(1))
    removed = {area: (u - a)[0] for area, u, a in zip(AREAS, unfished, after, strict=True)}
    return removed, {name: values[0] for name, values in truth.items()}


def quota_of(low=()):
    split = {"offshore_a8": 900, "nearshore_a8": 300, "subsistence_a8": 100}
    split |= {"recreational_a8": 50, "offshore_a7": 400}
    allocations = {"sector": {}, "sector_area": {k: np.array([t]) for k, t in split.items()}}
    flags = {f"low_abundance_{area}": np.array([True]) for area in low}
    return Quota(np.array([1750.0]), allocations, flags)


def test_sectors_take_their_allocations_and_poachers_their_share():
    removed, truth = step_2011(quota_of())
    assert removed == approx({"a12": 10, "a34": 62.5, "a56": 62.5, "a7": 420, "a8": 1350 + 345})
    sectors = ("offshore", "nearshore", "subsistence", "recreational")
    assert [truth[f"catch_{sector}"] for sector in sectors] == approx([1300, 300, 100, 50])
    assert [truth[n] for n in ("catch", "other_catch", "catch_against_tac")] == approx(
        [1600, 150, 1750]
    )
    assert truth["harvest_rate"] == approx(2250 / 22054)


def test_suspension_stops_every_legal_sector_in_that_area_but_not_poaching():
    removed, truth = step_2011(quota_of(low=["a8"]))
    assert (removed["a8"], removed["a7"], truth["catch"]) == approx((345, 420, 400))
    assert (truth["other_catch"], truth["suspended"], truth["low_abundance_a7"]) == (0, 1, 0)
    assert (truth["suspended_a8"], truth["suspended_a7"]) == (1, 0)

    removed, truth = step_2011(quota_of(low=["a8"]), suspend_low_areas=False)
    assert (removed["a8"], truth["low_abundance"], truth["suspended"]) == approx((1695, 1, 0))
    assert truth["suspended_a8"] == 0


def test_when_an_area_runs_short_all_lose_alike():
    removed, truth = step_2011(quota_of(), state=tuple(np.full((5, 1), 1000.0)))
    assert removed["a8"] == approx(900)
    assert truth["catch_subsistence"] == approx(100 * 900 / 1695)


@pytest.mark.parametrize("rule", [LobsterOmp2003(), LobsterOmp2007(), LobsterOmp2011()])
def test_an_omps_tac_is_the_sum_of_the_legal_catches(rule):
    assumptions = {"suspend_low_areas": False}
    run = project(futures_of(LOBSTER, first_year=2011, years=2, assumptions=assumptions), rule)
    sectors = ("offshore", "nearshore", "subsistence", "recreational")
    assert sum(table(run, f"catch_{each}") for each in sectors) == approx(table(run, "tac"))
    assert sum(table(run, f"catch_{each}") for each in AREAS) == approx(table(run, "catch"))


def test_errors_are_clipped_around_the_level_of_the_last_five_values():
    futures = futures_of(LOBSTER, replicates=100)
    run = project(futures, ConstantCatch(tac=2200))
    level = np.exp(np.log([1.469, 1.73, 1.32, 1.246, 0.938]).mean())
    # The 2007 assessment's Area 8+ in those seasons, against 9,200 t in the last.
    level /= np.exp(np.log([13013, 12903, 11548, 10315, 9200]).mean()) / 9200
    expected = level * table(run, "abundance_a8") / 9200
    errors = (
        np.log(run.observed_index("trap_a8") / expected) / futures.world.indices["trap_a8"].sigma
    )
    assert (errors.min(), errors.max()) == approx((-2.0, 1.8), abs=0.002)
    # The normal distribution's tails beyond those bounds.
    assert np.isclose(errors, -2.0, atol=0.002).mean() == approx(0.0228, abs=0.01)
    assert np.isclose(errors, 1.8, atol=0.002).mean() == approx(0.0359, abs=0.01)


def test_a_composite_is_its_weighted_terms_and_missing_when_one_is():
    data = futures_of(LOBSTER).monitoring
    growth = 0.031 * 2.708 + 0.207 * 3.368 + 0.168 * 4.055 + 0.103 * 3.281 + 0.491 * 2.649
    assert data.value("beta", 2005) == approx(growth + 6.553)
    assert data.years("fims", 2001)[-2:] == [1998, 2000]


def test_a_share_of_a_suspended_areas_catch_moves_within_each_sector():
    removed, truth = step_2011(quota_of(low=["a8"]), moved_when_suspended=0.5)
    # Only the offshore sector has another area: Area 7 takes half of its 900 t.
    assert (removed["a8"], removed["a7"], truth["catch"]) == approx((345, 420 + 450, 850))
    _, truth = step_2011(quota_of(low=["a7", "a8"]), moved_when_suspended=1)
    assert truth["catch"] == 0
