import io
from datetime import date

import numpy as np
import pytest
import xlsxwriter

from plimsoll.errors import InputError
from plimsoll.formats.record_files import RecordOptions, read_records
from plimsoll.records import Column

COLUMNS = [
    Column(id=name, label=name, type=kind, required=name == "catch")
    for name, kind in [
        ("catch", "number"),
        ("vessel", "label"),
        ("season", "season"),
        ("month", "month"),
        ("landed", "date"),
    ]
]
MARCH_5 = 2012 + (2 + 4.5 / 31) / 12


def read(content, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_records("log.csv", content, COLUMNS, RecordOptions(**options))


def column(name, *cells, **options):
    text = f"catch;{name}\n" + "".join(f"1;{cell}\n" for cell in cells)
    return read(text, **options)[name].tolist()


def test_dates_in_their_usual_spellings():
    spellings = ["2012-03-05", "2012/3/5", "20120305", "2012-03-05T14:30:00Z", "2012/3/5 9:30"]
    spellings += ["5 March 2012", "March 5, 2012", "05-Mar-12", "5th Mar 2012", "05MAR2012"]
    spellings += ["Monday, 5 March 2012", "40973", "40973.6"]
    assert column("landed", *spellings) == pytest.approx([MARCH_5] * len(spellings), abs=1e-9)
    assert column("landed", "1998.23") == [1998.23]
    assert int(*column("landed", "5 Mar 68")) == 1968


@pytest.mark.parametrize(
    "cell",
    ["05/03/2012", "5.3.12", "5-3-2012 14:30", "Mon 05/03/2012", "5. 3. 2012", "5/3/2012, 14:30"],
)
def test_the_order_of_day_and_month_is_asked_about(cell):
    with pytest.raises(InputError, match=r"row 2.*day or the month first") as refusal:
        column("landed", cell)
    assert refusal.value.location == ("date_order",)
    assert column("landed", cell, date_order="dmy") == pytest.approx([MARCH_5], abs=1e-9)
    may_3 = 2012 + (4 + 2.5 / 31) / 12
    assert column("landed", cell, date_order="mdy") == pytest.approx([may_3], abs=1e-9)


def test_one_date_can_settle_the_order_and_two_can_contradict():
    assert column("landed", "05/03/2012", "25/03/2012")[0] == pytest.approx(MARCH_5, abs=1e-9)
    assert column("landed", "03/05/2012", "03/25/2012")[0] == pytest.approx(MARCH_5, abs=1e-9)
    with pytest.raises(InputError, match="has the month first, but 25/03/2012"):
        column("landed", "25/03/2012", "03/25/2012")


def test_months_and_seasons():
    assert column("month", "9", "09", "9.0", "Sep", "SEPT.", "september") == [9] * 6
    assert column("season", "1999", "1999/00", "1999-2000", "1999.0", "1\xa0999") == [1999] * 5


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *[("landed", cell) for cell in ("2012-02-30", "March 2012", "2012", "050312", "soon")],
        ("landed", "14:30 05/03/2012"),
        ("month", "13"),
        ("season", "1999/02"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_place(name, cell):
    with pytest.raises(InputError, match=rf"row 2, column B \({name}\): '{cell}' is not a"):
        column(name, cell)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", "."), ("|", ".")])
def test_encodings_and_separators(encoding, separator, mark):
    text = "Vessel_Catch (kg)\r\nSão José_1!5\r\nsão  josé_20\r\nBee_NA\r\n"
    records = read(text.replace("_", separator).replace("!", mark).encode(encoding))
    np.testing.assert_equal(records["catch"], [1.5, 20, np.nan])
    assert [records.label("vessel", c) for c in records["vessel"]] == ["São José"] * 2 + ["Bee"]


def test_a_workbooks_dates_need_no_order():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["catch", "landed", "season", "month"])
        sheet.write_row(1, 0, [1.5, date(2012, 3, 5), 2011, 3])
    values = [each[0] for each in read(file.getvalue()).columns.values()]
    assert values == pytest.approx([1.5, 2011, 3, MARCH_5], abs=1e-9)


def test_titles_notes_totals_and_repeated_headings_are_skipped_and_listed():
    records = read("Logbook\nvessel,catch\n#12,1\n\nvessel,catch\nB,2\nTotal,3\n# Checked\n")
    assert (records["catch"].tolist(), records.rows.tolist()) == ([1, 2], [3, 6])
    assert "skipped as notes, totals or headings: 5, 7, 8" in records.notes[-1]


def test_a_row_of_units_is_skipped_and_an_empty_optional_column_is_not_read():
    records = read("catch,vessel,month\nkg,,-\n4,,3\n")
    assert {name: list(each) for name, each in records.columns.items()} == {
        "catch": [4],
        "month": [3],
    }


def test_spellings_of_a_label_are_one_label():
    assert column("vessel", "7", "7.0", "Bee", "BEE.", "Ｂｅｅ") == [0, 0, 1, 1, 1]


def test_a_column_can_be_matched_to_another_heading():
    text = "vessel,Vangs\nA,3\n"
    with pytest.raises(InputError, match=r"no column for: catch.*'Vangs'"):
        read(text)
    assert read(text, columns={"catch": "vangs"})["catch"].tolist() == [3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("vessel,catch\n", "no records"),
        ("catch,Catch\n1,2\n", "more than one column could be catch"),
        ("vessel,catch\nA,1\nB,1,5\nC,2\n", "row 3 has more values"),
    ],
)
def test_a_broken_file_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_recognised_column_can_be_left_unread():
    assert "vessel" in read("catch,vessel\n1,A\n").columns
    assert "vessel" not in read("catch,vessel\n1,A\n", columns={"vessel": ""}).columns


def test_a_stray_byte_in_utf8_is_refused_with_its_line():
    content = "catch,vessel\n1,Zoë\n2,Zoë\n3,Zoë\n".encode() + b"4,Zo\xeb\n"
    with pytest.raises(InputError, match="damaged character on line 5"):
        read(content)
