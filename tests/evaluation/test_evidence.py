from functools import cache

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import HakeOmp2010, IndexTrend, InputError, LobsterIndexLevel
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.evidence import weigh_evidence
from tests.support.south_africa import HAKE, LOBSTER, futures_of

TORRES = "torres-lobster"
RULES = {LOBSTER: LobsterIndexLevel(), HAKE: HakeOmp2010(), TORRES: IndexTrend()}
INDEX = {LOBSTER: "trap_a8", HAKE: "wc_cpue_para", TORRES: "pre1"}


@cache
def run_of(fishery, seed=1):
    return project(futures_of(fishery, 100, years=5, seed=seed), RULES[fishery])


@cache
def histories(fishery):
    """Every index, past and projected, on a seed that the predicted ranges have not seen."""
    run = run_of(fishery, seed=2)
    futures, tables = run.futures, {}
    for name, observer in futures.observers.items():
        parts = (
            observer.table(futures.past, futures.ensemble.history_years),
            run.observed_index(name),
        )
        tables[name] = np.vstack(
            [np.broadcast_to(p, (len(p), len(futures.weights))) for p in parts]
        )
    return futures.ensemble.years, tables


def data_of(fishery, future):
    years, tables = histories(fishery)
    return {
        name: {y: v for y, v in zip(years, table[:, future].tolist(), strict=True) if v == v}
        for name, table in tables.items()
    }


@pytest.mark.parametrize("fishery", RULES)
def test_an_ordinary_future_is_flagged_a_tenth_of_the_time_and_luck_is_calibrated(fishery):
    run = run_of(fishery)
    # Evenly through the probability, so that each model appears as often as its weight says.
    chosen = np.searchsorted(np.cumsum(run.futures.weights), (np.arange(80) + 0.5) / 80)
    found = [weigh_evidence(run, data_of(fishery, future), 0.9) for future in chosen]
    assert np.mean([each.flagged / each.checked for each in found]) == approx(0.1, abs=0.03)
    assert found[0].expected_flags == approx(0.1 * found[0].checked, rel=0.1)
    # Counts are whole numbers, so a chance of p or less turns up somewhat less often than p.
    chances = np.array([each.chance.p for each in found])
    assert (chances <= 0.1).mean() <= 0.2
    assert 0.25 <= (chances <= 0.5).mean() <= 0.65


@pytest.mark.parametrize("fishery", RULES)
def test_an_indexs_units_change_nothing(fishery):
    name, data = INDEX[fishery], data_of(fishery, 7)
    rescaled = data | {name: {year: 1234 * value for year, value in data[name].items()}}
    one, other = (weigh_evidence(run_of(fishery), each, 0.6) for each in (data, rescaled))
    assert (one.flagged, one.chance) == (other.flagged, other.chance)
    one, other = (next(s for s in each.series if s.id == name) for each in (one, other))
    assert [(c.outside, c.percentile) for c in one.checks] == [
        (c.outside, c.percentile) for c in other.checks
    ]
    assert other.low == approx([1234 * value for value in one.low])


@pytest.mark.parametrize("fishery", RULES)
def test_a_collapse_is_flagged_and_is_not_luck(fishery):
    run, name = run_of(fishery), INDEX[fishery]
    values = {y: v / 20 if y in run.years else v for y, v in data_of(fishery, 7)[name].items()}
    found = weigh_evidence(run, {name: values}, 0.9)
    assert [check.outside for check in found.series[0].checks] == ["below"] * 5
    assert found.chance.p < 0.05


def test_growth_is_not_rescaled_and_an_exact_catch_says_so():
    data = {"growth_a7": {2005: 1.0, 2006: 1.0}, "catch": {2006: 2000.0}}
    growth, catch = weigh_evidence(run_of(LOBSTER), data, 0.9).series
    assert growth.median[0] == approx(3.6, abs=0.15)
    assert (growth.checks[0].outside, growth.checks[0].percentile) == ("below", 0)
    assert "caught each TAC exactly" in catch.scaling


def test_a_generated_index_needs_a_common_year():
    with pytest.raises(InputError, match="at least one of these earlier years: 2004"):
        weigh_evidence(run_of(HAKE), {"wc_cpue_para": {2012: 3.0}}, 0.9)
    found = weigh_evidence(run_of(LOBSTER), {"trap_a8": {2006: 1.3, 2030: 1}, "x": {}}, 0.9)
    assert "published scale" in found.series[0].scaling
    assert (found.checked, found.flagged, found.chance.p, len(found.unused)) == (1, 0, approx(1), 2)
