"""What holds for every South African rule, whatever the data."""

import math
from contextlib import suppress

import numpy as np
import pytest

import plimsoll
from plimsoll.rules.trace import Trace
from plimsoll.rules.variation import changed, side_by_side
from plimsoll.series import Monitoring
from tests.rules.south_africa import advise, history

pytestmark = pytest.mark.filterwarnings("error")
YEAR, COUNT = 2016, 60
RULES = [
    plimsoll.HakeOmp2010(),
    plimsoll.LobsterOmp2003(),
    plimsoll.LobsterOmp2007(),
    plimsoll.LobsterIndexLevel(),
    plimsoll.LobsterIndexSlope(source="combined"),
    plimsoll.LobsterOmp2011(),
]
each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.kind)


def batch(rule, replicates=slice(None), rescale=False, until=YEAR):
    """One past until 2009, then futures that differ widely and have their own gaps."""
    random, data = np.random.default_rng(3), Monitoring()
    trend, size = random.normal(0, 0.15, COUNT), random.lognormal(-0.3, 0.9, COUNT)
    past = history(rule, YEAR + 2)
    for number, each in enumerate(rule.inputs()):
        for year, value in past[each.id].items():
            values, gaps = np.array([value]), random.random(COUNT) < 0.15
            noise = random.lognormal(0, 0.5 if each.kind == "index" else 0.1, COUNT)
            if year > 2009 and each.kind in ("index", "growth"):
                drift = np.exp(trend * (year - 2009)) if each.kind == "index" else 1
                values = np.where(gaps, np.nan, value * drift * noise)[replicates]
            elif year > 2009 and each.kind == "tonnes":
                values = (value * noise * (1 if each.id == "catch" else size))[replicates]
            if rescale and each.kind == "index":
                values = values * 10.0 ** (number % 7 - 3)
            if year < until and not np.isnan(values).all():
                data.record(each.id, year, values)
    return data


def results(rule, data, shape=(COUNT,)):
    advice = rule.advise(data, YEAR, Trace())
    parts = {(by, name): t for by, split in advice.allocations.items() for name, t in split.items()}
    named = {"tac": advice.tac, "formula": advice.unconstrained_tac}
    named |= parts | dict(advice.carry) | dict(advice.values) | dict(advice.flags)
    return {name: np.broadcast_to(values, shape).astype(float) for name, values in named.items()}


def assert_same(found, expected, row=...):
    for name, values in expected.items():
        # The fit stops within a tolerance of its minimum.
        np.testing.assert_allclose(
            found[name], values[row], rtol=1e-5, atol=1e-8, equal_nan=False, err_msg=str(name)
        )


@each_rule
def test_no_allocation_is_negative_and_each_split_sums_to_the_tac(rule):
    advice = rule.advise(batch(rule), YEAR, Trace())
    assert advice.allocations
    for split in advice.allocations.values():
        assert all((tonnes >= 0).all() for tonnes in split.values())
        np.testing.assert_allclose(sum(split.values()), advice.tac, rtol=1e-12, equal_nan=False)


@each_rule
def test_the_limits_on_change_hold(rule):
    data = batch(rule)
    advice = rule.advise(data, YEAR, Trace())
    now, last, floor = advice.tac, data.value("tac", YEAR - 1), 0
    if rule.kind == "lobster-omp-2011":
        # Only the offshore limit is final (equation 24).
        now, last = advice.carry["tac_offshore"], data.value("tac_offshore", YEAR - 1)
    elif hasattr(rule, "transfer"):
        floor = 560 + 320
    cut = advice.values.get("max_decrease", 0.1)
    assert np.all(cut <= getattr(rule, "max_decrease_when_low", 0.1) + 1e-12)
    assert np.all(now >= np.maximum(last * (1 - cut), floor) - 1e-6)
    assert np.all(now <= np.maximum(last * 1.1, floor) + 1e-6)


@each_rule
def test_the_units_of_an_index_change_nothing(rule):
    assert_same(results(rule, batch(rule, rescale=True)), results(rule, batch(rule)))


@each_rule
def test_the_advised_season_and_later_ones_are_never_read(rule):
    assert_same(results(rule, batch(rule, until=YEAR + 2)), results(rule, batch(rule)))


@each_rule
def test_one_replicate_alone_gets_its_row_of_the_batch(rule):
    together = results(rule, batch(rule))
    for n in range(6):
        row = slice(n, n + 1)
        assert_same(results(rule, batch(rule, row), shape=(1,)), together, row)


@each_rule
def test_rules_side_by_side_get_what_each_gets_alone(rule):
    def varied(factor):
        changes = {name: v * factor for name, v in rule if isinstance(v, float)}
        for name, weights in rule:
            if isinstance(weights, dict):
                changes[name] = weights | {next(iter(weights)): 10 * (factor - 0.9)}
        return changed(rule, changes)

    rules, data = [varied(factor) for factor in (0.9, 1.0, 1.1)], batch(rule)
    together = results(side_by_side(rules), data, shape=(3, COUNT))
    for n, each in enumerate(rules):
        assert_same(results(each, data), together, n)


def awkward(kind, values):
    """Other versions of one series."""
    small, large = {"index": (1e-12, 1e15), "growth": (0.01, 100)}.get(kind, (5e-324, 1e8))
    yield from ({y: v for y, v in values.items() if y >= first} for first in (1995, 2009, YEAR - 1))
    yield from ({y: v for y, v in values.items() if y <= last} for last in (1990, 1993, 2007))
    for extreme in (0, small, large):
        yield values | {YEAR - 2: extreme, YEAR - 1: extreme}
    yield {y: small if y < 2010 else large for y in values}
    yield {y: small if y % 2 else large for y in values}


def assert_sound(rule, year, data):
    with suppress(plimsoll.InputError):
        advice = advise(rule, year, data)
        tacs = [advice.tac, *(row.tac for row in advice.what_if if row.error is None)]
        assert all(0 <= tac < math.inf for tac in tacs)
        assert all(value is None or math.isfinite(value) for value in advice.values.values())
        for split in advice.allocations.values():
            assert sum(split.values()) == pytest.approx(advice.tac)


@each_rule
def test_awkward_data_give_a_finite_tac_or_a_refusal(rule):
    data = history(rule, YEAR)
    indices = [each for each in rule.inputs() if each.kind == "index"]
    # Without latest values there are few what-if rows to work out, which keeps this quick.
    for each in indices:
        del data[each.id][YEAR - each.lag]
    growth = [each for each in rule.inputs() if each.kind == "growth"][:1]
    tonnes = [e for e in rule.inputs() if e.id in ("tac", "tac_nearshore", "catch", "catch_cap")]
    for each in (indices[0], *growth, *tonnes):
        for values in awkward(each.kind, data[each.id]):
            assert_sound(rule, YEAR, data | {each.id: values})


@each_rule
@pytest.mark.parametrize("year", [1800, 1996, 2003, 2011, 2200])
def test_any_season_gives_a_finite_tac_or_a_refusal(rule, year):
    data = history(rule, year)
    for each in [each for each in rule.inputs() if each.kind == "index"][1:]:
        data[each.id].pop(year - 1, None)
    assert_sound(rule, year, data)


@each_rule
def test_a_last_tac_of_zero_is_pointed_out(rule):
    data = history(rule, YEAR)
    data["tac"][YEAR - 1] = 0
    trace = Trace()
    rule.advise(Monitoring.from_values(data), YEAR, trace)
    assert "Last season's TAC is zero, so the limit allows no rise." in trace.warnings
