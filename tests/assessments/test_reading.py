import gzip
import lzma
import random
import re
import subprocess

import numpy as np
import pytest

from plimsoll.errors import InputError
from plimsoll.formats.assessment import report_tables
from plimsoll.formats.assessment.template import made_up_tables, template_workbook
from plimsoll.services.library import checked_fishery
from tests.support.assessments import futures_of, imported, lowestoft_files, report, taf_files
from tests.support.r import needs_r

SAVE_AS_FL_STOCK = """
quant <- function(name, units = "NA") {
  x <- t(as.matrix(read.csv(paste0(name, ".csv"))[, -1]))
  ages <- list(age = as.character(1:10), year = as.character(1985:2024), "a", "b", "c", "1")
  structure(array(x, c(10, 40, 1, 1, 1, 1), ages), units = units)
}
setClass("FLStock", list(name = "character", stock.n = "ANY", harvest = "ANY", stock.wt = "ANY",
                         mat = "ANY", m = "ANY"))
one <- new("FLStock", name = "Made-up cod", stock.n = quant("natage"),
           harvest = quant("fatage", "f"),
           stock.wt = quant("wstock"), mat = quant("maturity"), m = quant("natmort"))
saveRDS(one, "one.rds", compress = "xz")
both <- list(east = one, west = one)
save(both, file = "both.RData", version = 2)
delayedAssign("trap", file.create("ran"))
save(one, trap, file = "code.RData", eval.promises = FALSE)
"""
BIOMASS = dict(enumerate(made_up_tables()["summary"][:, 0], 1985))


@pytest.fixture(scope="module")
def r_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("r")
    for name, text in taf_files().items():
        (folder / name).write_text(text)
    subprocess.run(["Rscript", "-e", SAVE_AS_FL_STOCK], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize(
    "files", [taf_files, lowestoft_files, lambda: {"a.xlsx": template_workbook()}]
)
def test_each_format_gives_the_stock_that_was_written(files):
    found = imported(files())
    assert found.biomass == pytest.approx(BIOMASS, rel=1e-5)
    assert not [each for each in found.warnings if "by the assessment" in each]
    (index,) = found.file.definition["world"]["indices"].values()
    assert index["sigma"] == pytest.approx(0.18, abs=0.04)
    assert found.file.definition["world"]["stock"]["plus_group"]


@needs_r
def test_an_fl_stock_is_read_as_data_and_its_code_is_never_run(r_files):
    one, both, code = (
        {n: (r_files / n).read_bytes()} for n in ("one.rds", "both.RData", "code.RData")
    )
    for found in (imported(one), imported(both, stock="west")):
        assert found.biomass == pytest.approx(BIOMASS)
    assert "made up" in found.file.definition["caveat"]
    assert "assumed survey" in " ".join(found.warnings)
    with pytest.raises(InputError, match="Set stock to one of: east, west"):
        imported(both)
    with pytest.raises(InputError, match="holds R code"):
        imported(code)
    assert not (r_files / "ran").exists()


def test_grams_and_a_missing_mortality_are_worked_out_and_said():
    files, weights = taf_files(), made_up_tables()["wstock"]
    del files["natmort.csv"], files["wcatch.csv"]
    rows = [f"{1985 + at}," + ",".join(map(str, 1000 * row)) for at, row in enumerate(weights)]
    files["wstock.csv"] = "\n".join(["Year,1,2,3,4,5,6,7,8,9,10+", *rows])
    found = imported(files)
    assert found.biomass == pytest.approx(BIOMASS)
    assert re.search(r"imply 0.203 to 0.4\..*× 0.001 is tonnes", " ".join(found.simplified))


def test_curves_alternatives_and_the_groups_own_points():
    ticked = ["mortality", "steepness", "recent-recruitment"]
    own = {"target": 60_000, "limit": 25_000, "points_as": "biomass"}
    found = imported(taf_files(), curves=["ricker", "hockey-stick"], alternatives=ticked, **own)
    assert {m.label: m.weight > 0 for m in found.models}["Beverton–Holt"] is False
    fishery = checked_fishery(found.file.definition)
    assert len(fishery.operating_models) == 10
    assert "not refitted" in fishery.operating_models["om2"].description
    futures = futures_of(fishery, years=30)
    assert fishery.reference_points["limit"].value * futures.dynamics.unfished_biomass == (
        pytest.approx(25_000, rel=1e-4)
    )
    usual, lower_mortality, higher_mortality = futures.biomass_without_fishing[-1, :3]
    assert higher_mortality < usual < lower_mortality
    with pytest.raises(InputError, match="share or a biomass"):
        imported(taf_files(), limit=25_000)


def test_several_reports_make_a_weighted_set_each_with_its_own_stock():
    larger = re.sub(r"SR_LN\(R0\) \S+", f"SR_LN(R0) {np.log(10_000)}", report())
    found = imported(
        {"a.sso": report(), "b.sso.gz": gzip.compress(larger.encode())}, weights=[3, 1]
    )
    futures = futures_of(checked_fishery(found.file.definition))
    assert futures.weights.tolist() == [0.75, 0.25]
    first, second = futures.dynamics.unfished_biomass
    assert second == pytest.approx(2 * first)
    assert any(each.startswith("b.sso.gz: Unfished stock") for each in found.warnings)
    with pytest.raises(InputError, match="differ in their last year"):
        imported({"a.sso": report(), "b.sso": report().replace("End_year: 2019", "End_year: 2018")})


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text.replace("V3.30.22", "V3.24z"), "from Stock Synthesis 3.24"),
        (lambda text: text[: len(text) // 2], "cut short.*NUMBERS_AT_AGE"),
        (lambda text: text[: text.index("SPR/YPR")], "cut short"),
        (lambda text: gzip.compress(text.encode())[:-30], "cut short"),
        (lambda text: text.replace("AGE_SELEX", "OTHER"), "has no AGE_SELEX"),
        (lambda text: text.replace("Function: 2", "Function: 9"), "function 9"),
        (lambda text: text.replace("in_season: 0.4", "in_season: 0"), "cannot be matched"),
        (lambda text: text.replace("Max_age: 8", "Max_age: 300"), "300 ages"),
        (lambda text: "", "is empty"),
        (lambda text: "year,catch\n2020,5\n", "lacks numbers at age"),
    ],
)
def test_a_report_is_refused_with_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        imported({"Report.sso": change(report())})


def test_the_limit_covers_what_a_file_unpacks_to(monkeypatch):
    monkeypatch.setattr(report_tables, "MOST_REPORT_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacked, the limit is 1 MiB"):
        imported({"Report.sso.gz": gzip.compress(report().encode() + b" " * 2**21)})
    with pytest.raises(InputError, match="unpacked, the limit is 5 MiB"):
        imported({"natage.csv.gz": gzip.compress(b"1," * 2**22)})


def damaged(content, chance):
    at = chance.randrange(len(content))
    words = list(re.finditer(rb"[^\s,]+", content))
    word = chance.choice(words)
    odd = chance.choice([b"0", b"-1", b"nan", b"inf", b"1e300", b"99999999999", b"_", b"", b"\xff"])
    return chance.choice(
        [
            content[:at],
            content[:at] + content[at + chance.randrange(1, 300) :],
            content[:at] + chance.randbytes(4) + content[at + 4 :],
            *[content[: word.start()] + odd + content[word.end() :]] * 3,
        ]
    )


def survive_damage(files, rounds):
    """Some damage is harmless or cannot be seen. The rest must be refused in words."""
    refused, chance = 0, random.Random(17)
    for _ in range(rounds):
        name = chance.choice(sorted(files))
        content = files[name].encode() if isinstance(files[name], str) else files[name]
        try:
            found = imported(files | {name: damaged(content, chance)})
        except InputError:
            refused += 1
        else:
            assert np.isfinite([*found.biomass.values(), found.reference_points.msy]).all()
    assert refused > rounds / 4


@pytest.mark.parametrize(
    ("files", "rounds"),
    [
        (lambda: {"Report.sso": report()}, 200),
        (taf_files, 80),
        (lowestoft_files, 80),
        (lambda: {"a.xlsx": template_workbook()}, 6),
    ],
)
def test_damaged_files_never_crash_a_reader(files, rounds):
    survive_damage(files(), rounds)


@needs_r
def test_damaged_r_files_never_crash_their_reader(r_files):
    survive_damage({"one.rds": lzma.decompress((r_files / "one.rds").read_bytes())}, 150)


def test_titles_and_utf_16_are_read_and_a_column_without_a_heading_is_refused():
    files = lowestoft_files()
    saved = {
        "natage.csv": f"Numbers\n\n{files['natage.csv']}",
        "fleet.txt": files["fleet.txt"].encode("utf-16"),
    }
    found = imported(files | saved)
    assert found.biomass == pytest.approx(BIOMASS)
    assert list(found.file.definition["world"]["indices"]) == ["spring"]
    with pytest.raises(InputError, match="row 2, column B has a value under no heading"):
        imported(files | {"natage.csv": files["natage.csv"].replace("Year,1,", "Year,,")})
