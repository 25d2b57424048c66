"""Writes R's own file format (RDS, version 2), without R."""

import gzip
import struct
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from plimsoll.formats.assessment import r_data as r

_UTF8, _IS_S4 = 8 << 12, 16 << 12


@dataclass(frozen=True)
class RObject:
    """`value` is text, a list of text, an array, a tuple for R's list, or None for an S4 object."""

    value: object
    attributes: Mapping[str, object] = field(default_factory=dict)


def s4(kind: str, package: str, **slots: object) -> RObject:
    return RObject(None, {**slots, "class": RObject(kind, {"package": package})})


def data_frame(**columns: list[str]) -> RObject:
    rows = np.arange(1, len(next(iter(columns.values()))) + 1)
    attributes = {"names": list(columns), "class": "data.frame", "row.names": rows}
    return RObject(tuple(columns.values()), attributes)


def write_rds(value: object) -> bytes:
    start = b"X\n" + _integers(2, 0x40202, 0x20300)
    return gzip.compress(b"".join([start, *_item(value)]), compresslevel=1, mtime=0)


def _integers(*values: int) -> bytes:
    return struct.pack(f">{len(values)}i", *values)


def _characters(text: str) -> bytes:
    encoded = text.replace("\0", "").encode(errors="replace")
    return _integers(r.CHARACTERS | _UTF8, len(encoded)) + encoded


def _item(item: object) -> Iterator[bytes]:
    item = item if isinstance(item, RObject) else RObject(item)
    value, attributes = item.value, dict(item.attributes)
    if isinstance(value, np.ndarray) and value.ndim > 1:
        attributes["dim"] = np.array(value.shape)
    flags = r.HAS_ATTRIBUTES * bool(attributes) | r.IS_OBJECT * ("class" in attributes)
    if isinstance(value, np.ndarray):
        kind, form = (r.INTEGER, ">i4") if value.dtype.kind == "i" else (r.REAL, ">f8")
        yield _integers(kind | flags, value.size) + value.astype(form).tobytes(order="F")
    elif isinstance(value, tuple):
        yield _integers(r.LIST | flags, len(value))
        for part in value:
            yield from _item(part)
    elif isinstance(value, str | list):
        texts = [value] if isinstance(value, str) else value
        yield _integers(r.TEXT | flags, len(texts)) + b"".join(map(_characters, texts))
    else:
        yield _integers(r.S4 | _IS_S4 | flags)
    for name, attribute in attributes.items():
        yield _integers(r.PAIRS | r.HAS_TAG, r.SYMBOL) + _characters(name)
        yield from _item(attribute)
    if attributes:
        yield _integers(r.NOTHING)
