"""A file that is read as a stream, and unpacked on the way within a limit."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any

from plimsoll.errors import InputError
from plimsoll.formats.grid import MIB

_PACKINGS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}


@dataclass(frozen=True)
class Source:
    name: str
    open: Callable[[], IO[bytes]]

    @classmethod
    def of_bytes(cls, name: str, content: bytes) -> "Source":
        return cls(name, partial(io.BytesIO, content))

    @classmethod
    def of_path(cls, path: Path) -> "Source":
        """Every report has the same name, so one is known by its folder's too."""
        folder = path.resolve().parent.name if path.name.lower().startswith("report.sso") else ""
        return cls(f"{folder}/{path.name}".lstrip("/")[-200:], lambda: path.open("rb"))

    @classmethod
    def of_paths(cls, paths: Iterable[Path]) -> list["Source"]:
        """A folder stands for its report, or else for all the files in it."""
        files = []
        for path in paths:
            inside = (
                sorted(f for f in path.glob("[!.]*") if f.is_file()) if path.is_dir() else [path]
            )
            files += [f for f in inside if f.name.lower().startswith("report.sso")][:1] or inside
        return [cls.of_path(file) for file in files]

    @contextmanager
    def unpacked(self) -> Iterator[IO[bytes]]:
        try:
            with self.open() as raw:
                start = raw.read(6)
                raw.seek(0)
                unpack = next((f for mark, f in _PACKINGS.items() if start.startswith(mark)), None)
                yield unpack(raw) if unpack else raw
        except EOFError:
            raise InputError(f"{self.name} is cut short. Copy or pack it again.") from None
        except (OSError, zlib.error, lzma.LZMAError) as error:
            if cause := getattr(error, "strerror", None):
                raise InputError(f"Cannot read {self.name}: {cause}.") from None
            raise InputError(f"{self.name} is damaged, and cannot be unpacked.") from None

    def start(self) -> bytes:
        with self.unpacked() as stream:
            return stream.read(4096)

    def whole(self, most_bytes: int) -> bytes:
        with self.unpacked() as stream:
            content = stream.read(most_bytes + 1)
        if len(content) > most_bytes:
            raise too_large(self.name, most_bytes)
        return content


def too_large(name: str, most_bytes: int) -> InputError:
    return InputError(f"{name} is too large: unpacked, the limit is {most_bytes / MIB:g} MiB.")
