"""Each kind of misleading column, under several headings. The right reading is how it was made."""

import numpy as np
import pytest

from plimsoll.errors import InputError
from plimsoll.fitting.columns import suggest_columns
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.formats.tables import ReadOptions, read_tables

YEARS = np.arange(1995, 2020)
_random = np.random.default_rng(1)


def noise(low, high):
    return _random.uniform(low, high, len(YEARS))


CATCH = 1000 + 500 * np.sin(YEARS / 4)
MAIN = CATCH * noise(0.55, 0.8)
MINOR = CATCH - MAIN
INDEX = np.linspace(2, 0.8, len(YEARS)) * noise(0.9, 1.1)
SECOND = 3 * INDEX * noise(0.85, 1.15)
SE, OTHER_SE = noise(0.08, 0.2), noise(0.3, 0.4)
LIMIT = np.repeat([1900.0, 1800, 1700, 1600, 1650], 5)


def text_of(columns):
    rows = zip(YEARS, *columns.values(), strict=True)
    lines = [["Year", *columns], *([f"{cell:.6g}" if cell else "" for cell in r] for r in rows)]
    return "\n".join(map(",".join, lines)).encode()


def guess(**files):
    table = read_tables([(f"{name}.csv", text_of(columns)) for name, columns in files.items()])
    found = suggest_columns(table.series, table.files(), table.series)
    indices = {each.series: each.errors for each in found.indices}
    return found.catch, indices, [question.about for question in found.questions]


@pytest.mark.parametrize(
    "headings",
    [
        "Catch NW,Catch SE",
        "Catch EEZ,Catch high seas",
        "Catch upper gulf,Catch lower gulf",
        "Target catch,Bycatch",
        "Comm catch,Recr catch",
        "Catch LL,Catch BT",
        "catch1,catch2",
        "Catch UK (E/W/NI),Catch Spain/Portugal",
        "Landings 7d,Landings 7f",
        "Catch SD22,Catch Kattegat",
        "Catch IV,Catch V",
        "Catch EU,Catch non-EU",
        "Reported catch,Unreported catch",
        "Total landings,Discards",
        "Total trawl catch,Catch line",
    ],
)
def test_parts_are_added_whatever_else_their_words_can_mean(headings):
    one, other = headings.split(",")
    found = guess(data={one: MAIN, other: MINOR, "CPUE": INDEX})
    assert found == (headings.lower().split(","), {"cpue": None}, [])


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Total permitted catch", LIMIT),
        ("CatchLimit", LIMIT),
        ("Total landings (NOK)", CATCH * noise(5, 9)),
        ("LandedValue", CATCH * noise(5, 9)),
        ("Trawl catch SE", SE),
        ("CPUE_L95", INDEX * (1 - 2 * SE)),
        ("cpue_LB", INDEX * (1 - 2 * SE)),
        ("CPUE_var", SE**2),
        ("cpue_n", noise(20, 60).round()),
        ("Survey depth", noise(50, 90)),
        ("Days per vessel", noise(90, 150)),
        ("Discard rate", SE),
        ("Discards (%)", 100 * SE),
        ("Effort index", SECOND),
    ],
)
def test_what_is_neither_catch_nor_index_is_unused(heading, values):
    found = guess(data={"Trawl catch": CATCH, "CPUE": INDEX, heading: values})
    assert found == (["trawl catch"], {"cpue": None}, [])


@pytest.mark.parametrize(
    "values",
    [CATCH / 1.39, CATCH * noise(0.95, 1.2), CATCH.cumsum(), LIMIT],
    ids=["a conversion", "another version", "a running total", "a limit"],
)
def test_the_numbers_alone_can_stop_two_catches_being_added(values):
    found = guess(data={"Catch foo": CATCH, "Catch xyz": values, "CPUE": INDEX})
    assert found == ([], {"cpue": None}, ["catch"])


@pytest.mark.parametrize("whole", ["Annual catch", "National catch", "Catch"])
def test_a_catch_that_may_hold_another_is_asked_about(whole):
    assert guess(data={whole: CATCH, "Trawl catch": MAIN, "CPUE": INDEX})[2] == ["catch"]


@pytest.mark.parametrize(
    "heading",
    ["CPUE_std", "Index value", "High seas CPUE", "CPUE (fish/min)", "CPUE % of 1995", "SSB", "N"],
)
def test_a_lone_index_needs_no_flag(heading):
    assert guess(data={"Catch": CATCH, heading: INDEX}) == (["catch"], {heading.lower(): None}, [])


@pytest.mark.parametrize(
    "heading", ["cpueSE", "CPUE s.e.", "CPUE standard deviation", "CPUE RSE", "se_log"]
)
def test_errors_are_known_however_they_are_spelt(heading):
    assert guess(data={"Catch": CATCH, "CPUE": INDEX, heading: SE})[1] == {"cpue": heading.lower()}


def test_an_interval_and_errors_are_found_by_their_numbers():
    ends = {"cpue foo": INDEX / np.exp(SE), "cpue bar": INDEX * np.exp(SE)}
    assert guess(data={"Catch": CATCH, "CPUE": INDEX} | ends)[1:] == ({"cpue": None}, [])
    assert guess(data={"Catch": CATCH, "CPUE": INDEX, "CPUE fehler": SE})[1:] == ({}, ["indices"])


@pytest.mark.parametrize("file", ["cpueSE", "cpue_uncertainty", "cpue_CVs", "sterr"])
def test_a_file_of_errors_is_matched_by_name_before_position(file):
    files = {"catch": {"Total": CATCH}, "cpue": {"JPN_LL": INDEX, "ESP_PS": SECOND}}
    found = guess(**files, **{file: {"ESP": SE, "JPN": OTHER_SE}})
    assert found == (["total"], {"jpn_ll": "jpn", "esp_ps": "esp"}, [])


@pytest.mark.parametrize("scales", [(1, 1), (INDEX, SECOND)], ids=["relative", "in its unit"])
def test_errors_in_a_file_of_any_name_are_asked_about(scales):
    files = {"catch": {"Total": CATCH}, "cpue": {"LL": INDEX, "PS": SECOND}}
    errors = {"a": SE * scales[0], "b": OTHER_SE * scales[1]}
    assert guess(**files, cpue_fehler=errors)[1:] == ({}, ["indices"])


def test_files_named_for_an_area_or_a_standardisation_hold_no_errors():
    assert guess(catch={"Total": CATCH}, cpue_std={"LL": INDEX}) == (["total"], {"ll": None}, [])
    found = guess(catch_SE={"Trawl": MAIN, "High seas": MINOR}, cpue_SE={"LL": INDEX})
    assert found == (["trawl", "high seas"], {"ll": None}, [])


def test_an_error_that_could_be_on_either_scale_is_asked_about():
    found = guess(data={"Catch": CATCH, "CPUE": 4 * INDEX, "CPUE SE": 4 * INDEX * SE})
    assert found[2] == ["error_type"]


@pytest.mark.parametrize(
    "headings", ["Catch,Survey,Survey year", "Yr,Catch,CPUE", "Catch,SurveyYr,Survey"]
)
def test_a_second_column_of_years_never_misdates_an_index(headings):
    late = [*YEARS[5::2], *[0] * 15]
    columns = {
        h: late if h.lower().endswith(("yr", "year")) else INDEX for h in headings.split(",")
    }
    with pytest.raises(InputError, match="two years, 1995 and 2000"):
        guess(data=columns)


@pytest.mark.parametrize(
    ("heading", "names"),
    [("FishStock", ["cod", "had"]), ("Species", ["cod", "had"]), ("Stock", ["101", "102"])],
)
def test_several_stocks_are_offered_and_not_added(heading, names):
    rows = (f"{name},{year},{10 + at}" for at, name in enumerate(names) for year in YEARS)
    files = [("all.csv", "\n".join([f"{heading},Year,Catch", *rows]).encode())]
    assert read_tables(files).stocks == names
    assert read_tables(files, ReadOptions(stock=names[1])).series == {
        "catch": dict.fromkeys(YEARS, 11)
    }


def test_settings_that_a_method_does_not_read_are_named():
    table = read_tables([("data.csv", text_of({"catch": CATCH, "cpue": INDEX}))])
    fit = {"data": table.series, "catch": ["catch"], "indices": [{"series": "cpue"}]}
    fit |= {"observation_floor": 0.5, "priors": {"r": {"median": 0.4, "cv": 1, "high": 0.5}}}
    (warning,) = FitSpec(**fit).observations().warnings
    assert "observation_floor, the bounds of the prior on r" in warning
    assert FitSpec(**fit, method="state-space").observations().warnings == []


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("CPUE_std", SECOND / SECOND.mean()),
        ("Recreational CPUE", OTHER_SE),
        ("CPUE 2", OTHER_SE),
        ("Survey 7f", SECOND),
        ("Survey (n/tow)", SECOND),
        ("Mean weight per tow", SECOND),
    ],
)
def test_a_second_index_is_not_taken_for_anything_else(heading, values):
    found = guess(data={"Catch": CATCH, "CPUE": 20 * INDEX, heading: values})
    assert found[1:] == ({"cpue": None, heading.lower(): None}, [])


def test_files_name_their_fleets_and_gear_is_no_effort_there():
    indices = {"cpue": {"Trawl": INDEX, "Traps": SECOND}}
    found = guess(trawl={"Catch": MAIN}, longline={"Catch": MINOR}, **indices)
    assert found == (["trawl:catch", "longline:catch"], {"trawl": None, "traps": None}, [])


def test_a_bare_error_stays_with_the_column_that_it_follows():
    columns = {"Catch": CATCH, "CPUE": INDEX, "Mean length": noise(40, 50), "SD": OTHER_SE}
    assert guess(data=columns)[1] == {"cpue": None}


def test_files_of_errors_find_their_indices_in_any_order():
    files = {"catch": {"Catch": CATCH}, "trawl_cpue": {"a": INDEX}, "line_cpue": {"b": SECOND}}
    found = guess(**files, line_cv={"CV": SE}, trawl_cv={"CV": OTHER_SE})
    assert found[1] == {"a": "trawl_cv:cv", "b": "line_cv:cv"}
