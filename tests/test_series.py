import numpy as np
import pytest
from numpy.testing import assert_array_equal

from plimsoll.series import Monitoring, Series, has_gaps, mean_where, most_recent, stack

NAN = np.nan


def batch(rows):
    data = Monitoring()
    for year, row in rows.items():
        data.record("a", year, np.array(row, dtype=float))
    return data


def test_years_are_sorted_and_leave_out_gaps_and_the_year_itself():
    data = Monitoring.from_values({"a": {2003: 3, 2000: 1, 2001: None, 2002: 0, 2004: 5}})
    assert data.years("a", before=2004) == [2000, 2002, 2003]
    assert data.years("unknown", before=2004) == []


def test_what_was_never_recorded_is_nan():
    data = batch({2000: [1]})
    for missing in (data.value("a", 2001), data.value("b", 2000), data.mean("a", [1990])):
        assert_array_equal(missing, [NAN])


def test_a_mean_uses_the_values_that_each_replicate_has():
    data = batch({2000: [1, NAN, NAN], 2001: [2], 2003: [6, 4, NAN], 2004: [99]})
    assert_array_equal(data.recent_mean("a", 2004, 4), [3, 3, 2])
    assert_array_equal(data.recent_mean("a", 2004, 2), [6, 4, NAN])


def test_the_latest_value_looks_back_only_so_far():
    data = batch({2000: [1, 1, 1], 2001: [2, 2, NAN], 2003: [4, NAN, NAN], 2004: [9, 9, 9]})
    assert_array_equal(data.latest("a", 2004, within=3), [4, 2, NAN])


def test_a_copy_is_extended_without_changing_the_original():
    data = batch({2000: [1]})
    assert data.log("a", 2000) == 0
    copy = data.copy()
    copy.record("a", 2000, np.array([np.e]))
    copy.record("a", 2001, np.ones(1))
    assert (copy.log("a", 2000), data.log("a", 2000)) == (1, 0)
    assert data.years("a", before=3000) == [2000]


def test_rows_broadcast_over_replicates_and_candidates():
    table = stack([np.array([1.0]), np.array([2.0, 3.0]), np.array([[4.0], [5.0]])])
    assert table.tolist() == [[[1, 1], [1, 1]], [[2, 3], [2, 3]], [[4, 4], [5, 5]]]


def test_the_most_recent_cells_are_counted_for_each_replicate():
    present = np.array([[1, 1, 0], [1, 0, 0], [1, 0, 0], [1, 1, 0]], dtype=bool)
    table = np.arange(12.0).reshape(4, 3)
    assert_array_equal(mean_where(table, most_recent(present, 2)), [7.5, 5.5, NAN])


def test_a_deferred_series_is_fetched_only_when_read_and_copies_stay_apart():
    source, fetches = Monitoring.from_values({"a": {2000: 2}}).series("a"), []
    data = Monitoring()
    data.defer("a", lambda: fetches.append("a") or source)
    data.defer("empty", Series)
    one, other = data.copy(), data.copy()
    assert fetches == []
    one.record("a", 2001, np.array([3.0]))
    assert fetches == ["a"]
    assert one.of_replicate(0, before=2002) == {"a": {2000: 2, 2001: 3}}
    assert other.without(["a"], 2000).years("a", 2002) == []
    assert other.years("a", 2002) == data.years("a", 2002) == source.years == [2000]


def test_a_year_recorded_late_or_again_takes_its_place_and_drops_the_old_work():
    data = Monitoring.from_values({"a": {2000: 1, 2002: 1}})
    assert data.log("a", 2002) == 0
    data.scratch["work"] = 1
    data.record("a", 2003, np.array([1.0]))
    assert data.scratch
    data.record("a", 2002, np.array([np.e, NAN]))
    data.record("a", 2001, np.array([1.0]))
    assert data.years("a", 3000) == [2000, 2001, 2002, 2003]
    assert_array_equal(data.log("a", 2002), [1, NAN])
    assert not data.complete("a", 2002)
    assert not data.scratch


@pytest.mark.parametrize("size", [1, 7, 800])
def test_a_gap_is_found_wherever_it_is_and_infinity_is_none(size):
    for position in {0, size // 2, size - 1}:
        values = np.full((2, size), np.inf)
        assert not has_gaps(values)
        values[1, position] = NAN
        assert has_gaps(values)
        assert has_gaps(values.T)


def test_years_may_come_from_an_iterator_and_rows_must_exist():
    data = Monitoring.from_values({"a": {2000: 1, 2001: 3}})
    assert data.mean("a", reversed(range(2000, 2002))) == 2
    assert data.rows("a", iter([2001, 2000])) == [3, 1]
    with pytest.raises(KeyError):
        data.rows("a", [2002])
