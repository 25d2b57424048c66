"""Public files as their authors saved them, against a plain reading with the csv module."""

import csv

import pytest

from plimsoll.formats.tables import read_tables
from tests.support import SHARED

pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")


def read(*paths):
    return read_tables([(path.name, path.read_bytes()) for path in paths]).series


def saved(name):
    return SHARED / "data" / "as-saved" / name


def rows_of(path):
    return list(csv.reader(path.read_text(encoding="utf-8").splitlines()))


def plainly(rows):
    headings, *body = rows
    return {
        name.strip().lower(): {int(r[0]): float(r[at]) for r in body if r[at].strip("NA ")}
        for at, name in enumerate(headings)
        if at and name
    }


def test_files_with_a_row_a_year():
    paths = [*SHARED.glob("cases/*.csv"), *SHARED.glob("data/series/*.csv")]
    paths += [*SHARED.glob("data/as-saved/*SWO*"), saved("EBcod catch by Quarter.csv")]
    for path in paths:
        if "surveys" not in path.name:
            assert read(path) == plainly(rows_of(path)), path.name


def test_files_with_more_than_a_table():
    roughy, cobia, albacore = map(saved, ("westroughy.csv", "Cobia.csv", "albacore_biomass.dat"))
    assert read(roughy) == plainly(rows_of(roughy)[10:41])
    assert read(cobia) == plainly(list(zip(*rows_of(cobia)[1:4], strict=True)))
    assert read(albacore) == plainly([line.split() for line in albacore.read_text().splitlines()])


def test_the_long_table_of_hake_surveys():
    path = SHARED / "data" / "series" / "hake_surveys_1985_2008_digitised.csv"
    series, rows = read(path), rows_of(path)[1:]
    assert sum(map(len, series.values())) == len(rows)
    for year, survey, _, species, gear, biomass in rows:
        assert series[f"biomass_kt_{survey}_{species}_{gear}"][int(year)] == float(biomass)


def test_swordfish_indices_and_their_errors_both_survive():
    catch, cpue, se = (saved(f"{part}SWO_SA.csv") for part in ("Catch", "cpue", "se"))
    expected = read(catch)
    for stem, path in (("cpueswo_sa", cpue), ("seswo_sa", se)):
        expected |= {f"{stem}:{name}": values for name, values in read(path).items()}
    assert read(catch, cpue, se) == expected
