"""A file as rows of cells, and the options and limits under which it is read."""

from dataclasses import dataclass, field
from typing import Literal

from pydantic import Field

from plimsoll.errors import InputError
from plimsoll.schema import Frozen

# Trimmed text, or a workbook's number. An empty cell is "", and a workbook's date is ISO text.
Cell = str | float
DecimalMark = Literal["point", "comma"]
Separator = Literal["comma", "semicolon", "tab", "pipe", "whitespace"]
Layout = Literal["down", "across", "long"]

MIB = 2**20
_LONGEST_QUOTE = 40


class ReadOptions(Frozen):
    """What the user says about their files. Whatever is left out is detected."""

    sheet: str | None = Field(
        default=None, max_length=200, description="A workbook's sheet, by name or number from 1."
    )
    decimal: DecimalMark | None = Field(default=None, description="The decimal mark.")
    encoding: str | None = Field(
        default=None, max_length=40, description="A text file's encoding, such as cp1252."
    )
    separator: Separator | None = Field(default=None, description="What divides a line of text.")
    layout: Layout | None = Field(
        default=None,
        description="Years down a column, across a row, or down with series named in a column.",
    )
    stock: str | None = Field(
        default=None, max_length=200, description="Of a file that holds many, the one to read."
    )


@dataclass(frozen=True)
class Limits:
    """The defaults suit yearly tables. Raw records need larger ones."""

    file_bytes: int = 5 * MIB
    cells: int = 250_000
    unpacked_bytes: int = 50 * MIB
    workbook_memory_bytes: int = 512 * MIB
    workbook_seconds: float = 20

    def check_bytes(self, name: str, size: int) -> None:
        if size > self.file_bytes:
            raise InputError(f"{name} is too large: the limit is {self.file_bytes / MIB:g} MiB.")

    def too_many_cells(self, name: str) -> InputError:
        return InputError(
            f"{name} is too large: the limit is {self.cells:,} cells, counting the empty ones "
            "up to the last row and column in use. Delete any stray cell far from the table."
        )


@dataclass
class Grid:
    """`rows[0][0]` is the cell A1. The rows of a text file may differ in length."""

    name: str
    rows: list[list[Cell]]
    separator: Separator | None = None
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    stocks: list[str] = field(default_factory=list)

    @property
    def source(self) -> str:
        return f"{self.name}, sheet {self.sheet}" if len(self.sheets) > 1 else self.name

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        cell = self.cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def place(self, row: int, column: int, heading: str = "") -> str:
        where = f"{self.source}, row {row + 1}, column {column_letters(column)}"
        return f"{where} ({heading})" if heading else where

    def note(self, text: str) -> None:
        if (note := f"{self.source}: {text}") not in self.notes:
            self.notes.append(note)


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column: 0 is A, and 26 is AA."""
    before, letter = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def visible(text: str) -> str:
    """Without the characters that cannot be printed."""
    return "".join(filter(str.isprintable, text))


def quoted(text: str) -> str:
    """A user's text, cut and cleaned to stand in a message."""
    shown = "".join(c if c.isprintable() else " " for c in text[:_LONGEST_QUOTE])
    return f"'{shown}...'" if len(text) > _LONGEST_QUOTE else f"'{shown}'"


def some(items: list[str], most: int = 6) -> str:
    """The first few of a list, for a message."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")
