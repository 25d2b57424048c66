import numpy as np
import pytest

import plimsoll
from plimsoll.errors import InputError
from tests.support.judging import FUTURES, made_up
from tests.support.specs import constant, spec_of

RISK = "ever_below_limit"


# By hand, the Wilson interval in 400 futures holds 10% for 29 to 51 of them.
@pytest.mark.parametrize(
    ("below", "met", "within_error", "words"),
    [
        (1, True, False, "under 1 in 100: 10 to spare."),
        (28, True, False, "7 in 100: 3 to spare."),
        (29, True, True, "7 in 100: 3 to spare, which is within simulation error."),
        (40, True, True, "10 in 100, which is within simulation error."),
        (41, False, True, "10.3 in 100: 0.3 over, which is within simulation error."),
        (51, False, True, "13 in 100: 3 over, which is within simulation error."),
        (52, False, False, "13 in 100: 3 over."),
    ],
)
def test_a_risk_against_its_standard(below, met, within_error, words):
    standard = {"measure": RISK, "at_most": 0.1}
    result, _ = made_up("A", [standard], **{RISK: np.arange(FUTURES) < below})
    (check,) = result.standards
    assert (check.met, check.within_error) == (met, within_error)
    assert check.margin == pytest.approx(0.1 - below / FUTURES)
    assert result.unmet_standards == ([] if met else [RISK])
    expected = f"Ever below the limit: at most 10 in 100. It gives {words}"
    assert check.text.replace("\u00a0", " ") == expected


# The median of 500 to 899 is 699.5, and its interval is 1.96 × √400 / 2 places either side.
@pytest.mark.parametrize(
    ("bounds", "met", "within_error", "words"),
    [
        ({"at_least": 675}, True, False, "700 t: 25 t to spare"),
        ({"at_least": 715}, False, True, "700 t: 15 t short"),
        ({"at_least": 700}, False, True, "699.5 t: 0.5 t short"),
        ({"at_least": 725}, False, False, "700 t: 25 t short"),
        ({"at_least": 500, "at_most": 650}, False, False, "700 t: 50 t over"),
    ],
)
def test_a_median_against_its_standard(bounds, met, within_error, words):
    result, _ = made_up("A", [{"measure": "mean_catch"} | bounds], mean_catch=np.arange(500, 900))
    (check,) = result.standards
    assert (check.met, check.within_error) == (met, within_error)
    assert words in check.text.replace("\u00a0", " ")


def test_a_simulation_marks_each_candidate_and_a_new_standard_is_not_served_from_the_cache():
    for at_most, unmet in ((0.5, [[], [RISK]]), (1, [[], []])):
        standards = [{"measure": RISK, "at_most": at_most}]
        result = plimsoll.simulate(spec_of(constant(100), constant(2500), standards=standards))
        assert [each.unmet_standards for each in result.candidates] == unmet


@pytest.mark.parametrize(
    ("standard", "cause"),
    [
        ({"measure": "ever_below_limt", "at_most": 0.1}, "ever_below_limit"),
        ({"measure": RISK, "at_most": 10}, "10 in 100 is 0.1"),
        ({"measure": RISK}, "needs at_most or at_least"),
    ],
)
def test_a_standard_that_cannot_be_meant_is_refused(standard, cause):
    with pytest.raises((InputError, ValueError), match=cause):
        plimsoll.simulate(spec_of(standards=[standard]))
