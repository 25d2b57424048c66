"""The series of Polacheck, Hilborn & Punt (1993), and of an ICES training course."""

import json

import pytest
from typer.testing import CliRunner

from plimsoll.cli import app
from tests.support import SHARED

DATA = SHARED / "data"
pytestmark = [
    pytest.mark.skipif(not DATA.is_dir(), reason="the shared folder is absent"),
    pytest.mark.usefixtures("without_a_pool"),
]


def run(*arguments):
    options = ["--model", "schaefer", "--set", "peels=0", "--json"]
    result = CliRunner().invoke(app, ["fit", *map(str, arguments), *options])
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout), result.stderr


@pytest.mark.parametrize(
    ("file", "options", "optimum"),
    [
        (
            "polacheck_albacore.csv",
            ["--initial-depletion", "free"],
            {"r": 0.3082, "k": 251.54, "initial_biomass": 289.50, "msy": 19.384},
        ),
        ("polacheck_albacore.csv", [], {"r": 0.3197, "k": 243.4}),
        ("polacheck_namibian_hake.csv", [], {"r": 0.3701, "k": 2823}),
    ],
)
def test_the_exact_optimum_is_found(file, options, optimum):
    fit, _ = run(DATA / "series" / file, *options)
    assert {name: fit["estimates"][name] for name in optimum} == pytest.approx(optimum, rel=0.01)
    assert "cannot determine" not in str(fit["warnings"])


def test_the_winter_flounder_cannot_determine_its_size():
    fit, _ = run(DATA / "series" / "ices_course_winter_flounder.csv")
    assert "cannot determine the stock's size" in fit["warnings"][0]


def test_the_three_swordfish_files_need_no_columns_named():
    fit, said = run(*(DATA / "as-saved" / f"{kind}SWO_SA.csv" for kind in ("Catch", "cpue", "se")))
    assert len(fit["fits"]) == 8
    for each in fit["fits"]:
        assert f"{each['series']} (errors: {each['series'].replace('cpue', 'se', 1)})" in said
