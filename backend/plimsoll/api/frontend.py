"""The frontend's files as one edition, named by a hash so that a browser may keep them for good."""

import gzip
import hashlib
import posixpath
import re
import threading
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from plimsoll.bundled import bundled_folder

PLOTLY = "vendor/plotly.min.js"
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[^"]+)";', re.MULTILINE)
_LATER_IMPORT = re.compile(r'=>\s+import\("(\.[^"]+)"\)')
_FEATURES = "js/features/"


def package_folder(name: str) -> Path:
    """Where a package is installed, found without the cost of importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The package {name} is not installed.")
    return Path(spec.origin).parent


@dataclass
class File:
    path: Path
    _compressed: bytes = b""
    _lock: threading.Lock = field(default_factory=threading.Lock)

    @cached_property
    def content(self) -> bytes:
        return self.path.read_bytes()

    @cached_property
    def tag(self) -> str:
        return f'W/"{hashlib.sha256(self.content).hexdigest()[:32]}"'

    def compressed(self) -> bytes:
        """Thirty phones may ask at once, and only the first does the work."""
        with self._lock:
            self._compressed = self._compressed or gzip.compress(self.content, compresslevel=9)
        return self._compressed


@cache
def _plotly() -> File:
    return File(package_folder("plotly") / "package_data" / "plotly.min.js")


class Edition:
    def __init__(self, folder: Path, names: list[str]) -> None:
        own = {name: File(folder / name) for name in names}
        tags = [*(name + file.tag for name, file in own.items()), metadata.version("plotly")]
        self.version = hashlib.sha256("".join(tags).encode()).hexdigest()[:12]
        self.files = own | {PLOTLY: _plotly()}
        self._imports = {name: self._found(_IMPORT, name) for name in own}

    def _found(self, pattern: re.Pattern[str], name: str) -> list[str]:
        text = self.files[name].content.decode() if name.endswith(".js") else ""
        folder = posixpath.dirname(name)
        return [posixpath.normpath(f"{folder}/{each}") for each in pattern.findall(text)]

    def modules(self, *entries: str) -> list[str]:
        """These modules, and all that they import at once."""
        found = list(entries)
        for name in found:
            found += [each for each in self._imports[name] if each not in found]
        return found

    @cached_property
    def parts(self) -> dict[str, list[str]]:
        """The files of each feature, and under "shared" those that the rest loads on demand."""
        entries: dict[str, list[str]] = {}
        for name in self._imports:
            later = [e for e in self._found(_LATER_IMPORT, name) if not e.startswith(_FEATURES)]
            if not name.startswith(_FEATURES):
                entries.setdefault("shared", []).extend(later)
            elif not name.endswith((".d.ts", "report.js")):
                entries.setdefault(name.split("/")[2], []).extend([name, *later])
        return {part: self.modules(*dict.fromkeys(names)) for part, names in entries.items()}


@lru_cache(maxsize=1)
def _edition(folder: Path, stamps: tuple[tuple[str, int], ...]) -> Edition:
    return Edition(folder, [name for name, _ in stamps])


def current_edition() -> Edition:
    """Looks at the disk, so that an edit in a checkout shows at the next reload."""
    folder = bundled_folder("frontend")
    files = sorted(file for file in folder.rglob("*.*") if file.is_file())
    stamps = ((file.relative_to(folder).as_posix(), file.stat().st_mtime_ns) for file in files)
    return _edition(folder, tuple(stamps))
