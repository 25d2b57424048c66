import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plimsoll.errors import InputError
from plimsoll.formats.tables import ReadOptions, read_tables

CLEAN = "year,catch,cpue\n2005,1200,1.5\n2006,950,\n2007,0,-0.25\n"
SERIES = {"catch": {2005: 1200, 2006: 950, 2007: 0}, "cpue": {2005: 1.5, 2007: -0.25}}

SAME_TABLE = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "declared": "sep=|\n" + CLEAN.replace(",", "|"),
    "continental": "Jahr;Catch;CPUE\n2005;1.200;1,5\n2006;950;-\n2007;0;−0,25",
    "spaced thousands": "year\tcatch\tcpue\n2005\t1 200\t1,5\n2006\t950\t\n2007\t0\t-0,25",
    "quoted thousands": CLEAN.replace("1200", '"1,200"'),
    "spaces": "# YEAR  Catch CPUE\n".replace("# ", "#")
    + "2007 0 -.25\n2005 1.2e3 1.5\n2006 950 NA",
    "tabs and spaces": "Year\tCatch  cpue\n2005\t1200\t1.5\n2006\t950\tNA\n2007\t0\t-0.25",
    "report": f"Table 1, 2008\nYear:,2008\n\n{CLEAN}Total,2150,\n\nSource: DAFF, 2009\n",
    "units row": CLEAN.replace("cpue\n", "cpue\n,(t),(kg)\n"),
    "blank columns": ",,,,\n,year,,catch,cpue\n,2005,,1200,1.5\n\n,2006,,950,\n,2007,,0,-0.25",
    "write.csv": '"","year","catch","cpue"\n"1",2005,1200,1.5\n"2",2006,950,NA\n"3",2007,0,-0.25',
    "write.table": '"year" "catch" "cpue"\n"1" 2005 1200 1.5\n"2" 2006 950 NA\n"3" 2007 0 -0.25',
    "years as row names": "catch\tcpue\n2005\t1200\t1.5\n2006\t950\tNA\n2007\t0\t-0.25",
    "seasons": "season,catch,cpue\n2005/06,1200,1.5\n2006-2007,950,\n2007/8*,0,-0.25",
    "dates": "date,catch,cpue\n2005-01-01,1200,1.5\n31/12/2006,950,\n1 Jan 2007,0,-0.25",
    "year last": "catch,cpue,yr\n1200,1.5,2005\n950,#N/A,2006\n0,-0.25,2007",
    "remarks": "year,catch,cpue,by\n2005,1200,1.5,Jo\n2006,950,,\n2007,0,-0.25,Al",
    "across": "Title\n,2005,2006,2007,Total\nCatch,1200,950,0,2150\nCPUE,1.5,,-0.25,\nNote: x, 3",
    "across, names last": "2007,2006,2005,series\n0,950,1200,catch\n-0.25,,1.5,cpue",
    "mean row": CLEAN + "2005-2007 mean,717,0.6",
    "across from R": "X2005 X2006 X2007\ncatch 1200 950 0\ncpue 1.5 NA -0.25",
    "across in blocks": "year,2005,2006\ncatch,1200,950\ncpue,1.5,\nyear,2007\ncatch,0\ncpue,-.25",
    "long": "series,year,value\ncatch,2005,1200\nCatch,2006,950\ncatch,2007,0\n"
    "cpue,2005,1.5\ncpue,2007,-0.25",
}

REFUSED = [
    (CLEAN + "2005,3,4", r"row 5, column B \(catch\): the year 2005 is repeated.*row 2"),
    ("year,a,by\n2005,1,Jo\n2006,2,Jo\n2006,3,Al", "the year 2006 is repeated"),
    (CLEAN.replace("1.5", "1/267"), r"row 2, column C \(cpue\): '1/267' is not a number"),
    (CLEAN.replace("950", "closed"), "row 3, column B .*'closed' is not a number"),
    (CLEAN.replace("950", "#REF!"), "row 3, column B .*formula"),
    (CLEAN.replace("950", "1e999"), "too large"),
    (CLEAN.replace("2005", "20O5"), "row 2, column A: '20O5' is not a year"),
    (CLEAN.replace("2007", "207"), "row 4, column A: '207' is not a year"),
    (CLEAN.replace("2006", ""), "row 3, column A: these values have no year"),
    (CLEAN.replace("1200", "1,200"), "row 2 has 4 cells"),
    (CLEAN.replace("950", "1,950"), "row 3 has 4 cells"),
    (CLEAN.replace("950", '"950'), "row 3: .*quotation mark"),
    (CLEAN.replace("1.5", '"1,267"'), "could be 1267 or 1.267"),
    (CLEAN.replace("cpue", "Catch"), "also over column B"),
    (CLEAN + "year,fims,tac\n2008,1,2", "second table"),
    ("year\ta\n2005\t1,234\n2006\t2,345", "row 2, column B .* could be .* decimal option"),
    ("year;a\n2005;1.234\n2006;2.345", "could be 1.234 or 1234"),
    ("year\ta\n2005\t1.234\n2006\t987", "could be 1.234 or 1234"),
    ("year;a\n2005;1,5\n2006;2.5\n2007;3,5", "row 3, column B .*decimal mark is a comma"),
    ("year a b\n2005 1 2\n2006   3", "row 3 has 2 cells"),
    ("year,a,,year,b\n2005,1,,2001,2\n2006,1,,2002,3", "two years"),
    ("year,2005,2OO6,2007\na,1,2,3", "column C: '2OO6' is not a year"),
    ("year,a\n98,1\n99,2", "'98' is not a year"),
    ("year,a\n", "no years"),
    ("", "is empty"),
    (b"\x89PNG\r\n\x1a\n\x00\x00\x01", "not a table"),
    pytest.param("," * 1000 + "\n" * 1000, "250,000 cells", id="cells"),
    pytest.param("1" * (5 * 2**20 + 1), "5 MiB", id="bytes"),
]


def read(content, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_tables([("data.csv", content)], ReadOptions(**options))


@pytest.mark.parametrize("form", SAME_TABLE)
def test_every_way_of_saving_gives_the_same_series(form):
    series = read(SAME_TABLE[form]).series
    assert series == SERIES
    assert list(series["catch"]) == [2005, 2006, 2007]


@pytest.mark.parametrize(("content", "message"), REFUSED)
def test_a_refusal_names_the_place_and_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_clean_file_needs_no_notes_and_knows_its_places():
    table = read("year,catch,cpue\n2005,5,1.267\n2006,6,1.107")
    assert (table.series["cpue"], table.notes) == ({2005: 1.267, 2006: 1.107}, [])
    assert table.place("cpue", 2006) == "data.csv, row 3, column C (cpue)"


def test_a_doubtful_mark_is_stated_or_set():
    table = read("year;a\n2005;1,234")
    assert table.series == {"a": {2005: 1.234}}
    assert "comma was read as the decimal mark" in table.notes[0]
    assert read("year;a\n2005;1,234", decimal="point").series == {"a": {2005: 1234}}


def test_code_pages_are_stated_or_set():
    table = read("año,captura ñ\n2005,1".encode("cp1252"))
    assert list(table.series) == ["captura ñ"]
    assert "cp1252" in table.notes[0]
    assert list(read("year,улов\n2005,1".encode("koi8-r"), encoding="koi8-r").series) == ["улов"]
    with pytest.raises(InputError, match="Unknown encoding"):
        read(CLEAN, encoding="zip")


def test_names_come_from_keys_two_rows_or_letters():
    long = "year\tarea\tcatch\n2005\tArea 7\t1\n2005\tArea 8\t2\n2006\tArea 7\t3"
    assert read(long).series == {"catch_area 7": {2005: 1, 2006: 3}, "catch_area 8": {2005: 2}}
    merged = ",Catch,,CPUE,\nYear,N,S,N,S\n2005,1,2,3,4\n2006,1,2,3,4"
    assert list(read(merged).series) == ["catch n", "catch s", "cpue n", "cpue s"]
    assert read("2005\t7\n2006\t8").series == {"column b": {2005: 7, 2006: 8}}


def test_catches_that_look_like_years_stay_catches():
    assert read(",tac\n2005,2000\n2006,2001").series == {"tac": {2005: 2000, 2006: 2001}}


def test_files_join_on_year_and_conflicts_are_kept_apart():
    old, new = ("old.csv", b"year,a\n2005,1\n2006,2"), ("new.csv", b"year,A\n2006,2\n2007,3")
    assert read_tables([new, old]).series == {"a": {2005: 1, 2006: 2, 2007: 3}}
    table = read_tables([old, ("SE.csv", b"year,a,b\n2006,9,4")])
    assert table.series == {"old:a": {2005: 1, 2006: 2}, "se:a": {2006: 9}, "b": {2006: 4}}
    assert "differ for 2006" in table.notes[0]


CELLS = ["year", "2005", "2006", "2005/06", "a", "area", "series", "", "1,234", "1.5", "NA", '"']


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=5), st.sampled_from(",;\t "))
def test_any_jumble_is_read_or_refused(rows, separator):
    try:
        table = read("\n".join(map(separator.join, rows)))
    except InputError:
        return
    assert table.series
    assert all(table.series.values())
