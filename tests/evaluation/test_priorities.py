"""Rankings, weights on the operating models, and the Kobe plot."""

import numpy as np
import pytest

import plimsoll
from tests.support.specs import constant, spec_of


@pytest.mark.parametrize(("catch", "order"), [(9, ["B", "A"]), (0.1, ["A", "B"])])
def test_priorities_turn_the_order_round(catch, order):
    priorities = {"mean_catch": catch, "final_depletion": 1}
    ranking = plimsoll.simulate(
        spec_of(constant(300), constant(1100), priorities=priorities)
    ).ranking
    assert [standing.name for standing in ranking] == order
    assert sum(standing.first for standing in ranking) == pytest.approx(1)


def test_all_the_weight_on_one_model_gives_that_models_results():
    only = plimsoll.simulate(spec_of(model_weights={"om1": 0, "om3": 0, "om4": 0}))
    alone = plimsoll.simulate(spec_of(), by_model=True).candidates[0].by_model["om2"]
    assert (only.futures, only.example_futures) == (10, [11, 12])
    for name, box in alone.statistics.items():
        assert dict(only.candidates[0].statistics[name]) == pytest.approx(dict(box))
    for name, risk in alone.risks.items():
        assert dict(only.candidates[0].risks[name]) == pytest.approx(dict(risk))


def test_a_weighted_risk_is_the_weighted_mean_of_the_models():
    result = plimsoll.simulate(spec_of(model_weights={"om2": 5}), by_model=True).candidates[0]
    each = [model.risks["ever_below_limit"].p for model in result.by_model.values()]
    assert result.risks["ever_below_limit"].p == pytest.approx(
        np.average(each, weights=[1, 5, 1, 1])
    )


def test_the_kobe_plot_uses_the_fisherys_own_targets():
    paths = plimsoll.simulate_futures(spec_of())["A"]["trajectories"]
    kobe = plimsoll.simulate(spec_of(), kobe=True).candidates[0].kobe
    assert kobe.stock == pytest.approx(np.median(paths["depletion"], axis=1) / 0.65)
    healthy = (paths["depletion"] >= 0.65) & (paths["harvest_rate"] <= 0.15)
    assert kobe.last_year["healthy"] == pytest.approx(healthy[-1].mean())
    assert sum(kobe.all_years.values()) == pytest.approx(1)
