"""Reads the data in a file that R saved. Code in it is refused, and nothing is ever run."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from plimsoll.errors import InputError

_MOST_ITEMS, _MOST_DEPTH, _LONGEST_SEQUENCE = 500_000, 60, 100_000
_NA_INTEGER = -(2**31)
# R's own numbers for its types.
SYMBOL, PAIRS, CHARACTERS, LOGICAL, INTEGER, REAL, TEXT, LIST, S4 = 1, 2, 9, 10, 13, 14, 16, 19, 25
_COMPACT, NOTHING, _REFERENCE = 238, 254, 255
IS_OBJECT, HAS_ATTRIBUTES, HAS_TAG = 256, 512, 1024


@dataclass
class RValue:
    """`value` is an array, a list, a dict of a pair list, text or None."""

    value: Any = None
    attributes: dict[str, "RValue"] = field(default_factory=dict)

    def attribute(self, name: str) -> Any:
        return self.attributes.get(name, RValue()).value

    def named_parts(self) -> Iterator[tuple[str, "RValue"]]:
        if isinstance(self.value, dict):
            yield from self.value.items()
        elif isinstance(self.value, list):
            names = self.attribute("names")
            for position, part in enumerate(self.value):
                if isinstance(part, RValue):
                    named = isinstance(names, list) and position < len(names) and names[position]
                    yield str(named or position + 1), part


def is_r_data(start: bytes) -> bool:
    return start.startswith((b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n", b"X\n\0\0"))


def read_r_data(name: str, content: bytes) -> RValue:
    if content.startswith(b"RDA"):
        raise InputError(f"{name} was saved as text. Save it again without ascii = TRUE.")
    try:
        return _Reader(name, content, 7 if content.startswith(b"RD") else 2).whole()
    except InputError:
        raise
    except (struct.error, ValueError, IndexError, TypeError, AttributeError, OverflowError):
        raise InputError(f"{name} is damaged or cut short: it is not a whole R file.") from None


class _Reader:
    def __init__(self, name: str, content: bytes, at: int) -> None:
        self._name, self._content, self._at = name, content, at
        self._symbols: list[RValue] = []
        self._items = 0

    def whole(self) -> RValue:
        version, _, _ = self._integer(), self._integer(), self._integer()
        if version == 3:
            self._bytes(self._integer())
        return self._item(0)

    def _bytes(self, count: int) -> bytes:
        if not 0 <= count <= len(self._content) - self._at:
            raise ValueError
        self._at += count
        return self._content[self._at - count : self._at]

    def _integer(self) -> int:
        return int.from_bytes(self._bytes(4), signed=True)

    def _count(self, items: int, depth: int = 0) -> None:
        self._items += items
        if self._items > _MOST_ITEMS or depth > _MOST_DEPTH:
            raise InputError(f"{self._name} holds too much. Save the FLStock in a file of its own.")

    def _item(self, depth: int, flags: int | None = None) -> RValue:
        self._count(1, depth)
        flags = self._integer() if flags is None else flags
        kind = flags & 255
        if kind == _REFERENCE:
            return self._symbols[(flags >> 8 or self._integer()) - 1]
        if kind == SYMBOL:
            self._symbols.append(self._item(depth + 1))
            return self._symbols[-1]
        if kind == PAIRS:
            return self._pairs(flags, depth)
        if kind == _COMPACT:
            return self._compact(depth)
        found = RValue(self._plain(kind, depth))
        if flags & HAS_ATTRIBUTES:
            found.attributes = dict(self._item(depth + 1).named_parts())
        return found

    def _plain(self, kind: int, depth: int) -> Any:
        if kind in (NOTHING, S4):
            return None
        if kind == CHARACTERS:
            size = self._integer()
            return "" if size == -1 else self._bytes(size).decode(errors="replace")
        if kind == REAL:
            return np.frombuffer(self._bytes(8 * self._integer()), ">f8")
        if kind in (LOGICAL, INTEGER):
            whole = np.frombuffer(self._bytes(4 * self._integer()), ">i4")
            return np.where(whole == _NA_INTEGER, np.nan, whole)
        if kind in (TEXT, LIST):
            parts = [self._item(depth + 1) for _ in range(self._integer())]
            return [str(part.value) for part in parts] if kind == TEXT else parts
        raise InputError(
            f"{self._name} is damaged, or holds R code or an environment, which Plimsoll does not "
            "read. Save the FLStock in a file of its own."
        )

    def _pairs(self, flags: int, depth: int) -> RValue:
        pairs: dict[str, RValue] = {}
        while flags & 255 == PAIRS:
            if flags & HAS_ATTRIBUTES:
                self._item(depth + 1)
            tag = self._item(depth + 1).value if flags & HAS_TAG else len(pairs)
            pairs[str(tag)] = self._item(depth + 1)
            flags = self._integer()
        self._item(depth + 1, flags)
        return RValue(pairs)

    def _compact(self, depth: int) -> RValue:
        """Since version 3.5, R may save 1:7 or as.character(1:7) as its recipe."""
        recipe, state, attributes = (self._item(depth + 1) for _ in range(3))
        kind, value = recipe.value["0"].value if "0" in recipe.value else "", None
        if kind in ("compact_intseq", "compact_realseq") and state.value[0] <= _LONGEST_SEQUENCE:
            self._count(int(state.value[0]) // 10)
            value = state.value[1] + state.value[2] * np.arange(int(state.value[0]))
        elif kind == "deferred_string" or kind.startswith("wrap_"):
            value = next(part for _, part in state.named_parts()).value
            if kind == "deferred_string":
                self._count(len(value))
                value = [f"{number:.15g}" for number in value]
        return RValue(value, dict(attributes.named_parts()))
