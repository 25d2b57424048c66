"""Text to rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice, pairwise

from plimsoll.errors import InputError
from plimsoll.formats.decoding import decode
from plimsoll.formats.grid import Grid, Limits, ReadOptions, Separator
from plimsoll.formats.numbers import is_missing, is_number
from plimsoll.pacing import checkpoint

_CHARACTERS: dict[Separator, str] = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|"}
_DECLARATION = re.compile(r'"?sep=([\t;,|])"?[\t;, ]*(?=[\r\n])', re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|([^ \t\r\n]+)')
_SWALLOWED_ROW = re.compile(r"[\r\n][^\r\n]*\d[\t;,|][-\d]")
_SAMPLE_CHARACTERS = 40_000


def read_text(name: str, content: bytes, options: ReadOptions, limits: Limits) -> Grid:
    text, guess = decode(name, content, options.encoding)
    separator = options.separator
    if declared := _DECLARATION.match(text):
        text = text[declared.end() :]
        separator = separator or next(s for s, c in _CHARACTERS.items() if c == declared[1])
    separator = separator or _detect_separator(text[:_SAMPLE_CHARACTERS])
    grid = Grid(name, [], separator)
    if guess:
        grid.note(f"read as {guess} text. If its letters look wrong, set the encoding option.")

    width, has_quotes, lines = 1, '"' in text, text.count("\n") + 1
    try:
        for row in _split(text, separator):
            if not len(grid.rows) % 1000:
                checkpoint(0.5 * min(len(grid.rows) / lines, 1))
            width = max(width, len(row))
            if width * (len(grid.rows) + 1) > limits.cells:
                raise limits.too_many_cells(name)
            if has_quotes and _SWALLOWED_ROW.search("\0".join(row)):
                raise csv.Error
            grid.rows.append(list(map(str.strip, row)))
    except csv.Error:
        raise InputError(
            f"{name}, row {len(grid.rows) + 1}: a cell is too long, or a quotation mark is not "
            "closed and its cell runs on into the next rows."
        ) from None
    return grid


def _split(text: str, separator: Separator) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    if separator == "whitespace":
        return ([word[2] or word[1] for word in _WORD.finditer(line)] for line in lines)
    return csv.reader(lines, delimiter=_CHARACTERS[separator], skipinitialspace=True)


def _detect_separator(sample: str) -> Separator:
    """The separator that leaves most digits in cells that are numbers.

    csv.Sniffer counts characters a line, which titles and decimal commas both mislead.
    """
    samples = {separator: _sample_rows(sample, separator) for separator in _CHARACTERS}
    digits = {separator: _digits_in_numbers(rows) for separator, rows in samples.items()}
    best = max(digits, key=lambda separator: (digits[separator], len(samples[separator])))
    if digits[best] * 2 < _digits_in_numbers(_sample_rows(sample, "whitespace")):
        # Spaces also split a cell such as "Area 7", so a separator on every line still wins.
        lines = sum(1 for line in sample.splitlines()[:300] if line.strip())
        if not digits[best] or len(samples[best]) < 0.8 * lines:
            return "whitespace"
    return "whitespace" if best == "tab" and _spaces_act_as_tabs(samples[best]) else best


def _sample_rows(sample: str, separator: Separator) -> list[list[str]]:
    rows = islice(_split(sample, separator), 300)
    return [[cell.strip() for cell in row] for row in rows if len(row) > 1]


def _digits_in_numbers(rows: list[list[str]]) -> int:
    return sum(sum(map(str.isdigit, cell)) for row in rows for cell in row if is_number(cell))


def _spaces_act_as_tabs(rows: list[list[str]]) -> bool:
    for above, row in pairwise(rows):
        for cell in row:
            words = cell.split()
            values = all(is_number(word) or is_missing(word) for word in words)
            if words[1:] and values and not is_number(cell) and "" not in row:
                return True
        headings = not any(map(is_number, above)) and any(map(is_number, row))
        if headings and len(above) < len(row) == len(" ".join(above).split()) and "" not in row:
            return True
    return False
