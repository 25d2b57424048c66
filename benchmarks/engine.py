"""The closed loop's speed, and how it grows: `python -m benchmarks.engine`."""

import tracemalloc

import plimsoll
from benchmarks.harness import milliseconds, percentile, report
from plimsoll.rules.base import Rule
from plimsoll.services.simulation import Simulator


def spec(rule: Rule, replicates: int = 200, seed: int = 1) -> plimsoll.Spec:
    candidates = [plimsoll.Candidate(name="A", rule=rule)]
    return plimsoll.Spec(
        fishery="torres-lobster", replicates=replicates, seed=seed, candidates=candidates
    )


def new_rule_time(rule: Rule, replicates: int = 200) -> float:
    """Every statistic and risk of a rule that is not cached, in futures that are."""
    simulator = Simulator()

    def run(number: int) -> None:
        simulator.simulate(spec(rule.model_copy(update={"max_tac": 1000.0 + number}), replicates))

    return percentile(milliseconds(run, 100))


def peak_megabytes(replicates: int) -> float:
    tracemalloc.start()
    Simulator().simulate(spec(plimsoll.IndexTrend(), replicates))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def preset_time(fishery: str, rule: Rule) -> float:
    simulator, name = Simulator(), rule.tuning_parameter

    def run(number: int) -> None:
        nudged = rule.model_copy(update={name: getattr(rule, name) * (1 + number * 1e-6)})
        candidates = [plimsoll.Candidate(name="A", rule=nudged)]
        simulator.simulate(plimsoll.Spec(fishery=fishery, candidates=candidates))

    return percentile(milliseconds(run, 20))


def main() -> None:
    default = plimsoll.IndexTrend()
    rules: dict[str, Rule] = {
        "index-trend": default,
        "index-trend with closures": plimsoll.IndexTrend(trigger=1.25, limit=0.8),
        "split-trend": plimsoll.SplitTrend(),
        "index-ratio": plimsoll.IndexRatio(),
        "constant-catch": plimsoll.ConstantCatch(tac=700),
    }
    for name, rule in rules.items():
        report(f"800 × 20 with all statistics, {name}", new_rule_time(rule), "ms", 5)
    fresh = milliseconds(lambda seed: Simulator().simulate(spec(default, seed=seed)), 30)
    report("index-trend with a new seed, so new draws and history", percentile(fresh), "ms")
    growth = new_rule_time(default, 2000) / new_rule_time(default)
    report("Time for ten times the replicates", growth, "times", 12)
    growth = peak_megabytes(2000) / peak_megabytes(200)
    report("Peak memory for ten times the replicates", growth, "times", 12)
    for fishery in ("west-coast-lobster", "sa-hake"):
        for offered in plimsoll.describe_fishery(fishery).rules:
            budget = 150 if offered.kind in ("lobster-omp-2003", "lobster-omp-2007") else 30
            time = preset_time(fishery, offered.start)
            report(f"{fishery}, {offered.kind}, at the defaults", time, "ms", budget)


if __name__ == "__main__":
    main()
