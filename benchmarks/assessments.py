"""Reading assessments and simulating them: python -m benchmarks.assessments REPORT..."""

import sys
import tracemalloc
from functools import partial
from pathlib import Path

from threadpoolctl import threadpool_limits

import plimsoll
from benchmarks.harness import milliseconds, percentile, report, report_times
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.footprint import megabytes_held
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.fishery import Fishery
from plimsoll.services.library import checked_fishery


def simulate(fishery: Fishery, replicates: int) -> tuple[list[float], float]:
    """The times of the first rule with all its statistics, and the megabytes of a whole run."""
    conditions = Conditions(fishery=fishery.id, replicates=replicates, years=30).resolved(fishery)
    scorecard, rule = Scorecard(fishery), fishery.presets[0].rule

    def run(futures: Futures) -> None:
        scorecard.performance(scorecard.score(project(futures, rule)))

    tracemalloc.start()
    run(futures := Futures(fishery, conditions))
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    report(
        f"  Memory, {replicates:,} futures, against the server's estimate",
        peak,
        "MB",
        round(megabytes_held(conditions)[1], 1),
    )
    return milliseconds(lambda _: run(futures), 8000 // replicates + 3), peak


def read(path: Path, _turn: int) -> None:
    plimsoll.import_assessment(path)


def main(paths: list[Path]) -> None:
    for path in paths:
        print(path.name if path.is_dir() else path.parent.name)
        reading = milliseconds(partial(read, path), 3)
        report_times("  Reading, matching and checking", reading, 2000)
        fishery = checked_fishery(plimsoll.import_assessment(path).file.definition)
        (few, held), (many, more_held) = (simulate(fishery, count) for count in (400, 4000))
        report_times("  400 futures × 30 years, all statistics", few)
        report("  Ten times the futures: time", percentile(many) / percentile(few), "times", 12)
        report("  Ten times the futures: memory", more_held / held, "times", 12)


if __name__ == "__main__":
    with threadpool_limits(1):
        main([Path(argument) for argument in sys.argv[1:]])
