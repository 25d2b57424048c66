"""Where the stock and the fishing stand against the fishery's own targets."""

import numpy as np

from plimsoll.evaluation import pooling
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Kobe
from plimsoll.evaluation.scorecard import distributions


def kobe_status(projection: Projection) -> Kobe | None:
    """None for a fishery without a target harvest rate."""
    fishery, weights = projection.futures.fishery, projection.futures.weights
    if fishery.target_harvest_rate is None:
        return None
    stock = projection.depletion / fishery.reference_points["target"].value
    fishing = projection.true("harvest_rate") / fishery.target_harvest_rate
    stock, fishing = np.broadcast_arrays(stock, fishing)
    low, hard = stock < 1, fishing > 1
    quadrants = {
        "healthy": ~low & ~hard,
        "fished_hard": ~low & hard,
        "stock_low": low & ~hard,
        "low_and_fished_hard": low & hard,
    }
    shares = {name: pooling.mean(inside, weights) for name, inside in quadrants.items()}
    both = np.array([stock, fishing])
    medians = pooling.percentiles(both, weights, [50])[..., 0]
    last_stock, last_fishing = distributions(both[:, -1], weights)
    return Kobe(
        years=list(projection.years),
        stock=medians[0].tolist(),
        fishing=medians[1].tolist(),
        last_stock=last_stock,
        last_fishing=last_fishing,
        last_year={name: float(share[-1]) for name, share in shares.items()},
        all_years={name: float(share.mean()) for name, share in shares.items()},
    )
