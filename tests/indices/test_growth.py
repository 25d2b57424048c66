"""The moult-probability model recovers what tags were simulated from."""

from functools import cache
from statistics import fmean

import pytest

from plimsoll.errors import InputError
from tests.support.indices import left_out, prepare
from tests.support.simulated_records import GROWTH, SUB_AREAS, increment, tags

SHORT = range(2012, 2017)
COAST = tags(2, 900, SHORT, {"CP1": (-1, 170), "CP2": (-1, 170), "DI": (1, 140), "PN2": (-1, 110)})


@cache
def coast(**options):
    return prepare("growth", COAST, **options)


def test_known_parameters_are_recovered():
    result = prepare("growth", tags(1, 5000))
    assert not result.warnings
    tolerances = {"slope": 0.006, "sigma_growth": 0.06, "sigma_measurement": 0.05, "phi": 0.1}
    for name, truth in GROWTH.items():
        assert result.estimates[name] == pytest.approx(truth, abs=tolerances[name]), name

    offsets = {"All areas": 0, "Cape": -0.65, "Dassen": 0, "West 2": 0.75}
    assert [series.name for series in result.series] == list(offsets)
    for series in result.series:
        misses = [
            (series.index[year] - increment(year) - offsets[series.name]) / series.se[year]
            for year in range(2013, 2025)
        ]
        assert max(map(abs, misses)) < 3
        assert 0.2 < fmean(miss**2 for miss in misses) < 2.5
        assert max(series.se[year] for year in range(2013, 2025)) < 0.25

    _, windows, areas = result.diagnostics
    # 170, 140 and 110 days after 1 April are 18 September, 19 August and 20 July.
    peaks = [row[1].split() for row in windows.rows]
    assert [month for _, month in peaks] == ["September", "August", "July"]
    assert [int(day) for day, _ in peaks] == pytest.approx([18, 19, 20], abs=5)
    assert [row[2] for row in windows.rows] == pytest.approx([25] * 3, abs=4)
    assert {row[0]: row[2] for row in areas.rows} == pytest.approx(
        {name: effect for name, (effect, _) in SUB_AREAS.items()}, abs=0.35
    )


def test_intervals_cover_the_truth_about_as_often_as_they_say():
    covered = []
    for seed in range(10, 20):
        (series, *_) = prepare("growth", tags(seed, 600)).series
        covered += [series.low[y] < increment(y) < series.high[y] for y in series.se]
    assert 0.85 < fmean(covered) < 1


def test_each_of_the_seven_exclusions_is_counted():
    headings, *rows = tags(3, 200, SHORT, {"CP1": (0, 170)}).splitlines()
    sound = [f"{row.rsplit(',', 3)[0]},CP1,M,0,CP1" for row in rows]
    # Length at recapture from 70, sub-area of release and recapture, sex, damage, first capture.
    odd = ["74,CP1,CP1,F,0,CP1", "74,CP1,CP1,M,3,CP1", "74,CP1,Factory,M,0,CP1"]
    odd += ["74,CP1,CP1,M,0,DI", "74,CP1,DI,M,0,CP1", "100.1,CP1,CP1,M,0,CP1"]
    odd += ["66.9,CP1,CP1,M,0,CP1"]
    allowed = ["74,CP1,CP2,male,2,CP1", "100,CP1,CP1,M,0,CP1", "67,CP1,CP1,M,0,CP1"]
    added = [f"2013-01-10,2014-01-10,70,{rest}" for rest in odd + allowed]
    text = "\n".join([f"{headings},capture_subarea", *sound, *added])
    result = prepare("growth", text, adjacent=[["CP1", "CP2"]])
    assert list(left_out(result).values()) == [1] * 7
    assert result.records_used == 203


def test_model_1_leaves_out_the_north_and_stands_at_dassens_level():
    result = coast(model="1")
    series = {each.name: each.index for each in result.series}
    assert list(series) == ["All areas, at the level of Dassen", "Cape", "Dassen"]
    assert result.index == series["Dassen"]
    assert result.index[2015] - series["Cape"][2015] == pytest.approx(2, abs=0.6)
    assert [row[0] for row in result.diagnostics[2].rows] == ["CP1", "CP2", "DI"]


def test_model_2b_is_dassen_alone_with_the_slope_of_model_1():
    result = coast(model="2b")
    assert result.estimates["slope"] == coast(model="1").estimates["slope"]
    assert "phi" not in result.estimates
    assert [row[0] for row in result.diagnostics[2].rows] == ["DI"]
    assert fmean(result.index[y] - increment(y) for y in range(2013, 2018)) == pytest.approx(
        1, abs=0.4
    )
    assert result.index == pytest.approx(
        prepare("growth", COAST, areas=["DI"], slope=result.estimates["slope"]).index
    )


def test_model_3b_is_the_north_with_gaps_interpolated_and_earlier_seasons_at_the_mean():
    text = tags(4, 700, [2001, 2002, 2010, 2011], {"PN2": (0, 110), "DI": (3, 140)})
    result = prepare("growth", text, model="3b", extend_back_to=1998)
    index = result.index
    before, after = max(y for y in result.se if y < 2008), min(y for y in result.se if y > 2008)
    assert after - before > 3
    for year in range(before, after):
        share = (year - before) / (after - before)
        assert index[year] == pytest.approx((1 - share) * index[before] + share * index[after])
    assert index[1998] == pytest.approx(fmean(v for y, v in index.items() if y >= min(result.se)))
    assert {1998, 2008} <= set(result.series[0].borrowed)
    assert [row[0] for row in result.diagnostics[2].rows] == ["PN2"]
    assert 2008 not in prepare("growth", text, areas=["North"]).index


def test_seasons_can_be_named_by_their_start():
    by_start = coast(model="2b", slope=-0.08, season_named_by="start").index
    assert {y + 1: v for y, v in by_start.items()} == coast(model="2b", slope=-0.08).index


def test_without_a_place_of_release_no_lobster_counts_as_moved():
    text = tags(3, 100, SHORT).replace(",subarea,", ",unread,")
    assert "Recaptured in an area that is not adjacent" not in left_out(prepare("growth", text))


@pytest.mark.parametrize(
    ("row", "options", "cause"),
    [
        ("2013-01-10,2012-01-10,70,74,DI,DI,M,0", {}, "row 22.*before the release"),
        ("2013-01-10,2014-01-10,7.0,7.4,DI,DI,M,0", {}, "from 10 to 400 mm"),
        ("2013-01-10,2014-01-10,70,74,DI,DI,1,0", {}, "M or F"),
        ("", {"areas": ["Moon"]}, "Unknown area 'Moon'"),
        ("", {}, "the model takes 30 to"),
    ],
)
def test_impossible_records_are_refused(row, options, cause):
    with pytest.raises(InputError, match=cause):
        prepare("growth", tags(5, 20) + row, **options)
