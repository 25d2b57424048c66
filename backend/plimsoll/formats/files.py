"""Any table file to rows of cells. Its content decides how it is read, never its name."""

from plimsoll.errors import InputError
from plimsoll.formats.delimited import read_text
from plimsoll.formats.grid import Grid, Limits, ReadOptions
from plimsoll.formats.workbooks import is_workbook, read_workbook


def read_grid(name: str, content: bytes, options: ReadOptions, limits: Limits) -> Grid:
    limits.check_bytes(name, len(content))
    if not content.strip():
        raise InputError(f"{name} is empty.")
    if is_workbook(content):
        return read_workbook(name, content, options.sheet, limits)
    return read_text(name, content, options, limits)
