from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from plimsoll.models.ensemble import Ensemble

ENSEMBLE = Ensemble(1, ("a", "b"), 50, start_year=2000, first_year=2010, last_year=2069)


@pytest.mark.parametrize("draw", [Ensemble.normal, Ensemble.uniform])
@pytest.mark.parametrize(("replicates", "years"), [(1, 70), (7, 12), (50, 33)])
def test_draws_do_not_depend_on_how_many_replicates_or_years(draw, replicates, years):
    smaller = replace(ENSEMBLE, replicates=replicates, last_year=1999 + years)
    part = draw(ENSEMBLE, "p").reshape(70, 2, 50)[:years, :, :replicates]
    np.testing.assert_array_equal(draw(smaller, "p"), part.reshape(years, -1))


def test_a_models_draws_do_not_depend_on_the_other_models():
    alone = replace(ENSEMBLE, models=("b",))
    np.testing.assert_array_equal(alone.normal("p"), ENSEMBLE.normal("p")[:, 50:])


def test_no_two_seeds_processes_models_or_years_share_a_draw():
    draws = [ENSEMBLE.normal("p"), ENSEMBLE.normal("q"), replace(ENSEMBLE, seed=2).normal("p")]
    assert np.unique(draws).size == 3 * 70 * 100


def test_draws_have_their_distributions():
    assert stats.kstest(ENSEMBLE.normal("p").ravel(), "norm").pvalue > 0.001
    assert stats.kstest(ENSEMBLE.uniform("p").ravel(), "uniform").pvalue > 0.001


def test_leaving_out_a_models_draws_leaves_the_others_as_they_were():
    ensemble = Ensemble(1, ("a", "b"), 5, 2000, 2010, 2040)
    some = ensemble.uniform("process", only=[False, True])
    assert (some[:, :5] == 0).all()
    assert (some[:, 5:] == ensemble.uniform("process")[:, 5:]).all()
