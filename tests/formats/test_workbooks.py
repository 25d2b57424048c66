import datetime
import io
import zipfile

import pytest
import xlsxwriter
import xlwt

from plimsoll.errors import InputError
from plimsoll.formats.tables import ReadOptions, read_tables

ROWS = [["Year", "Catch"], [2005, 1.234], [2006, 950]]
SERIES = {"catch": {2005: 1.234, 2006: 950}}
ODS_ERROR = '<table:table-cell calcext:value-type="error"><text:p>#REF!</text:p></table:table-cell>'


def xlsx(sheets, edit=None):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                sheet.write_row(row + 1, 1, cells)
            if edit:
                edit(sheet)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(file)
    return file.getvalue()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods(rows):
    def cell(value):
        if value == ODS_ERROR:
            return value
        kind = '"string" office:string-value' if isinstance(value, str) else '"float" office:value'
        return f'<table:table-cell office:value-type={kind}="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<office:document-content {spaces} xmlns:calcext="{calc}">'
            f'<table:table table:name="Data">{body}</table:table></office:document-content>',
        }
    )


def read(content, **options):
    return read_tables([("book", content)], ReadOptions(**options))


@pytest.mark.parametrize("save", [lambda rows: xlsx({"Data": rows}), xls, ods])
def test_each_kind_of_workbook_is_known_by_its_content(save):
    assert read(save(ROWS)).series == SERIES


def test_the_first_sheet_with_a_table_is_read_unless_one_is_chosen():
    other = [["Year", "cpue"], [datetime.date(2001, 1, 1), 2]]
    book = xlsx({"Empty": [], "About": [["Read me"]], "Data": ROWS, "Other": other})
    table = read(book)
    assert table.series == SERIES
    assert table.sheets == {"book": ["Empty", "About", "Data", "Other"]}
    assert table.place("catch", 2006) == "book, sheet Data, row 4, column C (catch)"
    assert "sheet option" in table.notes[-1]
    assert read(book, sheet="other").series == read(book, sheet="4").series == {"cpue": {2001: 2}}
    with pytest.raises(InputError, match="Choose from: Empty, About"):
        read(book, sheet="Nope")


def test_a_failed_formula_does_not_pass_for_a_missing_value():
    def failing(error):
        return xlsx({"Data": ROWS}, lambda sheet: sheet.write_formula("C4", "=1/0", None, error))

    with pytest.raises(InputError, match=r"row 4, column C \(catch\): '#DIV/0!'"):
        read(failing("#DIV/0!"))
    with pytest.raises(InputError, match=r"row 4, column B \(catch\): '#REF!'"):
        read(ods([*ROWS, [2007, ODS_ERROR]]))
    assert read(failing("#N/A")).series == {"catch": {2005: 1.234}}


@pytest.mark.parametrize("address", ["Z20000", "XFD1048576"])
def test_one_far_away_cell_is_refused(address):
    with pytest.raises(InputError, match="250,000 cells"):
        read(xlsx({"Data": ROWS}, lambda sheet: sheet.write(address, 1)))


def test_what_a_workbook_unpacks_to_is_limited():
    with pytest.raises(InputError, match="unpacks to 51 MiB"):
        read(zipped({"xl/workbook.xml": bytes(51 * 2**20)}))


def test_a_damaged_workbook_is_refused():
    for content in (xlsx({"Data": ROWS})[:900], xls(ROWS)[:900], zipped({"a.txt": "a"})):
        with pytest.raises(InputError, match="damaged"):
            read(content)
