import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plimsoll.rules.trends import recent_slope
from plimsoll.series import Monitoring

YEARS = np.arange(2008, 2020)
VALUES = st.one_of(st.floats(0.01, 100), st.floats(0.5, 2), st.just(np.nan))
REPLICATES = st.lists(st.lists(VALUES, min_size=12, max_size=12), min_size=1, max_size=4)


def polyfit_slope(values, window, log):
    kept = np.flatnonzero(~np.isnan(values))[-(window or 99) :]
    if len(kept) < 2 or YEARS[kept[-1]] < 2017:
        return np.nan
    values = values[kept]
    return np.polyfit(YEARS[kept], np.log(values) if log else values / values.mean(), 1)[0]


@pytest.mark.parametrize("log", [True, False])
@given(REPLICATES, st.sets(st.integers(0, 11), max_size=5), st.none() | st.integers(2, 14))
def test_slopes_agree_with_polyfit_whatever_is_missing(log, replicates, unrecorded, window):
    table, data = np.array(replicates).T, Monitoring()
    for row, year in enumerate(YEARS.tolist()):
        if row in unrecorded:
            table[row] = np.nan
        else:
            data.record("a", year, table[row])
    expected = [polyfit_slope(values, window, log) for values in table.T]
    slopes = np.broadcast_to(recent_slope(data, "a", 2020, window, log), len(expected))
    np.testing.assert_allclose(slopes, expected, atol=1e-8)
