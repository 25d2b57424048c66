"""The closed loop's speed, and how it grows: `python -m benchmarks.engine`."""

import tracemalloc
from collections.abc import Callable

from threadpoolctl import threadpool_limits

import plimsoll
from benchmarks.harness import in_turns, percentile, report, report_times
from plimsoll.rules.base import Rule
from plimsoll.services.simulation import Simulator

SECONDS = 40
TORRES_RULES: dict[str, Rule] = {
    "index-trend": plimsoll.IndexTrend(max_tac=1000),
    "index-trend with closures": plimsoll.IndexTrend(max_tac=1000, trigger=1.25, limit=0.8),
    "split-trend": plimsoll.SplitTrend(max_tac=1000),
    "index-ratio": plimsoll.IndexRatio(max_tac=1000),
    "constant-catch": plimsoll.ConstantCatch(max_tac=1000, tac=700),
}


def new_rules(
    rule: Rule,
    fishery: str = "torres-lobster",
    replicates: int | None = None,
    new_seeds: bool = False,
) -> Callable[[int], object]:
    """Work that gives every statistic and risk of a rule that is not cached."""
    simulator, name = Simulator(), rule.tuning_parameter

    def run(number: int) -> object:
        nudged = rule.model_copy(update={name: getattr(rule, name) * (1 + number * 1e-6)})
        spec = plimsoll.Spec(
            fishery=fishery,
            replicates=replicates,
            seed=1 + number * new_seeds,
            candidates=[plimsoll.Candidate(name="A", rule=nudged)],
        )
        return simulator.simulate(spec)

    return run


def peak_megabytes(replicates: int) -> float:
    run = new_rules(TORRES_RULES["index-trend"], replicates=replicates)
    tracemalloc.start()
    run(0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def torres_strait() -> None:
    published = TORRES_RULES["index-trend"]
    cases = {name: new_rules(rule) for name, rule in TORRES_RULES.items()}
    cases["seed"] = new_rules(published, new_seeds=True)
    cases["tenfold"] = new_rules(published, replicates=2000)
    times = in_turns(cases, SECONDS)
    for name in TORRES_RULES:
        report_times(f"800 × 20, {name}", times[name], 5)
    report_times("index-trend with a new seed", times["seed"])
    growth = percentile(times["tenfold"]) / percentile(times["index-trend"])
    report("Time for ten times the replicates", growth, "times", 12)
    growth = peak_megabytes(2000) / peak_megabytes(200)
    report("Peak memory for ten times the replicates", growth, "times", 12)


def south_africa() -> None:
    cases = {
        f"{fishery}, {offered.kind}": new_rules(offered.start, fishery)
        for fishery in ("west-coast-lobster", "sa-hake")
        for offered in plimsoll.describe_fishery(fishery).rules
    }
    times = in_turns(cases, SECONDS)
    for name in cases:
        report_times(name, times[name], 150 if name.endswith(("2003", "2007")) else 30)


def main() -> None:
    # As the server does.
    with threadpool_limits(1):
        torres_strait()
        south_africa()


if __name__ == "__main__":
    main()
