"""Any assessment's files as assessed stocks. Their content decides how they are read."""

from collections.abc import Sequence

from plimsoll.errors import InputError
from plimsoll.fitting.imported.assessed import Assessed
from plimsoll.fitting.imported.spec import ImportOptions
from plimsoll.formats.assessment.ices import assessed_from
from plimsoll.formats.assessment.ices_files import gather
from plimsoll.formats.assessment.report_tables import is_report
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.assessment.stock_synthesis import read_stock_synthesis
from plimsoll.pacing import checkpoint

MOST_FILES, MOST_REPORTS = 60, 16


def read_assessments(sources: Sequence[Source], options: ImportOptions) -> list[Assessed]:
    """One for each Stock Synthesis report, or else one from all the files together."""
    if not 1 <= len(sources) <= MOST_FILES:
        raise InputError(f"Give from 1 to {MOST_FILES} files, not {len(sources)}.")
    starts = [source.start() for source in sources]
    for source, start in zip(sources, starts, strict=True):
        if not start.strip():
            raise InputError(f"{source.name} is empty.")
    reports = [source for source, start in zip(sources, starts, strict=True) if is_report(start)]
    if not reports:
        return [assessed_from(gather(sources, options.stock), options)]
    if others := [source.name for source in sources if source not in reports]:
        raise InputError(f"{others[0]} is not a Report.sso. Give Stock Synthesis's reports alone.")
    if len(reports) > MOST_REPORTS:
        raise InputError(f"Give at most {MOST_REPORTS} reports, not {len(reports)}.")
    assessments = []
    for number, source in enumerate(reports, 1):
        assessed = read_stock_synthesis(source, options.recent_years)
        if [each.name for each in reports].count(source.name) > 1:
            assessed.origin += f" {number}"
        assessments.append(assessed)
        checkpoint(number / (len(reports) + 1))
    return assessments
