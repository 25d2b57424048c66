"""From a projection to each future's scores, and from scores to their summaries."""

from dataclasses import dataclass

import numpy as np

from plimsoll.evaluation import pooling
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Bands, Difference, Distribution, Performance, Risk, Yearly
from plimsoll.evaluation.risks import risks_for
from plimsoll.evaluation.statistics import statistics_for
from plimsoll.evaluation.trajectories import trajectories_for
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.ensemble import Ensemble
from plimsoll.series import Array, stack

_BOX = {"min": 0, "p5": 5, "p25": 25, "median": 50, "p75": 75, "p95": 95, "max": 100}
_BANDS = {name: level for name, level in _BOX.items() if 0 < level < 100}


@dataclass(frozen=True)
class Scores:
    """Every measure in every future: `values` is [measure, future], statistics before risks."""

    values: Array
    weights: Array


class Scorecard:
    """All that is measured in one fishery."""

    def __init__(self, fishery: Fishery) -> None:
        self.statistics = {measure.id: measure for measure in statistics_for(fishery)}
        self.risks = {measure.id: measure for measure in risks_for(fishery)}
        self.measures = self.statistics | self.risks
        self.trajectories = {trajectory.id: trajectory for trajectory in trajectories_for(fishery)}

    def score(self, projection: Projection) -> Scores:
        rows = [np.asarray(m.formula(projection), dtype=float) for m in self.measures.values()]
        return Scores(stack(rows), projection.futures.weights)

    def performance(self, scores: Scores) -> Performance:
        statistics, risks = np.split(scores.values, [len(self.statistics)])
        boxes = pooling.percentiles(statistics, scores.weights, list(_BOX.values())).tolist()
        means = pooling.mean(statistics, scores.weights).tolist()
        share, error = pooling.mean_and_error(risks, scores.weights)
        chances = np.transpose(
            [share, error, *pooling.wilson_interval(share, error, scores.weights)]
        )
        return Performance(
            statistics={
                name: Distribution(**dict(zip(_BOX, box, strict=True)), mean=mean)
                for name, box, mean in zip(self.statistics, boxes, means, strict=True)
            },
            risks={
                name: Risk(p=p, se=se, low=low, high=high)
                for name, (p, se, low, high) in zip(self.risks, chances.tolist(), strict=True)
            },
        )

    def by_model(self, scores: Scores, ensemble: Ensemble) -> dict[str, Performance]:
        even = np.full(ensemble.replicates, 1 / ensemble.replicates)
        parts = np.split(scores.values, len(ensemble.models), axis=-1)
        return {
            model: self.performance(Scores(part, even))
            for model, part in zip(ensemble.models, parts, strict=True)
        }

    def difference(self, candidate: Scores, baseline: Scores) -> dict[str, Difference]:
        """Both faced the same futures, so the noise that they share cancels."""
        gap, weights = candidate.values - baseline.values, candidate.weights
        # Rounding alone must not count as one candidate beating another.
        gap[np.abs(gap) <= 1e-12 * np.abs(baseline.values)] = 0
        mean, error = pooling.mean_and_error(gap, weights)
        margin = pooling.student_95(np.count_nonzero(gap * weights, axis=-1)) * error
        columns = {
            "mean": mean,
            "se": error,
            "low": mean - margin,
            "high": mean + margin,
            "higher": pooling.mean(gap > 0, weights),
            "lower": pooling.mean(gap < 0, weights),
        }
        rows = np.transpose(list(columns.values())).tolist()
        return {
            name: Difference(**dict(zip(columns, row, strict=True)))
            for name, row in zip(self.measures, rows, strict=True)
        }

    def bands(self, projection: Projection, name: str) -> Bands:
        trajectory, futures = self.trajectories[name], projection.futures
        ensemble = futures.ensemble
        parts = [trajectory.past(futures)] if trajectory.past else []
        parts.append(trajectory.formula(projection))
        table = np.concatenate([np.broadcast_to(p, (len(p), ensemble.size)) for p in parts])
        levels = pooling.percentiles(table, futures.weights, list(_BANDS.values()))
        return Bands(
            years=list(ensemble.years[-len(table) :]),
            **{key: _yearly(row) for key, row in zip(_BANDS, levels.T, strict=True)},
            examples=[_yearly(table[:, future]) for future in example_futures(ensemble)],
        )


def example_futures(ensemble: Ensemble) -> tuple[int, int]:
    """The first replicate of the first model and of the last: picked by place, not by outcome."""
    return 0, max(ensemble.size - ensemble.replicates, min(1, ensemble.size - 1))


def _yearly(values: Array) -> Yearly:
    return [None if value != value else float(f"{value:.5g}") for value in values.tolist()]
