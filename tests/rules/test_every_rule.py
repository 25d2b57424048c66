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
    IndexTrend(data_lag=2, interval=2, max_increase=0.1, min_change=0.02),
    *(
        RULES[kind](**settings, **limits)
        for limits in ({}, LIMITS)
        for kind, settings in {
            "ices-rb": {},
            "ices-rfb": {"length_series": "pre0", "first_capture": 0.5, "asymptotic_length": 2},
            "ices-chr": {"harvest_rate": 900, "index_years": 2},
            "two-over-three": {"buffer": True},
            "hockey-stick": {"harvest_rate": 0.5, "status_trigger": 1.2, "p_star": 0.4},
            "index-target": {"reference_from": 2008, "reference_to": 2015},
            "plateau": {"plateau": 600, "plateau_from": 0.8, "plateau_to": 1.1},
            "index-steps": {"base_tac": 600, "reference_index": 1},
            "formula": {"formula": "tac = MEAN(catch, 5) * (1 + TREND(pre1, 5)) * FIRST(pre0)"},
        }.items()
    ),
]
LEVELS = {"catch": 600, "tac": 600, "pre1": 1, "pre0": 1, "cpue_tvh": 1, "cpue_tib": 1}
LEVELS |= {"estimated_status": 1, "estimated_biomass": 1000}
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


def test_the_examples_cover_every_general_kind():
    general = {kind for kind, rule in RULES.items() if "interval" in rule.model_fields}
    assert {rule.kind for rule in EXAMPLES} == general


@each_rule
def test_one_replicate_alone_gets_what_it_gets_in_a_batch(rule):
    alone = [tac_2020(rule, replicates=slice(n, n + 1))[0] for n in range(12)]
    np.testing.assert_allclose(alone, tac_2020(rule)[:12], rtol=1e-10, equal_nan=False)


@each_rule
def test_the_advised_year_and_later_ones_are_never_read(rule):
    np.testing.assert_array_equal(tac_2020(rule, until=2024), tac_2020(rule))


@each_rule
def test_a_rule_reads_only_the_series_that_it_lists(rule):
    listed = {each.id for each in rule.inputs()}
    np.testing.assert_array_equal(tac_2020(rule, series=listed), tac_2020(rule))
