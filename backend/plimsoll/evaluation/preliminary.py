"""How often an early TAC, set before the latest survey, would have to be taken back."""

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.evaluation import pooling
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Risk
from plimsoll.evaluation.scorecard import chances
from plimsoll.rules.base import Rule
from plimsoll.rules.trace import Trace
from plimsoll.series import stack


class PreliminaryRisk(BaseModel):
    multiplier: float
    exceeds: Risk = Field(description="The share of seasons in which it is above the final TAC.")
    mean_excess: float = Field(description="By how many tonnes, in those seasons.")


def preliminary_risks(projection: Projection, rule: Rule) -> list[PreliminaryRisk]:
    """Plagányi et al. (2016), Fig. 14. The early TAC is only announced; the final one is fished."""
    fishery, weights = projection.futures.fishery, projection.futures.weights
    if fishery.preliminary is None:
        return []
    skipped = 0 if fishery.first_tac is None else 1
    rule = rule.before_latest_survey()
    late = fishery.preliminary.without
    years = projection.years[skipped:]
    known = {year: projection.known_in(year).without(late, year - 1) for year in years}
    early = stack([rule.advise(data, year, Trace()).tac for year, data in known.items()])
    final = projection.true("tac")[skipped:]

    risks = []
    for multiplier in fishery.preliminary.multipliers:
        excess = np.broadcast_to(multiplier * early - final, (len(years), len(weights)))
        over = excess > 1e-6
        (exceeds,) = chances(over.mean(axis=0, keepdims=True), weights)
        tonnes = float(pooling.mean((excess * over).mean(axis=0), weights))
        mean_excess = tonnes / exceeds.p if exceeds.p else 0
        risks.append(
            PreliminaryRisk(multiplier=multiplier, exceeds=exceeds, mean_excess=mean_excess)
        )
    return risks
