import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plimsoll.rules.trends import recent_slope, recent_slopes
from plimsoll.series import Monitoring

YEARS = np.arange(2008, 2020)
VALUES = st.one_of(st.floats(0.01, 100), st.floats(0.5, 2), st.just(np.nan))
REPLICATES = st.lists(st.lists(VALUES, min_size=12, max_size=12), min_size=1, max_size=4)


def polyfit_slope(values, window, log, year=2020):
    kept = np.flatnonzero(~np.isnan(values) & (year > YEARS))[-(window or 99) :]
    if len(kept) < 2 or YEARS[kept[-1]] < year - 3:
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


def random_rows(random, gap_chance):
    """A year's row is left out, or shared, or has three replicates, or two candidates of them."""
    rows, shapes = {}, [(1,), (3,), (2, 3)]
    widest, skip_chance = random.integers(3), random.choice([0, 0.3])
    for position, year in enumerate(YEARS.tolist()):
        if random.random() >= skip_chance:
            shape = shapes[min(position // 3, widest) if random.random() < 0.9 else 0]
            row = random.uniform(0.2, 5, shape)
            rows[year] = np.where(random.random(shape) < gap_chance, np.nan, row)
    return rows


def polyfit_slopes(rows, window, log, year):
    table = np.array([np.broadcast_to(rows.get(y, np.nan), (2, 3)) for y in YEARS])
    return np.apply_along_axis(polyfit_slope, 0, table, window, log, year)


@pytest.mark.parametrize("log", [True, False])
@pytest.mark.parametrize("window", [2, 3, 5, 14, None])
def test_trends_that_move_on_season_by_season_agree_with_polyfit(window, log, monkeypatch):
    for module in ("trends", "trend_window"):
        monkeypatch.setattr(f"plimsoll.rules.{module}.ROOM_TO_GROW", 3)
    for seed in range(12):
        random, data = np.random.default_rng(seed), Monitoring()
        chances = random.choice([0, 0, 0.3], 3)
        series = {name: random_rows(random, p) for name, p in zip("abc", chances, strict=True)}
        late = {"a": 0, "b": 0, "c": int(seed % 4 == 0)}
        for year in range(2009, 2023):
            for name, rows in series.items():
                if (arrived := year - 1 - late[name]) in rows:
                    data.record(name, arrived, rows[arrived])
            for name, slope in recent_slopes(data, series, year, window, log).items():
                known = {y: row for y, row in series[name].items() if y < year - late[name]}
                expected = polyfit_slopes(known, window, log, year)
                np.testing.assert_allclose(np.broadcast_to(slope, (2, 3)), expected, atol=1e-10)


@pytest.mark.parametrize("gap", [1.0, np.nan])
def test_a_trend_follows_a_change_to_the_past_and_a_step_back_in_time(gap):
    rows, data = {year: np.array([year - 2000.0, 1]) for year in range(2008, 2016)}, Monitoring()
    rows[2013][1] = gap
    for year, row in rows.items():
        data.record("a", year, row)
    recent_slope(data, "a", 2015, 4, True)
    rows[2014] = np.array([3.0, 9])
    data.record("a", 2014, rows[2014])
    for year in (2016, 2015, 2014, 2016):
        expected = [
            polyfit_slope(np.array([rows.get(y, [np.nan] * 2)[r] for y in YEARS]), 4, True, year)
            for r in (0, 1)
        ]
        np.testing.assert_allclose(recent_slope(data, "a", year, 4, True), expected, atol=1e-10)
