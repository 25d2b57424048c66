"""What the closed loop relies on, for every kind of rule."""

import numpy as np
import pytest

from plimsoll import ConstantCatch, IndexRatio, IndexTrend, SplitTrend
from plimsoll.rules.registry import RULES
from plimsoll.rules.trace import Trace
from plimsoll.series import Monitoring

LIMITS = {"max_change": 0.3, "min_tac": 300, "max_tac": 900, "trigger": 1.0, "limit": 0.5}
EXAMPLES = [
    ConstantCatch(tac=700, **LIMITS),
    IndexRatio(weights={"pre1": 2, "pre0": 1}, missing_data_discount=0.1, **LIMITS),
    IndexRatio(baseline_end=2025),
    IndexTrend(),
    IndexTrend(log=False, skip_closed_years=True, missing_data_discount=0.1, **LIMITS),
    SplitTrend(),
    SplitTrend(log=False, missing_data_discount=0.1, **LIMITS),
]
LEVELS = {"catch": 600, "tac": 600, "pre1": 1, "pre0": 1, "cpue_tvh": 1, "cpue_tib": 1}
each_rule = pytest.mark.parametrize("rule", EXAMPLES, ids=lambda rule: rule.kind)


def tac_2020(rule, *, until=2020, replicates=slice(None), series=LEVELS):
    """Advice from thirty ragged replicates, or from a part of them."""
    random, data = np.random.default_rng(5), Monitoring()
    for name, level in LEVELS.items():
        for year in range(2008, 2024):
            values = level * random.lognormal(0, 0.4, 30)
            values[random.random(30) < 0.3] = 0 if level == 600 else np.nan
            if year < until and name in series and not np.isnan(values[replicates]).all():
                data.record(name, year, values[replicates])
    return rule.advise(data, 2020, Trace()).tac


def test_the_examples_cover_the_four_general_kinds():
    assert len({RULES[rule.kind] for rule in EXAMPLES}) == 4


@each_rule
def test_one_replicate_alone_gets_what_it_gets_in_a_batch(rule):
    alone = [tac_2020(rule, replicates=slice(n, n + 1))[0] for n in range(12)]
    np.testing.assert_allclose(alone, tac_2020(rule)[:12], rtol=1e-10, equal_nan=False)


@each_rule
def test_the_advised_year_and_later_ones_are_never_read(rule):
    np.testing.assert_array_equal(tac_2020(rule, until=2024), tac_2020(rule))


@each_rule
def test_a_rule_reads_only_the_series_that_it_says_it_needs(rule):
    np.testing.assert_array_equal(tac_2020(rule, series=rule.needs()), tac_2020(rule))
