"""The batched fit against SciPy's optimiser on the printed likelihood, with q and σ free."""

import numpy as np
import pytest

from plimsoll.rules.lobster.population_fit import LARGEST_BIOMASS, fit_population
from tests.rules.scalar_lobster import best_nuisances, biomass, likelihood, scipy_fit

pytestmark = pytest.mark.filterwarnings("error")
PRIOR = 3000


def stocks(seasons, count):
    """[season, replicate]: growth, removals and the true biomass."""
    random = np.random.default_rng(seasons)
    growth = random.normal(1, 0.35, (seasons, count))
    removals = random.uniform(2400, 3500, (seasons, count))
    change = np.cumsum(random.normal(PRIOR, 500, count) * growth - removals, axis=0)
    change = np.vstack([np.zeros(count), change[:-1]])
    return growth, removals, random.uniform(3e3, 3e4, count) - change.min(axis=0) + change


@pytest.mark.parametrize(
    ("seasons", "indices", "noise", "gaps", "flat"),
    [
        (11, 2, 0.2, 0, False),
        (24, 3, 0.5, 0, False),
        (18, 3, 0.3, 0.25, False),
        (14, 2, 0.1, 0, True),
    ],
    ids=["short", "noisy", "gaps", "no contrast"],
)
def test_scipy_finds_no_better_fit(seasons, indices, noise, gaps, flat):
    count, random = 15, np.random.default_rng(1)
    growth, removals, truth = stocks(seasons, count)
    logs = random.normal(0 if flat else np.log(truth / 1e4), noise, (indices, seasons, count))
    logs[random.random(logs.shape) < gaps] = np.nan
    fit = fit_population(list(logs), growth, removals, PRIOR)
    for n in range(count):
        series = growth[:, n], removals[:, n]
        least, _, _, ratio = scipy_fit(logs[..., n], *series, PRIOR)
        stock = biomass(fit.initial_biomass[n], fit.productivity[n], *series)
        nuisances = best_nuisances(stock, logs[..., n])
        ours = likelihood(stock, fit.productivity[n], PRIOR, logs[..., n], *nuisances)
        # Without contrast there can be two dips of nearly equal depth, both at a vast stock.
        assert ours <= least + (0.01 if flat else 1e-6)
        assert fit.ratio[n] == pytest.approx(ratio, abs=0.03 if flat else 0.002)


def test_exact_indices_give_back_the_stock_that_made_them():
    growth, removals, truth = stocks(15, 40)
    fit = fit_population([np.log(truth / 7), np.log(truth * 3)], growth, removals, PRIOR)
    np.testing.assert_allclose(fit.initial_biomass, truth[0], rtol=1e-4)
    productivity = (truth[1] - truth[0] + removals[0]) / growth[0]
    np.testing.assert_allclose(fit.productivity, productivity, rtol=1e-4)


def test_constant_indices_give_a_stock_that_barely_changes():
    growth, removals, _ = stocks(15, 40)
    fit = fit_population([np.zeros((15, 40))] * 2, growth, removals, PRIOR)
    np.testing.assert_allclose(fit.initial_biomass, LARGEST_BIOMASS)
    np.testing.assert_allclose(fit.ratio, 1, atol=0.01)
