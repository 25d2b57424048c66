import numpy as np
from numpy.testing import assert_array_equal

from plimsoll.series import Monitoring, mean_where, most_recent, stack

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
