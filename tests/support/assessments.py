"""Made-up assessments in each format, and short ways to import and run them."""

from functools import cache

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fitting.imported.spec import ImportOptions
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.assessment.template import made_up_tables
from plimsoll.services.jobs.assessments import import_sources
from plimsoll.services.library import checked_fishery
from tests.support import scalar_cohorts

report = cache(scalar_cohorts.report)
NO_NOISE = {"recruitment_swings": 0, "uncertainty": 0, "fleet_sigma": 0}


def imported(files, **options):
    sources = [
        Source.of_bytes(name, content.encode() if isinstance(content, str) else content)
        for name, content in files.items()
    ]
    return import_sources(sources, ImportOptions(**options))


@cache
def made_up_fishery():
    return checked_fishery(imported({"Report.sso": report()}).file.definition)


def futures_of(fishery, assumptions=NO_NOISE, replicates=1, years=10, **more):
    settings = {"assumptions": assumptions, "replicates": replicates, "years": years}
    return Futures(fishery, Conditions(fishery=fishery.id, **settings, **more))


def taf_files():
    files = {}
    for name, table in made_up_tables().items():
        headings = ["SSB", "SSB_lo", "SSB_hi", "Catch"] if name == "summary" else range(1, 11)
        rows = [["Year", *headings], *([1985 + at, *row] for at, row in enumerate(table))]
        files[f"{name}.csv"] = "".join(",".join(map(str, row)) + "\n" for row in rows)
    return files


def lowestoft_files():
    """With each of the layouts 1, 2 and 3."""
    tables, files = made_up_tables(), taf_files()

    def lines(rows):
        return "".join("\t".join(map(str, row)) + "\t\n" for row in rows)

    def table(layout, rows):
        return f"Made up\n1 2\n1985 2024\n1 10\n{layout}\n{lines(rows)}"

    rates = [[2, *(2 * row)] for row in tables["survey_spring"]]
    return {name: files[name] for name in ("natage.csv", "fatage.csv", "summary.csv")} | {
        "sw.dat": table(1, tables["wstock"]),
        "mo.dat": table(2, tables["maturity"][:1]),
        "nm.dat": table(2, tables["natmort"][:1]),
        "pf.dat": table(3, [[0]]),
        "fleet.txt": f"Made up\n101\nSpring\n1985 2024\n1 1 0.15 0.25\n1 10\n{lines(rates)}",
    }
