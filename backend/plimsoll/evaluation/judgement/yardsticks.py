"""A risk of ever being below a level grows with the horizon, and nature alone causes some of it."""

import numpy as np

from plimsoll.evaluation import pooling
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.wording import plain
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Yardstick
from plimsoll.evaluation.scorecard import Scorecard


def yardsticks_of(scorecard: Scorecard, futures: Futures) -> dict[str, Yardstick]:
    seasons = futures.seasons_without_fishing
    unfished, years = Projection(futures, seasons, futures.monitoring, []), len(seasons)
    yardsticks = {}
    for name, risk in scorecard.risks.items():
        if name.startswith(("ever_below_", "worst_year_below_")):
            events = risk.formula(unfished) * np.ones_like(futures.weights)
            level = float(pooling.mean(events, futures.weights))
            text = f"in {years} years; {plain(risk, level)} with no fishing"
            yardsticks[name] = Yardstick(years=years, no_fishing=level, text=text)
    return yardsticks
