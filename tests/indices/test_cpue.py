"""The steps around the fit, in OMP-2011's Appendices 2 and 3, by hand."""

from math import exp
from statistics import fmean

import pytest

from plimsoll.errors import InputError
from tests.support.indices import left_out, prepare
from tests.support.simulated_records import as_csv, logbook

BASIC = "season month catch effort"


def cell(season, month, rate, *labels, count=6):
    """Records whose geometric mean is `rate`, if their number is even."""
    return [(season, month, 2 * rate * exp(0.1 * (-1) ** n), 2, *labels) for n in range(count)]


def cpue(cells, extra="", **options):
    rows = [row for each in cells for row in each]
    return prepare("cpue", as_csv(f"{BASIC} {extra}", rows), **options)


def relative(values):
    return pytest.approx({year: value / fmean(values.values()) for year, value in values.items()})


def test_four_columns_give_season_and_month_effects_beside_the_nominal_rate():
    # The stock is level. Fishing only moves into the month that is four times as good.
    first = [cell(2001, 1, 1, count=6), cell(2001, 2, 4, count=2)]
    result = cpue([*first, cell(2002, 1, 1, count=2), cell(2002, 2, 4, count=6)])
    assert result.method == "ln(catch / effort) = season + month"
    assert result.index == relative({2001: 1, 2002: 1})
    assert result.series[0].nominal == relative({2001: 14, 2002: 26})
    assert sum(result.residuals.counts) == result.records_used == 16


def test_each_exclusion_is_counted_once_and_leaves_no_trace():
    good = [cell(2001, 1, 1, "A", 7, "a", count=10), cell(2002, 1, 3, "A", 7, "a", count=10)]
    bad = [
        [(2001, 1, "", 1, "A", 7, "a")],
        [(2001, 1, 0, 1, "CTA68", 7, "a"), (2001, 1, 5, 0, "A", 7, "a")],
        cell(2001, 1, 9, "CTA68", 7, "a", count=3),
        cell(2001, 1, 9, "A", 2, "a", count=4),
        cell(2001, 1, 9, "A", 7, "b", count=6),
        cell(2001, 10, 9, "A", 7, "a", count=7),
        cell(1987, 1, 9, "A", 7, "a", count=8),
        cell(2002, 2, 9, "A", 7, "a", count=5),
        cell(2002, 1, 900, "A", 7, "a", count=1),
    ]
    names = {
        "exclude_vessels": ["cta68", "KB34"],
        "exclude_areas": ["2"],
        "exclude_subareas": ["b"],
    }
    times = {"exclude_months": [10], "exclude_seasons": [1987]}
    result = cpue(good + bad, "vessel area subarea", form="glm", **names, **times)
    assert left_out(result) == {
        "A value that is needed is blank": 1,
        "Zero catch or zero effort": 2,
        "From a vessel that was left out": 3,
        "In an area that was left out": 4,
        "In a sub-area that was left out": 6,
        "In a month that was left out": 7,
        "In a season that was left out": 8,
        "In a cell of 5 records or fewer": 5,
        "A studentised residual beyond ±2": 1,
    }
    assert (result.records_read, result.records_used) == (57, 20)
    assert result.index == relative({2001: 1, 2002: 3})
    assert result.warnings == ["The file has no vessel named 'KB34'."]


def test_an_empty_cell_takes_the_mean_logarithm_of_its_four_neighbours():
    rates = {1993: [3, 1, 5], 1994: [2, None, 8], 1995: [7, 16, 9]}
    cells = [
        cell(season, month, rate)
        for season, row in rates.items()
        for month, rate in zip([12, 1, 2], row, strict=True)
        if rate
    ]
    result = cpue(cells, form="glm", core_months=[12, 1])
    assert result.index == relative({1993: 3 + 1, 1994: 2 + (1 * 2 * 8 * 16) ** 0.25, 1995: 7 + 16})
    assert "Empty cells took the average of their neighbours: Jan 1994." in result.notes


def test_a_month_that_is_seldom_fished_is_not_a_core_month_by_default():
    cells = [cell(season, 1, season - 2000) for season in (2001, 2002, 2003)]
    result = cpue([*cells, cell(2001, 6, 50)], form="glm")
    assert result.index == relative({2001: 1, 2002: 2, 2003: 3})
    assert "The index is the average over Jan." in result.notes


def test_areas_are_weighted_by_size_and_a_season_that_lacks_one_is_dropped():
    rates = {(2001, 5): 1, (2001, 6): 2, (2002, 5): 4, (2002, 6): 3, (2003, 5): 9}
    cells = [cell(season, 1, rate, area) for (season, area), rate in rates.items()]
    result = cpue(cells, "area", form="glm-by-area", area_sizes={"5": 561, "6": 834})
    assert result.index == relative({2001: 561 + 2 * 834, 2002: 4 * 561 + 3 * 834})
    assert "cannot give an index for: 2003" in result.warnings[0]


def test_sub_areas_belong_to_their_area_and_an_undivided_area_is_one():
    places = {(7, 1): 1, (7, 2): 2, (8, 1): 5, (8, 2): 1, (10, ""): 3}
    cells = [cell(2001, 1, rate, *place) for place, rate in places.items()]
    result = cpue([*cells, cell(2002, 1, 10, 8, 1)], "area subarea")
    assert (result.index, left_out(result)) == (relative({2001: 1, 2002: 2}), {})


def test_the_area_adjustment_gives_table_a2_6():
    printed = [1, 1, 1.005, 1.009, 1.014, 1.018, 1.023, 1.027, 1.032, 1.037, 1.041, 1.041]
    cells = [cell(season, 1, 1) for season in range(1985, 1997)]
    index = cpue(cells, area_adjustment={1986: 1, 1995: 1 + 161.96 / 3927.31}).index
    assert [value / index[1985] for value in index.values()] == pytest.approx(printed, abs=5e-4)


def test_splicing_table_a2_7_gives_the_early_seasons_of_table_a2_8():
    older = [0.744, 1.025, 0.858, 0.960, 0.813, 0.372, 0.631, 0.920, 0.933, 0.857, 1.014, 0.976]
    printed = [0.761, 1.049, 0.878, 0.981, 0.832, 0.381, 0.645, 0.815, 1.002, 0.878, 1.192, 0.919]
    printed += [1.197, 1.087, 1.194, 1.261, 1.469, 1.73, 1.32, 1.246, 0.938, 0.82, 0.739, 0.831]
    printed += [0.835, 1.003]
    result = cpue(
        [cell(season, 1, 40 * rate) for season, rate in enumerate(printed[7:], 1992)],
        older=dict(enumerate([*older, 0.989, 0.985], 1985)),
        splice_years=list(range(1992, 1997)),
    )
    assert result.index == pytest.approx(dict(enumerate(printed, 1985)), abs=1.5e-3)
    assert result.series[0].borrowed == list(range(1985, 1992))


def test_a_mixed_model_of_one_month_has_the_errors_of_the_plain_one():
    cells = [cell(2001, 1, 1), cell(2002, 1, 2)]
    assert cpue(cells, form="glmm").se == pytest.approx(cpue(cells).se)


def test_the_order_of_the_rows_does_not_matter():
    headings, *rows = logbook(1, 600, range(2001, 2004)).splitlines()
    forward, backward = (
        prepare("cpue", "\n".join([headings, *each]), form="glmm") for each in (rows, rows[::-1])
    )
    assert forward.index == pytest.approx(backward.index, rel=1e-5)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"form": "glm-by-area"}, "needs an area column"),
        ({"area_sizes": {"5": 1}}, "only in the form glm-by-area"),
        ({"core_months": [6]}, "no records in the core month Jun"),
        ({"exclude_vessels": ["X"]}, "no vessel named 'X'"),
        ({"exclude_months": [1]}, "No record of records.csv is left"),
        ({"older": {1990: 1}}, "every year of the splice"),
    ],
)
def test_options_that_do_not_suit_the_file_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        cpue([cell(2001, 1, 1), cell(2002, 1, 2)], **options)
