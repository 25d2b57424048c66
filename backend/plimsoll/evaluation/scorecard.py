"""From a projection to each future's scores, and from scores to their summaries."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from plimsoll.errors import InputError, Location, unknown_name
from plimsoll.evaluation import pooling
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.offers.own_measures import own_measures
from plimsoll.evaluation.parts import part_risks, part_statistics, part_trajectories
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Bands, Difference, Distribution, Performance, Risk, Yearly
from plimsoll.evaluation.risks import risks_for
from plimsoll.evaluation.statistics import statistics_for
from plimsoll.evaluation.trajectories import trajectories_for
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.ensemble import Ensemble
from plimsoll.pacing import checkpoint
from plimsoll.series import Array, Mask, stack

_BOX = {"min": 0, "p5": 5, "p25": 25, "median": 50, "p75": 75, "p95": 95, "max": 100}
_BANDS = {name: level for name, level in _BOX.items() if 0 < level < 100}


@dataclass(frozen=True)
class Scores:
    """Every measure in every future: `values` is [measure, future], statistics before risks.

    `yearly` holds, by row, the [year, future] events of the risks taken in their worst year.
    """

    values: Array
    weights: Array
    yearly: Mapping[int, Mask] = field(default_factory=dict)

    @property
    def nbytes(self) -> int:
        return self.values.nbytes + sum(events.nbytes for events in self.yearly.values())

    def among(self, futures: slice) -> "Scores":
        """Of some equally weighted futures alone, whose worst year may not be the pool's."""
        values = self.values[:, futures].copy()
        even = np.full(values.shape[-1], 1 / values.shape[-1])
        for row, events in self.yearly.items():
            pooled = np.broadcast_to(events, (len(events), len(self.weights)))
            values[row] = pooling.in_worst_year(pooled[:, futures], even)
        return Scores(values, even)


class Scorecard:
    """All that is measured in one fishery."""

    def __init__(self, fishery: Fishery) -> None:
        statistics, risks = statistics_for(fishery), risks_for(fishery)
        trajectories = trajectories_for(fishery)
        for output in fishery.world.stock.outputs():
            statistics += part_statistics(fishery, output)
            risks += part_risks(fishery, output)
            trajectories += part_trajectories(fishery, output)
        for own in own_measures(fishery, {each.id: each for each in trajectories}):
            (risks if own.unit == "futures" else statistics).append(own)
        self.statistics = {measure.id: measure for measure in statistics}
        self.risks = {measure.id: measure for measure in risks}
        self.measures = self.statistics | self.risks
        self.trajectories = {trajectory.id: trajectory for trajectory in trajectories}
        self.leading_risk = fishery.leading_risk
        for name in self.measures.keys() & {self.leading_risk, *fishery.prominent}:
            self.measures[name].headline = True
        for name in self.measures.keys() & set(fishery.quiet):
            self.measures[name].headline = False
        # Where each measure stands in a table of scores.
        self.rows = {name: row for row, name in enumerate(self.measures)}
        rows = enumerate(self.measures.values())
        self._yearly = {row: measure.yearly for row, measure in rows if measure.yearly}

    def score(self, projection: Projection) -> Scores:
        rows = []
        for measure in self.measures.values():
            checkpoint()
            rows.append(measure.formula(projection))
        table = stack(rows)
        if not np.isfinite(table.sum()):
            raise InputError("These settings give results that are not finite numbers.")
        weights = projection.futures.weights
        if table.shape[-1] != len(weights):
            table = np.broadcast_to(table, (*table.shape[:-1], len(weights)))
        yearly = {row: events(projection) for row, events in self._yearly.items()}
        return Scores(table, weights, yearly)

    def performance(self, scores: Scores, smoothed: bool = False) -> Performance:
        checkpoint()
        count = len(self.statistics)
        statistics, risks = scores.values[:count], scores.values[count:]
        boxes, shares = _boxes(statistics, scores.weights, smoothed), _shares(risks, scores.weights)
        # One validation of the whole is several times faster than one for each measure.
        return Performance.model_validate(
            {
                "statistics": dict(zip(self.statistics, boxes, strict=True)),
                "risks": dict(zip(self.risks, shares, strict=True)),
            }
        )

    def measure(self, name: str, location: Location = ()) -> Measure:
        if name not in self.measures:
            raise InputError(unknown_name("statistic or risk", name, self.measures), location)
        return self.measures[name]

    def headline_value(self, projection: Projection, name: str) -> Array:
        """A statistic's median or a risk's probability: one number for each candidate."""
        weights = projection.futures.weights
        values = np.asarray(self.measures[name].formula(projection), dtype=float)
        values = np.broadcast_to(values, (*values.shape[:-1], len(weights)))
        if name in self.risks:
            return pooling.mean(values, weights)
        return pooling.percentiles(values, weights, [50])[..., 0]

    def by_model(
        self, scores: Scores, ensemble: Ensemble, smoothed: bool = False
    ) -> dict[str, Performance]:
        size = ensemble.replicates
        return {
            model: self.performance(scores.among(slice(first, first + size)), smoothed)
            for model, first in zip(ensemble.models, range(0, ensemble.size, size), strict=True)
        }

    def difference(self, candidate: Scores, baseline: Scores) -> dict[str, Difference]:
        """Both faced the same futures, so the noise that they share cancels."""
        checkpoint()
        gap, weights = candidate.values - baseline.values, candidate.weights
        # Rounding alone must not count as one candidate beating another. It is judged against
        # the measure's scale, since one future's value may itself be a difference near zero.
        scale = np.maximum(np.abs(baseline.values).max(axis=-1, keepdims=True), 1)
        gap[np.abs(gap) <= 1e-11 * scale] = 0
        mean, error, margin = pooling.paired_gap(gap, weights)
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
        checkpoint()
        trajectory, futures = self.trajectories[name], projection.futures
        ensemble = futures.ensemble
        parts = [trajectory.past(futures)] if trajectory.past else []
        parts.append(trajectory.formula(projection))
        projection.forget_tables()
        table = np.concatenate([np.broadcast_to(p, (len(p), ensemble.size)) for p in parts])
        levels = pooling.percentiles(table, futures.weights, list(_BANDS.values()))
        return Bands(
            years=list(ensemble.years[-len(table) :]),
            **{key: _yearly(row) for key, row in zip(_BANDS, levels.T, strict=True)},
            examples=[_yearly(table[:, future]) for future in example_futures(futures)],
        )


def distributions(values: Array, weights: Array, smoothed: bool = False) -> list[Distribution]:
    """The spread of each row of [measure, future]."""
    return [Distribution(**box) for box in _boxes(values, weights, smoothed)]


def chances(values: Array, weights: Array) -> list[Risk]:
    """The mean of each row of [measure, future], as a probability with its error."""
    return [Risk(**share) for share in _shares(values, weights)]


def _boxes(values: Array, weights: Array, smoothed: bool) -> list[dict[str, float]]:
    boxes = pooling.percentiles(values, weights, list(_BOX.values()))
    if smoothed:
        for tail in ("p5", "p95"):
            column = list(_BOX).index(tail)
            boxes[:, column] = pooling.smoothed_percentile(values, weights, _BOX[tail])
    return [
        dict(zip(_BOX, box, strict=True), mean=mean)
        for box, mean in zip(boxes.tolist(), pooling.mean(values, weights).tolist(), strict=True)
    ]


def _shares(values: Array, weights: Array) -> list[dict[str, float]]:
    share, error = pooling.mean_and_error(values, weights)
    rows = np.array([share, error, *pooling.wilson_interval(share, error, weights)]).T
    return [{"p": p, "se": se, "low": low, "high": high} for p, se, low, high in rows.tolist()]


def example_futures(futures: Futures) -> tuple[int, int]:
    """The first replicate of the first weighted model and of the last: by place, not outcome."""
    counted = futures.weights.nonzero()[0]
    second = max(len(counted) - futures.ensemble.replicates, min(1, len(counted) - 1))
    return int(counted[0]), int(counted[second])


def _yearly(values: Array) -> Yearly:
    return [None if value != value else float(f"{value:.5g}") for value in values.tolist()]
