"""Scores a saved shortlist from its stored results, so that they agree with the figures shown."""

from plimsoll.evaluation.judgement.swings import share_of_swing, swing_of
from plimsoll.evaluation.results import Performance, Swing
from plimsoll.services.records.scenario_file import KeptMeasure
from plimsoll.services.sharing import Scenario


def swings_of(scenario: Scenario) -> dict[str, Swing]:
    """Of every measure that has a better direction, whether or not priorities were saved."""
    weights = scenario.spec["model_weights"].values()
    futures = scenario.spec["replicates"] * sum(weights) ** 2 / sum(w * w for w in weights)
    described = (*scenario.fishery["statistics"], *scenario.fishery["risks"])
    measures = [KeptMeasure.model_validate(each) for each in described if each["better"]]
    performances = list(_performances(scenario).values())
    return {measure.id: swing_of(measure, performances, futures) for measure in measures}


def scores_of(scenario: Scenario) -> dict[str, dict[str, float]]:
    """{candidate: {objective: its share of the swing, or 0 if that does not count}}."""
    swings = swings_of(scenario)
    return {
        candidate: {
            name: share_of_swing(swing, own.headline(name)) for name, swing in swings.items()
        }
        for candidate, own in _performances(scenario).items()
    }


def unacceptable_in(scenario: Scenario) -> list[str]:
    return [each["name"] for each in scenario.result["candidates"] if each.get("unmet_standards")]


def _performances(scenario: Scenario) -> dict[str, Performance]:
    return {
        each["name"]: Performance.model_validate(each) for each in scenario.result["candidates"]
    }
