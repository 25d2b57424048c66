"""The equations of OMP-2011's Appendix 1 by hand, at chosen parameters."""

from statistics import NormalDist

import numpy as np
import pytest

from plimsoll.indices.moult_model import MoultModel, Recaptures, moult_season

WINDOW = NormalDist(0.5, 0.3)


def moulted_by(share):
    return (WINDOW.cdf(share) - WINDOW.cdf(0)) / (WINDOW.cdf(1) - WINDOW.cdf(0))


@pytest.fixture
def model(monkeypatch):
    """Two lobsters of 80 mm that grew 9 mm: one out for seasons 2001 to 2003, one within 2001."""
    monkeypatch.setattr(MoultModel, "_fit", lambda _: True)
    times = np.array([[2000.65, 2000.45], [2002.95, 2000.85]])
    nowhere = np.zeros(2, dtype=np.intp)
    model = MoultModel(Recaptures(*times, np.full(2, 80), np.full(2, 9), nowhere, nowhere), -0.1)
    # μ and the one area, and then the seasons: a 70 mm male grows 5, 3 and 4 mm.
    model.effects = np.array([4.0, 0, 1, -1, 0])
    model._nuisance = np.array([np.log(2), np.log(0.5), WINDOW.mean, np.log(WINDOW.stdev)])
    return model


def test_a_moult_season_ends_on_31_march():
    seasons, shares = moult_season(np.array([1998.23, 1998.25, 1998.26]))
    assert seasons.tolist() == [1998, 1998, 1999]
    assert shares == pytest.approx([0.98, 1, 0.01])


def test_the_four_cases_have_the_chances_of_a1_3_to_a1_11(model):
    early, late = 1 - moulted_by(0.4), moulted_by(0.7)
    across, within = model._chances(model._nuisance).T
    assert across == pytest.approx(
        [early * late, (1 - early) * (1 - late), early * (1 - late), (1 - early) * late]
    )
    once = moulted_by(0.6) - moulted_by(0.2)
    assert within == pytest.approx([0, 1 - once, once, 0])


def test_each_moult_starts_from_the_length_that_the_last_one_left(model):
    # A: 80, 84, 85.6, 88.04. B: 80, 82. C: 80, 84, 85.6. D: 80, 82, 84.8.
    across, within = (9 - model._errors()).T
    assert across == pytest.approx([8.04, 2, 5.6, 4.8])
    assert within[1:3] == pytest.approx([0, 4])


def test_variance_builds_up_over_moults_as_in_a1_19(model):
    one, two, three = 4 + 0.25, 4 * (1 + 0.81) + 0.25, 4 * (1 + 0.81 + 0.6561) + 0.25
    across, within = model._variances(model._nuisance).T
    assert across == pytest.approx([three, one, two, two])
    assert within[1:3] == pytest.approx([0.25, one])
