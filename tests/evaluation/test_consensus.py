import pytest
from hypothesis import given
from hypothesis import strategies as st

from plimsoll.evaluation import consensus
from plimsoll.evaluation.consensus import Opinion


def voters(**sizes):
    return [Opinion(sector, "A", {}) for sector, size in sizes.items() for _ in range(size)]


@pytest.mark.parametrize(
    ("sizes", "groups"),
    [
        ({"a": 2}, []),
        ({"a": 4, "b": 3}, [["a"], ["b"]]),
        ({"a": 4, "b": 2, "c": 1}, [["a"], ["b", "c"]]),
        ({"a": 4, "b": 3, "c": 1}, [["a"], ["b", "c"]]),
    ],
)
def test_small_sectors_are_pooled(sizes, groups):
    assert [g.sectors for g in consensus.support_by_sector(voters(**sizes), ["A"])] == groups


@given(st.lists(st.integers(0, 5), min_size=1, max_size=6))
def test_no_one_or_two_people_can_be_worked_out_from_the_total(sizes):
    people = voters(**{f"s{n}": size for n, size in enumerate(sizes)})
    shown = [len(group) for group in consensus.pooled(people)]
    assert all(size >= 3 for size in shown)
    assert sum(shown) == (len(people) if len(people) >= 3 else 0)


def test_the_compromise_is_best_for_the_least_satisfied_not_for_the_majority():
    scores = {
        "Bold": {"catch": 0.8, "stock": 0.1},
        "Middle": {"catch": 0.6, "stock": 0.3},
        "Safe": {"catch": 0.2, "stock": 0.5},
    }
    people = [Opinion("fishers", None, {"catch": 7})] * 9 + [
        Opinion("parks", None, {"stock": 1})
    ] * 3
    groups = consensus.priorities_by_sector(people, scores)
    found = consensus.compromise(groups)
    assert (found.candidate, found.least_satisfied) == ("Middle", ["parks"])
    assert found.satisfaction == pytest.approx(0.3 / 0.5)
    widest = consensus.divides(groups)[0]
    assert widest.gap == pytest.approx(1)
    assert widest.highest == {"catch": ["fishers"], "stock": ["parks"]}[widest.measure]


SCORES = {
    "Bold": {"catch": 1, "stock": 0, "steady": 0},
    "Middle": {"catch": 0.6, "stock": 0.7, "steady": 0},
    "Safe": {"catch": 0, "stock": 1, "steady": 0},
}


def compromise_of(priorities, unacceptable=()):
    people = [Opinion("fishers", None, priorities)] * 3
    groups = consensus.priorities_by_sector(people, SCORES, unacceptable)
    return consensus.compromise(groups, unacceptable)


def test_a_candidate_that_fails_a_standard_is_never_the_compromise():
    assert compromise_of({"catch": 1}).candidate == "Bold"
    found = compromise_of({"catch": 1}, ["Bold"])
    assert (found.candidate, found.satisfaction, found.tied_with) == ("Middle", 1, [])
    assert compromise_of({"catch": 1}, list(SCORES)) is None


def test_priorities_that_tell_nothing_apart_give_no_compromise():
    assert compromise_of({"steady": 1}) is None


def test_weight_on_a_swing_of_nothing_does_not_cost_a_person_their_say():
    people = [Opinion("all", None, {"catch": 1})] + [
        Opinion("all", None, {"steady": 9, "stock": 1})
    ] * 2
    (group,) = consensus.priorities_by_sector(people, SCORES)
    assert group.satisfaction == pytest.approx({"Bold": 1 / 2, "Middle": 1, "Safe": 1})
