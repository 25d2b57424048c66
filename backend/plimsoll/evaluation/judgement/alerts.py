"""What an average catch can hide: a collapse, a decline, or a catch that drifts by itself."""

import numpy as np

from plimsoll.evaluation import pooling
from plimsoll.evaluation.judgement.wording import plain, whole
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Alert
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.evaluation.statistics import period_length

NOTABLE_COLLAPSE = 0.01
# One level is this many times another before the catch is said to have moved, or to have
# parted from the stock. The stock itself swings more widely, so its own fall must be larger.
NOTABLE_CHANGE = 1.2
NOTABLE_STOCK_FALL = 1.5
# A smaller fall counts if the stock has hardly fallen, since the rule alone is then its cause.
NOTABLE_DRIFT, _STOCK_HOLDS = 1.1, 0.96
_STILL_MOVING = 0.01


def alerts_of(scorecard: Scorecard, projection: Projection, scores: Scores) -> list[Alert]:
    rows = scorecard.rows
    collapse = float(pooling.mean(scores.values[rows["collapse"]], scores.weights))
    alerts = []
    if collapse >= NOTABLE_COLLAPSE - 1e-12:
        share = whole(collapse * 100)
        text = f"The stock collapses in {share} {'future' if share == 1 else 'futures'} of 100."
        alerts.append(Alert(kind="collapse", text=text))
    catches = scores.values[[rows["early_catch"], rows["late_catch"]]]
    early, late = pooling.percentiles(catches, scores.weights, [50])[:, 0].tolist()
    if trend := _trend(scorecard, projection, early, late):
        alerts.append(trend)
    return alerts


def _trend(scorecard: Scorecard, projection: Projection, early: float, late: float) -> Alert | None:
    weights, years = projection.futures.weights, period_length(len(projection.years))

    def medians(*rows: np.ndarray) -> list[float]:
        table = np.array([np.broadcast_to(row, weights.shape) for row in rows])
        return list(pooling.percentiles(table, weights, [50])[:, 0].tolist())

    biomass, catch = projection.true("biomass"), projection.true("catch")
    then, now = medians(biomass[:years].sum(axis=0), biomass[-years:].sum(axis=0))
    stock = now / then if then else 1
    notable = NOTABLE_DRIFT if late < early and stock >= _STOCK_HOLDS else NOTABLE_CHANGE
    moved = max(early, late) > notable * min(early, late)
    if moved and projection.futures.fishery.first_tac is not None:
        # A step from a first TAC that was already set is no trend.
        (ruled,) = medians(catch[1 : years + 1].mean(axis=0))
        moved = ruled > notable * late if late < early else late > notable * ruled
    if not moved:
        if stock * NOTABLE_STOCK_FALL >= 1:
            return None
        text = f"The stock falls by {whole(100 * (1 - stock))}% while the catch holds up."
        return Alert(kind="decline", text=text)

    measure, falls = scorecard.measures["early_catch"], late < early
    path = f"from {plain(measure, early)} in the first years to {plain(measure, late)} in the last"
    earlier, last = medians(catch[-years], catch[-1])
    onward = earlier - last if falls else last - earlier
    if onward > _STILL_MOVING * years * earlier:
        path += f", and is still {'falling' if falls else 'rising'}"
    elif falls and onward <= 0 and early <= NOTABLE_CHANGE * late:
        return None  # A small step down, which has ended.
    if falls and stock * NOTABLE_CHANGE**0.5 < 1:
        return Alert(kind="decline", text=f"The catch falls with the stock, {path}.")
    if falls:
        return Alert(kind="drift", text=f"Though the stock holds, the catch winds down {path}.")
    if stock < NOTABLE_CHANGE**0.5:
        grows = "grows only slowly" if stock > 1.02 else "does not grow"
        text = f"Though the stock {grows}, the catch winds up {path}."
        return Alert(kind="drift", text=text)
    return None
