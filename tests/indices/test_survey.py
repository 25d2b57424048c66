"""OMP-2011's Appendix 4, against hand calculation."""

from math import exp, log, sqrt

import pytest

from plimsoll.errors import InputError
from tests.support.indices import left_out, prepare
from tests.support.simulated_records import as_csv

HEADINGS = "season zone leg stratum station area traps catch"


def stations(season, stratum, rates, areas=None, leg=1, zone="Cape"):
    pairs = zip(rates, areas or [1] * len(rates), strict=True)
    return [(season, zone, leg, stratum, n, a, 10, 10 * rate) for n, (rate, a) in enumerate(pairs)]


def survey(*visits, **options):
    return prepare("survey", as_csv(HEADINGS, [row for v in visits for row in v]), **options)


def test_stations_legs_and_strata_are_weighted_as_in_a4_1_to_a4_4():
    result = survey(
        stations(2001, "Shallow", [2, 4, 9], [1, 2, 3]),
        stations(2001, "Shallow", [1, 3, 5], [1, 2, 3], leg=2),
        stations(2001, "Deep", [10, 20], [1, 1]),
        stations(2001, "Deep", [30, 50], [1, 1], leg=2),
    )
    # Shallow: means 37/6 and 22/6, variances 13 and 4, Σa² = 14. Deep: 15 and 40, 50 and 200.
    shallow, deep = (13 + 4) * 14 / 36 / 4, (50 + 200) * 2 / 4 / 4
    index, error = 0.75 * 59 / 12 + 0.25 * 27.5, sqrt(0.75**2 * shallow + 0.25**2 * deep)
    assert result.index == pytest.approx({2001: index})
    assert result.se == pytest.approx({2001: error})
    factor = exp(1.96 * sqrt(log(1 + (error / index) ** 2)))
    (series,) = result.series
    assert (series.low[2001], series.high[2001]) == pytest.approx((index / factor, index * factor))


@pytest.mark.parametrize(
    ("second_season", "options", "sd"),
    [
        # The first season, [8, 12], has SD 2√2 and CV √2 / 5. The lone station catches 50.
        ([28, 32], {}, 2 * sqrt(2)),
        ([24, 36], {}, 50 * sqrt(2) / 5),
        ([24, 36], {"single_station": "sd"}, 4 * sqrt(2)),
        ([28, 32], {"single_station": "cv"}, 50 * (sqrt(2) / 5 + sqrt(2) / 15) / 2),
    ],
)
def test_a_lone_station_borrows_the_steadier_of_sd_and_cv(second_season, options, sd):
    rates = {2001: [8, 12], 2002: second_season, 2003: [50]}
    result = survey(*(stations(year, "Hotspot", each) for year, each in rates.items()), **options)
    assert (result.index[2003], result.se[2003]) == pytest.approx((50, sd))
    assert any("one station on a leg in 2003" in note for note in result.notes)


def test_hotspots_that_never_have_two_stations_become_one_stratum():
    visits = [stations(2001, "Hotspot 1", [10], [1]), stations(2001, "Hotspot 2", [20], [3])]
    result = survey(*visits)
    assert (result.index[2001], result.se[2001]) == pytest.approx((17.5, sqrt(50 * 10) / 4))

    chosen = survey(*visits, stations(2001, "Hotspot 3", [30, 40]), merge_strata=["hotspot*"])
    assert chosen.se[2001] == pytest.approx(sqrt(500 / 3 * 12) / 6)


def test_zones_stand_apart_and_together_and_a_gap_is_pointed_out():
    visits = [
        stations(2001, "Shallow", [2, 4]),
        stations(2002, "Shallow", [6, 8]),
        stations(2001, "Shallow", [10, 20], [3, 3], zone="Dassen"),
    ]
    result = survey(*visits)
    assert {each.name: each.index for each in result.series} == {
        "All zones": {2001: 12, 2002: 7},
        "Cape": {2001: 3, 2002: 7},
        "Dassen": {2001: 15},
    }
    assert "Dassen was not surveyed in 2002" in result.warnings[0]
    assert left_out(survey(*visits, zone="dassen")) == {"In another zone": 4}


def test_a_season_with_one_leg_rests_on_that_leg():
    both = [stations(1998, "Shallow", [1, 3], leg=leg) for leg in (1, 2)]
    result = survey(*both, stations(1999, "Shallow", [1, 3], leg=2))
    assert result.se == pytest.approx({1998: sqrt(0.5), 1999: 1})
    assert "lacks some of its legs in 1999" in result.warnings[0]


def test_a_lost_trap_is_not_a_zero_catch():
    rows = [(2001, "A", 6), (2001, "A", 0), (2001, "A", ""), (2001, "B", 7)]
    result = prepare("survey", as_csv("season station catch", rows))
    assert (result.index[2001], result.se[2001]) == pytest.approx((5, 2))
    assert left_out(result) == {"The trap was lost, open or not set": 1}


def test_a_given_stratum_area_overrides_its_stations():
    rows = [(2001, "A", 9, 1), (2001, "A", 9, 3), (2001, "B", 1, 10), (2001, "B", 1, 14)]
    result = prepare("survey", as_csv("season stratum stratum_area catch", rows))
    assert (result.index[2001], result.se[2001]) == pytest.approx((3, sqrt(0.81 + 0.04)))


@pytest.mark.parametrize("heading", ["CPUE", "catch_per_trap", "Catch(per_trap)"])
def test_a_catch_rate_is_not_divided_by_the_traps_again(heading):
    text = as_csv(f"season traps {heading}", [(2001, 10, 4), (2001, 5, 6)])
    assert prepare("survey", text).index == {2001: 5}


@pytest.mark.parametrize(
    ("visit", "options", "cause"),
    [
        (stations(2001, "Deep", [5]), {}, "never has two stations"),
        (stations(2001, "Deep", [5, -1]), {}, "row 3, column catch"),
        (stations(2001, "Deep", [5, 6], [1, 0]), {}, "area must be above zero"),
        (stations(2001, "Deep", [5, 6]), {"zone": "Moon"}, "Unknown zone"),
        (stations(2001, "Deep", [5, 6]), {"merge_in": ["Moon"]}, "Unknown zone"),
        (stations(2001, "Deep", [5, 6]), {"merge_strata": ["Hot*"]}, "Unknown stratum"),
    ],
)
def test_what_cannot_give_an_index_is_refused(visit, options, cause):
    with pytest.raises(InputError, match=cause):
        survey(visit, **options)
