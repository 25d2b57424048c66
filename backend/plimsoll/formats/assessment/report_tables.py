"""Picks the tables that Plimsoll needs out of a Stock Synthesis report, a line at a time."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.assessment.sources import Source, too_large
from plimsoll.formats.grid import MIB, quoted
from plimsoll.pacing import checkpoint
from plimsoll.series import Array

MOST_REPORT_BYTES = 300 * MIB
_MOST_LINES, _LONGEST_LINE = 3_000_000, 200_000
_MOST_KEPT_BYTES = 100 * MIB
_FACTORS = (
    *("Fecund", "Asel2", "bodywt", "Fdead"),
    *("sel_nums", "sel*ret_nums", "dead_nums", "sel*wt", "sel*ret*wt", "dead*wt"),
)
Words = list[str]


@dataclass(frozen=True)
class _Layout:
    """A table's heading starts with one of `first`. `keep` sees a row's first 13 words."""

    first: tuple[str, ...]
    keep: Callable[[Words], bool] = lambda _: True
    numbered: bool = True


_LAYOUTS = {
    "DEFINITIONS": _Layout(("Fleet fleet_type",)),
    "PARAMETERS": _Layout(("Num Label",), lambda words: words[1].startswith("SR_")),
    "DERIVED_QUANTITIES": _Layout(("Label Value",), numbered=False),
    "TIME_SERIES": _Layout(("Area Yr",)),
    "SPAWN_RECRUIT": _Layout(("Yr SpawnBio",), lambda words: words[0].isdecimal(), False),
    "INDEX_2": _Layout(("Fleet Fleet_name", "Fleet Name")),
    "AGE_SELEX": _Layout(("Factor Fleet",), lambda words: words[0] in _FACTORS, False),
    "NUMBERS_AT_AGE": _Layout(("Area Bio_Pattern",), lambda words: "B" in words),
    "Natural_Mortality": _Layout(("Area Bio_Pattern", "Bio_Pattern Sex")),
    "Natural_Mortality_Bmark": _Layout(("Bio_Pattern Sex",)),
    "Biology_at_age_in_endyr": _Layout(("Seas Morph",)),
    "SPR/YPR_Profile": _Layout(("SPRloop Iter",), lambda words: words[0] == "2"),
}
_NEEDED = (
    *("DEFINITIONS", "PARAMETERS", "DERIVED_QUANTITIES", "TIME_SERIES", "SPAWN_RECRUIT"),
    *("AGE_SELEX", "NUMBERS_AT_AGE", "Natural_Mortality"),
)
_SETTING = re.compile(r"\s*(\w+)(?: as frac\. of year|\(0,1\))?:\s+(\S.*)")
_CURVE = re.compile(r"Function:\s*(\d+)|^\s*(\d+) # SR_Function")


@dataclass
class Table:
    """Rows stay as text until they are wanted, which takes a tenth of the room."""

    section: str
    heading: Words
    lines: list[str] = field(default_factory=list)

    def rows(self) -> Iterator[dict[str, str]]:
        for line in self.lines:
            yield dict(zip(self.heading, line.split(), strict=False))

    def by_age(self, ages: int, *keys: str) -> Iterator[tuple[Words, Array]]:
        """The named columns, and the values by age that end each row."""
        positions = [self.heading.index(key) for key in keys]
        for count, line in enumerate(self.lines):
            if not count % 2000:
                checkpoint()
            words = line.split()
            if len(words) != len(self.heading) or len(words) <= ages:
                raise ValueError(line)
            yield [words[at] for at in positions], np.array(words[-ages:], dtype=float)


@dataclass
class Report:
    name: str
    version: str
    settings: dict[str, str] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)


def is_report(start: bytes) -> bool:
    first = start.lstrip(b"\xef\xbb\xbf \r\n")[:300]
    return bool(re.match(rb"#?(V\d\.\d|SS-V\d)|.*Stock[ _]Synthesis", first))


def read_report(source: Source) -> Report:
    lines = _lines(source)
    report = Report(source.name, _version(source.name, next(lines, "")))
    awaited, table, kept, line = "", None, 0, ""
    switched_off, has_ending = set(), False
    for line in lines:
        words = line.split(None, 13)
        if table is not None:
            layout = _LAYOUTS[table.section]
            if len(words) > 1 and (words[0].lstrip("-").isdecimal() or not layout.numbered):
                if layout.keep(words):
                    table.lines.append(line)
                    if (kept := kept + len(line) + 60) > _MOST_KEPT_BYTES:
                        raise InputError(f"{source.name} has over 100 MiB of tables by age.")
                continue
            table = None
        if not words:
            continue
        section = words[0].partition("_with_CV")[0]
        has_ending |= section == "Z_AT_AGE_Annual_1"
        if section in _LAYOUTS and section not in report.tables:
            awaited = section
        elif section == "N" and len(words) == 3:
            switched_off.add(words[1])
        elif awaited and " ".join(words[:2]) in _LAYOUTS[awaited].first:
            table = report.tables[awaited] = Table(awaited, line.split())
            awaited = ""
        if awaited == "DEFINITIONS" and (setting := _SETTING.match(line)):
            report.settings.setdefault(setting[1], setting[2].strip())
        elif awaited == "SPAWN_RECRUIT" and (curve := _CURVE.search(line)):
            report.settings.setdefault("curve", curve[1] or curve[2])
    _check_whole(report, switched_off, table is None and line.endswith("\n"), has_ending)
    return report


def _lines(source: Source) -> Iterator[str]:
    size = 0
    with source.unpacked() as stream:
        for count in range(_MOST_LINES):
            if not (line := stream.readline(_LONGEST_LINE)):
                return
            if (size := size + len(line)) > MOST_REPORT_BYTES:
                raise too_large(source.name, MOST_REPORT_BYTES)
            if not count % 5000:
                checkpoint()
            yield line.decode(errors="replace")
    raise InputError(f"{source.name} is too long: the limit is {_MOST_LINES:,} lines.")


def _version(name: str, first_line: str) -> str:
    found = re.search(r"V(\d\.\d+)(\.\d+)?", first_line)
    if not found:
        raise InputError(f"{name} starts with {quoted(first_line)}, which names no version.")
    if found[1] != "3.30":
        raise InputError(
            f"{name} is from Stock Synthesis {found[1]}, and Plimsoll reads version 3.30. "
            "Convert the model with ss_trans, and run it again."
        )
    return found[0][1:]


def _check_whole(report: Report, switched_off: set[str], closed: bool, has_ending: bool) -> None:
    """The profile or the table of Z is last in a report, whichever its version."""
    derived = report.tables.get("DERIVED_QUANTITIES")
    has_msy = derived and any("Dead_Catch_MSY" in line for line in derived.lines)
    lacks_profile = has_msy and "SPR/YPR_Profile" not in {*report.tables, *switched_off}
    missing = [section for section in _NEEDED if section not in report.tables]
    if not closed or lacks_profile or not (has_ending or switched_off):
        lacking = f" It has no {', '.join(missing)}." if missing else ""
        raise InputError(
            f"{report.name} is cut short.{lacking} Check that the run and the copy finished."
        )
    if missing:
        raise InputError(
            f"{report.name} has no {', '.join(missing)}. In starter.ss, set the detailed output "
            "to 1, and run the model again."
        )
