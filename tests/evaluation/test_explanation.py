import numpy as np
import pytest

import plimsoll
from tests.support.specs import constant, spec_of, trend


@pytest.mark.parametrize("future", [1, 17, 40])
def test_the_steps_end_at_the_tac_that_the_loop_set(future):
    spec = spec_of(trend(trigger=2.5, limit=1.5, max_change=0.1))
    run = plimsoll.simulate_futures(spec)["A"]
    for year in range(2016, 2035, 3):
        season = plimsoll.explain(spec | {"future": future, "year": year})
        tac = run["trajectories"]["tac"][year - 2015, future - 1]
        assert season.steps[-1].value == season.tac == pytest.approx(tac)
        assert season.model == run["models"][future - 1]
        assert max(max(values) for values in season.data.values()) == year - 1


def test_a_trend_line_is_the_least_squares_fit():
    season = plimsoll.explain(spec_of(year=2017))
    line = season.trends[0]
    assert (line.series, line.years) == ("pre1", [2007, 2008, 2014, 2015, 2016])
    fit = np.polyfit(line.years, np.log([season.data["pre1"][year] for year in line.years]), 1)
    assert line.fitted == pytest.approx(np.exp(np.polyval(fit, line.years)))


def test_an_enforced_closure_is_the_last_step():
    spec = spec_of(constant(4000), assumptions={"enforce_closure": True})
    closed = np.flatnonzero(plimsoll.simulate_futures(spec)["A"]["trajectories"]["tac"][:, 0] == 0)
    season = plimsoll.explain(spec | {"year": 2015 + closed[0]})
    assert (season.tac, season.catch, season.unconstrained_tac) == (0, 0, 4000)
    assert "closure" in season.steps[-1].label
