import pytest

from plimsoll import ConstantCatch, IndexTrend, InputError, SplitTrend
from tests.rules.advice import advise, steady, tac

pytestmark = pytest.mark.filterwarnings("error")


def test_no_recent_catch_is_refused():
    with pytest.raises(InputError, match=r"(?i)catch"):
        tac(IndexTrend(weights={"a": 1}), a=steady(1), catch={2010: 500})


def test_missing_catch_years_are_warned_of():
    advised, warnings = advise(IndexTrend(weights={"a": 1}), a=steady(1), catch={2015: 500})
    assert advised == pytest.approx(500)
    assert warnings


def test_a_denormal_trigger_does_not_overflow():
    assert tac(ConstantCatch(tac=700, trigger=5e-324), pre1=steady(1)) == 700


def test_a_denormal_catch_rate_weight_is_still_needed():
    assert "cpue_tvh" in SplitTrend(cpue_weights={"cpue_tvh": 5e-324}).needs()
