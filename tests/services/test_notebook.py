import re

import numpy as np
import pytest

import plimsoll
from tests.support import REPOSITORY
from tests.support.specs import spec_of


def test_every_futures_numbers_agree_with_the_summary():
    run = plimsoll.simulate_futures(spec_of())["A"]
    summary = plimsoll.simulate(spec_of()).candidates[0].statistics["mean_catch"]
    assert run["trajectories"]["catch"].shape == (20, 40)
    assert np.median(run["trajectories"]["catch"].mean(axis=0)) == pytest.approx(summary.median)
    assert list(run["models"][9:11]) == ["om1", "om2"]


def test_editing_a_result_does_not_change_the_next():
    plimsoll.simulate(spec_of()).candidates[0].statistics["aav"].median = -1
    assert plimsoll.simulate(spec_of()).candidates[0].statistics["aav"].median > 0


def test_numpy_numbers_are_accepted():
    assert plimsoll.IndexTrend(window=np.int64(4)).window == 4


def test_the_examples_in_the_manual_run(capsys):
    page = (REPOSITORY / "docs" / "science" / "python.md").read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert capsys.readouterr().out
    for name in plimsoll.__all__:
        assert name in page
