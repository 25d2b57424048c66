"""Where a file of raw records has its headings, and which of its rows are records."""

import re
from collections.abc import Mapping, Sequence

from plimsoll.errors import InputError, unknown_name
from plimsoll.formats.grid import Cell, Grid, quoted, some
from plimsoll.records import Column

_ROWS_BEFORE_HEADINGS = 50
_DATE_HEADING = re.compile(
    r"(fishing|catch|capture|landing|trip|set|shot|haul|tow|start|event|log|activity)?date"
    r"(fished|landed|caught|(of)?(fishing|catch|capture|landing|set|shot|haul|tow|trip))?"
)
_SUMMARY_ROW = re.compile(r"(grand )?totals?:?|sum", re.IGNORECASE)


def _plain(text: str) -> str:
    """Without case, punctuation or a unit in brackets, so that "Catch (kg)" is catch."""
    return re.sub(r"[\W_]+", "", re.sub(r"[(\[][^()\[\]]*[)\]]", "", text[:200])).casefold()


def find_headings(
    grid: Grid, wanted: Sequence[Column], chosen: Mapping[str, str]
) -> tuple[int, dict[str, int]]:
    """The row that names the most of the wanted columns, and where each of them is."""
    ids = [each.id for each in wanted]
    if unknown := chosen.keys() - set(ids):
        raise InputError(unknown_name("column", min(unknown), ids), ("columns",))
    if not grid.rows:
        raise InputError(f"{grid.source} is empty.")

    def matches(row: int) -> dict[str, list[int]]:
        texts = [grid.text(row, column) for column in range(min(len(grid.rows[row]), 500))]
        taken = {text.strip().casefold() for text in chosen.values()}
        found = {}
        for each in wanted:
            if chosen.get(each.id) == "":
                continue
            if each.id in chosen:
                hits = [
                    [
                        c
                        for c, text in enumerate(texts)
                        if text.casefold() == chosen[each.id].strip().casefold()
                    ]
                ]
            else:
                free = [
                    (c, _plain(text))
                    for c, text in enumerate(texts)
                    if text.casefold() not in taken
                ]
                hits = [
                    [c for c, text in free if text == _plain(name)]
                    for name in (each.id, *each.also)
                ]
                if each.type in ("season", "month"):
                    hits.append([c for c, text in free if _DATE_HEADING.fullmatch(text)][:1])
            if best := next(filter(None, hits), None):
                found[each.id] = best
        return found

    def filled(row: int) -> int:
        return sum(isinstance(cell, str) and cell != "" for cell in grid.rows[row][:500])

    top = max(
        range(min(len(grid.rows), _ROWS_BEFORE_HEADINGS)),
        key=lambda r: (len(matches(r)), filled(r)),
    )
    found = matches(top)
    for name, columns in found.items():
        if len(columns) > 1:
            raise InputError(
                f"{grid.place(top, columns[1], grid.text(top, columns[1]))}: more than "
                f"one column could be {name}.",
                ("columns", name),
            )
    for name in filter(chosen.get, chosen.keys() - found.keys()):
        raise InputError(
            f"{grid.source} has no column headed {quoted(chosen[name])}.", ("columns", name)
        )
    return top, {name: columns[0] for name, columns in found.items()}


def record_rows(grid: Grid, top: int, starts_with_label: bool) -> list[int]:
    """The rows below the headings, less blank ones, units, notes, totals and repeated headings."""
    rows, skipped = [], []
    for number in range(top + 1, len(grid.rows)):
        cells = grid.rows[number]
        filled = len(cells) - cells.count("")
        first = cells[0] if filled and isinstance(cells[0], str) else ""
        is_note = first[:1] in ("#", "*", "†") and first != "#N/A"
        if is_note and starts_with_label:
            # A vessel or a station may be called #12.
            is_note = filled <= len(grid.rows[top]) / 2
        if (
            filled == 1
            or is_note
            or cells == grid.rows[top]
            or (number == top + 1 and filled and not any(map(_has_digit, cells)))
            or (first[:1].isalpha() and _SUMMARY_ROW.fullmatch(first))
        ):
            skipped.append(str(number + 1))
        elif filled:
            rows.append(number)
    if skipped:
        grid.note(f"these rows were skipped as notes, totals or headings: {some(skipped)}.")
    if not rows:
        raise InputError(f"{grid.source} has no records below its headings.")
    return rows


def _has_digit(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isdigit, cell))


def refuse_overlong(grid: Grid, top: int, rows: Sequence[int], shift: bool) -> None:
    """A stray separator moves every later value into the wrong column."""
    width = len(grid.rows[top]) + shift
    for row in rows:
        if len(grid.rows[row]) > width and any(cell != "" for cell in grid.rows[row][width:]):
            raise InputError(
                f"{grid.source}, row {row + 1} has more values than there are headings. Correct "
                "it, or set the separator option."
            )
