"""Each general rule against `index-trend` in the same futures: python -m benchmarks.rules."""

from functools import partial

from threadpoolctl import threadpool_limits

from benchmarks.harness import in_turns, percentile, report
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.rules.base import Rule
from plimsoll.rules.ices.ratio_rules import IcesRfb
from plimsoll.services.descriptions import describe


def main() -> None:
    fishery = load_fishery("torres-lobster")
    futures, scorecard = Futures(fishery, Conditions(fishery=fishery.id)), Scorecard(fishery)
    described = describe(fishery)
    rules = {each.kind: each.start for each in described.rules}
    rules |= {p.name: p.rule for p in described.presets if p.name.startswith(("Formula", "US"))}
    # The fishery has no lengths, and any series takes as long.
    rules["ices-rfb"] = IcesRfb(length_series="pre0", first_capture=1, asymptotic_length=2)

    def run(rule: Rule, _turn: int) -> None:
        scorecard.performance(scorecard.score(project(futures, rule)))

    times = in_turns({name: partial(run, rule) for name, rule in rules.items()}, 15)
    usual = percentile(times["index-trend"])
    for name, each in times.items():
        report(f"{name}, {percentile(each):.1f} ms", percentile(each) / usual, "times", 2)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
