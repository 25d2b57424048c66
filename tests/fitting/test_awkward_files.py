"""Made-up files in layouts that real ones have. All the yearly ones hold the stock of base.csv."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from plimsoll.cli import app
from plimsoll.fitting.columns import suggest_columns
from plimsoll.formats.tables import read_tables
from tests.support import SHARED

FOLDER = Path(__file__).with_name("awkward")
SAVED = SHARED / "data" / "as-saved"
pytestmark = pytest.mark.usefixtures("without_a_pool")
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")


def run(command, *more):
    words = [str(FOLDER / w) if w.endswith((".csv", ".txt")) else w for w in command.split()]
    return CliRunner().invoke(app, [*words, *map(str, more)])


def answer(command, *more):
    result = run(command, *more, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def guess_for(*paths):
    table = read_tables([(path.name, path.read_bytes()) for path in paths])
    return suggest_columns(table.series, table.files(), table.series)


@pytest.mark.parametrize(
    ("files", "catch", "indices"),
    [
        ("jabba_catch jabba_cpue jabba_se", ["total"], {"ll_late": "joint_late"}),
        ("vessels_column", ["catch"], {"cpue": None}),
        ("index_with_limits", ["catch"], {"index": None}),
        ("long_with_se", ["catch"], {"cpue": "se_cpue"}),
        ("catch_and_landings", ["catch"], {"index": None}),
        ("ices_catch_landings_discards", ["catch"], {"index": None}),
        ("total_allowable_catch", ["catch"], {"cpue": None}),
        ("catch_by_quarter cpue_late", ["tot"], {"ll": None}),
        ("two_fleets_one_late", ["catch_trawl", "catch_line"], {"cpue": None}),
        (
            "msetool_template",
            ["catch"],
            {"abundance index": "cv abundance index", "index 1": "cv index 1"},
        ),
    ],
)
def test_only_what_is_plain_is_used(files, catch, indices):
    guess = guess_for(*(FOLDER / f"{name}.csv" for name in files.split()))

    assert (guess.catch, guess.questions) == (catch, [])
    assert {each.series: each.errors for each in guess.indices} == indices


RISING = {2000 + at: 100.0 + at * 37 % 50 for at in range(10)}
OTHER = {2000 + at: 20.0 + at * 13 % 17 for at in range(10)}


@pytest.mark.parametrize(
    ("columns", "catch"),
    [
        ({"catch_t": RISING, "catch_kg": {y: 1000 * v for y, v in RISING.items()}}, None),
        ({"catch": RISING, "recreational catch": OTHER}, None),
        ({"official landings": RISING, "ices landings": OTHER}, None),
        ({"catch": RISING, "catch value": OTHER, "catch limit": OTHER}, ["catch"]),
        ({"landings": RISING, "discards": OTHER}, ["landings", "discards"]),
        (
            {
                "catch north": RISING,
                "catch south": OTHER,
                "catch both": {y: RISING[y] + OTHER[y] for y in RISING},
            },
            ["catch both"],
        ),
    ],
)
def test_catches_are_added_only_if_they_are_plainly_parts(columns, catch):
    guess = suggest_columns([*columns, "cpue"], data=columns | {"cpue": OTHER})

    assert guess.catch == (catch or [])
    assert [question.about for question in guess.questions] == ([] if catch else ["catch"])


def test_a_lone_other_column_is_an_index_and_two_are_a_question(tmp_path):
    assert suggest_columns(["catch", "spain"]).indices[0].series == "spain"
    (file := tmp_path / "data.tsv").write_text("year,catch,spain,sea\n2000,5,1.5,7\n2001,6,2.5,9\n")

    result = run("fit", file)

    assert result.exit_code == 2
    assert "--index spain, --index sea" in result.stderr


@pytest.mark.parametrize(
    "command",
    [
        "fit spict_data_whole_years.txt --catch 1 --index 2",
        "fit spict_data.txt",
        "fit se_in_own_unit_large.csv",
        "fit se_in_own_unit_large.csv --error-type absolute",
        "fit se_in_own_unit_large.csv --set "
        'indices=[{"series":"survey","errors":"survey_se","error_type":"absolute"}]',
    ],
)
def test_the_same_stock_in_other_layouts_gives_the_same_fit(command):
    assert answer(command, "--set", "peels=0")["estimates"]["msy"] == pytest.approx(985, rel=0.01)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("table side_by_side_named.csv", "two years, 1995 and 2000"),
        ("table spict_headings_lagged.csv", "two years, 1995 and 2000"),
        ("table cmsy_stray.csv", "row 7, column F"),
        ("table years_1_to_n.csv", "not calendar years"),
        ("index cpue logbook_months_do_not_overlap.csv", "cannot be told apart"),
        ("fit base.csv --model fox --set model=schaefer", "Keep one"),
        ("fit base.csv --error-type cv", "no index that has errors"),
    ],
)
def test_what_cannot_be_read_rightly_is_refused_with_its_cause(command, cause):
    result = run(command)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_other_programs_layouts_are_read():
    assert answer("table fishstat.csv") == {
        "catch aland": {"2015": 120, "2016": 135, "2017": 0},
        "catch bland": {"2015": 40, "2016": 42, "2017": 51},
    }
    assert list(answer("table sag_fage.csv")) == ["ssb", "catches", "f"]
    assert answer("table decimal_years.csv")["index"]["1995"] == 2.008
    assert answer("table cmsy_stray.csv --stock A")["ct"] == {
        "1995": 300,
        "1996": 500,
        "1997": 700,
        "1998": 900,
    }


def test_a_file_of_many_stocks_asks_which(tmp_path):
    (file := tmp_path / "stocks.tsv").write_text(
        "Stock,yr,ct,bt\nA,2000,5,1\nA,2001,6,2\nB,2000,7,1\nB,2001,8,2\n"
    )
    assert "--stock A, --stock B" in run("fit", file).stderr


def test_an_error_in_the_indexs_own_unit_gives_a_sensible_future_error(tmp_path):
    run("fit se_in_own_unit.csv --set peels=0 --save-fishery", tmp_path / "s.json")
    world = json.loads((tmp_path / "s.json").read_text())["definition"]["world"]
    assert world["indices"]["survey"]["sigma"] == pytest.approx(0.1, abs=0.02)


def test_the_recent_catch_says_what_it_is_after_a_closure(tmp_path):
    run("fit moratorium.csv --set peels=0 --save-fishery", tmp_path / "m.json")
    definition = json.loads((tmp_path / "m.json").read_text())["definition"]
    recent = next(each for each in definition["presets"] if each["name"] == "Recent catch")
    catches = [value for value in definition["history"]["catch"].values() if value]

    assert "with a catch" in recent["description"]
    assert recent["rule"]["tac"] == pytest.approx(sum(catches[-5:]) / 5, rel=0.005)
    assert definition["sources"][0]["citation"] == "moratorium.csv"


def test_a_fit_says_what_it_could_not_know():
    assert (
        "catch_trawl is blank in 2019"
        in answer("fit two_fleets_one_late.csv --set peels=0")["warnings"][0]
    )
    assert answer("fit index_stops_early.csv")["mohns_rho"] is None
    assert "--initial-depletion free" in " ".join(
        answer("fit starts_depleted.csv --set peels=0")["warnings"]
    )


def test_zero_catches_are_named_and_can_be_kept():
    plain = answer("index cpue logbook_many_zeros.csv")
    kept = answer("index cpue logbook_many_zeros.csv --set form=delta-lognormal")

    assert "from 14% of the records in 2015 to 78%" in plain["warnings"][0]
    for series in (plain["series"][0]["nominal"], kept["index"]):
        first, *_, last = series.values()
        assert last / first == pytest.approx(0.23 / 1.86, abs=0.02)
    assert kept["records_used"] == kept["records_read"]
    assert "Every record of 2019" in answer("index cpue logbook_zero_season.csv")["warnings"][0]
    assert (
        answer("index cpue logbook_zero_season.csv --set form=delta-lognormal")["index"]["2019"]
        == 0
    )


def test_a_fleet_that_turns_over_draws_a_warning_and_a_vessel_effect_shows_the_fall():
    assert "turned over" in answer("index cpue logbook_fleet_turnover.csv")["warnings"][0]
    first, *_, last = answer("index cpue logbook_fleet_turnover.csv --set vessel_effect=true")[
        "index"
    ].values()
    # R's lm, with season, month and vessel.
    assert (first, last) == pytest.approx((1.24, 0.75), abs=0.006)


def test_dates_stand_in_for_seasons_and_an_area_code_is_questioned():
    assert next(iter(answer("index cpue logbook_dates.csv")["index"])) == "2015"
    assert "each station's size" in answer("index survey survey_area_code.csv")["warnings"][-1]


@needs_shared
def test_real_files():
    bigeye = answer(
        "fit --model fox --set peels=0", *(SAVED / f"bet_{n}.csv" for n in ("catch", "cpue", "se"))
    )
    assert bigeye["estimates"]["msy"] == pytest.approx(79_065, rel=0.002)
    assert bigeye["estimates"]["depletion"] == pytest.approx(0.25, abs=0.01)

    plaice = guess_for(SAVED / "sag_ple420_2017.csv")
    assert (plaice.catch, [each.about for each in plaice.questions]) == (["catches"], ["indices"])
    assert len(guess_for(SAVED / "fishstat_swordfish.csv").catch) == 6
    mako = guess_for(SAVED / "spict_mako.txt")
    assert (mako.catch, len(mako.indices)) == (["catch 1"], 2)


@pytest.mark.parametrize(
    ("nothing", "warning"), [("0", "Zero catches rose from 10%"), ("", "blank in 10% of")]
)
def test_a_steady_rise_in_empty_records_is_seen_in_a_small_logbook(tmp_path, nothing, warning):
    rows = (
        f"{day + 13}/0{month}/{2015 + at},{3 + day / 10 if day < 9 - at else nothing},1"
        for at in range(5)
        for month in (1, 2)
        for day in range(10)
    )
    (file := tmp_path / "log.tsv").write_text("\n".join(["Date of capture,catch,effort", *rows]))
    assert warning in " ".join(answer("index cpue", file)["warnings"])
