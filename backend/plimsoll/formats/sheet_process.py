"""Reads one sheet of a workbook from standard input, and writes its cells as JSON.

This runs as a process of its own. Calamine lays a sheet out in full, so a small file with one
far-away cell can ask for gigabytes, and Rust answers a failed allocation by ending the process.
It imports nothing of Plimsoll's, so as to start quickly.
"""

import io
import json
import os
import re
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

Failures = Iterator[tuple[int, int, str]]

_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_sheet(content: bytes, wanted: str | None, most_cells: int) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    worksheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    visible = [s.name for s in worksheets if s.visible == SheetVisibleEnum.Visible]
    if wanted is None:
        name = visible[0]
    else:
        names = {str(number): name for number, name in enumerate(visible, 1)}
        names |= {s.name.strip().lower(): s.name for s in worksheets}
        name = names.get(wanted.strip().lower(), "")
        if not name:
            return {"problem": "sheet", "sheets": visible}
    sheet = book.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    if (last_row + 1) * (last_column + 1) > most_cells:
        return {"problem": "cells"}
    rows = [[_plain(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
    for row, column, text in _failed_formulas(content, name):
        if (row + 1) * (column + 1) > most_cells:
            return {"problem": "cells"}
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = text
    return {"sheet": name, "sheets": visible, "rows": rows}


def _plain(cell: object) -> str | float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    return str(cell).strip()


def _failed_formulas(content: bytes, sheet: str) -> Failures:
    """Calamine gives #DIV/0! and its kin as empty cells, which would pass for missing values."""
    if content.startswith(b"PK"):
        archive = ZipFile(io.BytesIO(content))
        if "xl/workbook.xml" in archive.namelist():
            yield from _xlsx_failures(archive, sheet)
        elif "content.xml" in archive.namelist():
            yield from _ods_failures(archive.read("content.xml"), sheet)


def _xlsx_failures(archive: ZipFile, sheet: str) -> Failures:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    entry = next(entry for entry in sheets if entry.get("name") == sheet)
    link = next(value for key, value in entry.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    if not re.search(rb"""t=["']e["']|[<:]f[ >]""", xml):
        return
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            element.clear()
        elif element.tag.endswith("}c"):
            value, formula = element.findtext("{*}v"), element.findtext("{*}f")
            never_run = formula is not None and not value and element.get("t") != "str"
            address = re.fullmatch(r"([A-Z]+)(\d+)", element.get("r", ""))
            if address and (never_run or element.get("t") == "e"):
                column = sum(26**i * (ord(c) - 64) for i, c in enumerate(reversed(address[1])))
                yield int(address[2]) - 1, column - 1, value or f"={formula}"


def _ods_failures(xml: bytes, sheet: str) -> Failures:
    if b'value-type="error"' not in xml:
        return
    tables = ElementTree.fromstring(xml).iter(f"{_ODS_TABLE}table")
    table = next(table for table in tables if table.get(f"{_ODS_TABLE}name") == sheet)
    row = 0
    for cells in table.iter(f"{_ODS_TABLE}table-row"):
        column = 0
        for cell in cells:
            if cell.get(_ODS_TYPE) == "error":
                yield row, column, "".join(cell.itertext()).strip()
            column += int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1))
        row += int(cells.get(f"{_ODS_TABLE}number-rows-repeated", 1))


def _exit_with_parent(parent: int) -> None:
    """A cancelled job's worker is killed, and cannot end this process itself."""
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def main() -> None:
    threading.Thread(target=_exit_with_parent, args=[os.getppid()], daemon=True).start()
    wanted, most_cells, most_memory = json.loads(sys.argv[1])
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # macOS refuses this one.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    try:
        answer = read_sheet(sys.stdin.buffer.read(), wanted, most_cells)
    except PasswordError:
        answer = {"problem": "password"}
    except MemoryError:
        answer = {"problem": "cells"}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
