"""An xlsx, xls or ods workbook to rows of cells."""

import io
import json
import subprocess
import sys
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from plimsoll.errors import InputError, unknown_name
from plimsoll.formats.grid import MIB, Grid, Limits

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_READER = Path(__file__).with_name("sheet_process.py")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _XLS))


def read_workbook(name: str, content: bytes, sheet: str | None, limits: Limits) -> Grid:
    """The sheet with this name or number, or else the first visible one."""
    if content.startswith(_ZIP):
        _check_unpacked_size(name, content, limits)
    request = json.dumps([sheet, limits.cells, limits.workbook_memory_bytes])
    try:
        run = subprocess.run(
            [sys.executable, "-P", str(_READER), request],
            input=content,
            capture_output=True,
            timeout=limits.workbook_seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"{name} took over {limits.workbook_seconds:g} s to open. Save its table as CSV."
        ) from None
    if run.returncode:
        too_large = b"Cell limit exceeded" in run.stderr or b"memory alloc" in run.stderr
        raise limits.too_many_cells(name) if too_large else _damaged(name)

    answer = json.loads(run.stdout)
    match answer.get("problem"):
        case "cells":
            raise limits.too_many_cells(name)
        case "password":
            raise InputError(f"{name} is locked with a password. Save a copy without one.")
        case "sheet":
            cause = unknown_name("sheet", sheet or "", answer["sheets"])
            raise InputError(f"{name}: {cause}", ("sheet",))
    grid = Grid(name, answer["rows"], sheet=answer["sheet"], sheets=answer["sheets"])
    if content.startswith(_XLS):
        grid.note("in an xls file, errors such as #DIV/0! are read as empty cells.")
    return grid


def _check_unpacked_size(name: str, content: bytes, limits: Limits) -> None:
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (BadZipFile, ValueError, NotImplementedError):
        raise _damaged(name) from None
    if size > limits.unpacked_bytes:
        raise InputError(
            f"{name} unpacks to {size / MIB:,.0f} MiB: the limit is "
            f"{limits.unpacked_bytes / MIB:g} MiB. Save the sheet that you need as CSV."
        )


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged, or is not an xlsx, xls or ods workbook.")
