"""The solver, on responses whose answers are known in closed form."""

import math

import pytest

from plimsoll.evaluation.tuner import Goal, Tuner
from plimsoll.schema import Parameter, Slider

KNOB = Parameter(
    name="knob",
    label="Knob",
    help="",
    type="number",
    group="tuning",
    minimum=0,
    maximum=100,
    slider=Slider(low=1, high=7, step=1),
)


def solve(function, target, grain=None, near=None):
    return Tuner(lambda values: [function(v) for v in values], KNOB, Goal(target, grain)).solve(
        near
    )


def dome(x):
    return max(0, 100 - 10 * (x - 4.5) ** 2)


@pytest.mark.parametrize("root", [0.2, 3.3, 60])
def test_a_root_is_found_inside_or_outside_the_slider(root):
    solution = solve(lambda x: x**3, root**3)
    assert solution.reached
    assert solution.value == pytest.approx(root, rel=1e-3)


def test_of_two_roots_the_cautious_or_else_the_nearer_is_taken():
    assert solve(dome, 60).value == pytest.approx(2.5, abs=0.01)
    assert solve(dome, 60, near=7).value == pytest.approx(6.5, abs=0.01)


def test_a_peak_between_scanned_values_is_not_called_out_of_reach():
    assert solve(dome, 99.5).reached


def test_out_of_reach_gives_the_range_and_the_nearest():
    solution = solve(dome, 150)
    assert not solution.reached
    assert solution.reachable == pytest.approx((0, 100), abs=0.1)
    assert solution.value == pytest.approx(4.5, abs=0.1)


def test_a_jump_over_the_target_is_not_called_reached():
    solution = solve(lambda x: 10 if x < math.pi else 20, 14)
    assert (solution.reached, solution.reachable, solution.achieved) == (False, None, 10)


@pytest.mark.parametrize(("target", "expected"), [(0.05, 0.05), (0.059, 0.05), (0, 0)])
def test_a_risk_stops_at_the_nearest_future_on_the_safe_side(target, expected):
    solution = solve(lambda x: max(0, math.floor(7 * (x - 2.4))) / 100, target, grain=0.01)
    assert (solution.reached, solution.achieved) == (True, expected)
    assert solution.value > 2.5


def test_invalid_values_are_passed_over():
    assert solve(lambda x: x if x > 2 else math.nan, 3.5).value == pytest.approx(3.5)
