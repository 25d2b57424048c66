"""The search for the best trade-offs: a Sobol sample, then refinement near the best so far."""

from collections.abc import Callable, Sequence

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation import pareto
from plimsoll.evaluation.frontier_spec import (
    FrontierPoint,
    FrontierResult,
    FrontierSpec,
    Gain,
    Outcome,
    PlacedCandidate,
)
from plimsoll.evaluation.judgement.standards import bounds_in_words
from plimsoll.evaluation.judgement.wording import plain
from plimsoll.evaluation.results import Judged
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.search_space import SearchSpace
from plimsoll.fisheries.standards import Standard
from plimsoll.series import Array

MOST_POINTS = 150
# The size of a step from a good rule, as a share of each parameter's range, round by round.
_STEPS = (0.2, 0.1, 0.05, 0.025)
# A smaller gain than this share of a statistic, or this much of a risk, is not worth a mention.
_NOTICEABLE_SHARE = 0.01
_NOTICEABLE_RISK = 0.005

# Points of the space to [point, measure], for the measures of `FrontierSpec.measures`.
Evaluate = Callable[[Array], Array]
Judge = Callable[[Array], list[Judged]]
# A candidate's [searched, fresh] values, and its marks.
Placing = tuple[Array, Judged]
# `SearchSpace.distinct`, wherever it runs.
Sift = Callable[[Array, set[str], int], tuple[Array, set[str]]]


def sobol_points(dimensions: int, count: int, seed: int) -> Array:
    from scipy.stats import qmc

    points = qmc.Sobol(dimensions, rng=seed).random_base2((count - 1).bit_length())
    return np.asarray(points[:count], dtype=float)


class Search:
    """It holds only points and values. Workers build the rules, so that the server stays free."""

    def __init__(self, spec: FrontierSpec, space: SearchSpace, scorecard: Scorecard) -> None:
        self._spec, self._space, self._scorecard = spec, space, scorecard
        self._measures = spec.measured()
        better = [scorecard.measures[name].better for name in spec.objectives]
        self._signs = np.array([-1 if way == "higher" else 1 for way in better])
        self._known: set[str] = set()
        self._points = np.empty((0, space.dimensions))
        self._values = np.empty((0, len(self._measures)))

    def explore(self, sample: Array, sift: Sift, evaluate: Evaluate) -> None:
        """Half of the rules come from `sample`. It should be longer, as some may be invalid."""
        total = self._spec.rules

        def add(proposed: Array, wanted: int) -> None:
            points, self._known = sift(proposed, self._known, wanted)
            self._points = np.concatenate([self._points, points])
            self._values = np.concatenate([self._values, evaluate(points)])

        add(sample, total // 2)
        if not self._known:
            raise InputError("No rule in these ranges is valid. Check that they do not conflict.")
        stream = np.random.default_rng(self._spec.seed)
        for done, step in enumerate(_STEPS):
            wanted = (total - len(self._points)) // (len(_STEPS) - done)
            parents = self._points[stream.choice(self._promising(), 4 * wanted)]
            nearby = np.clip(parents + stream.normal(0, step, parents.shape), 0, 1)
            # Where the neighbours run out, the rest of the sample makes up the number.
            add(np.concatenate([nearby, sample[total // 2 :]]), wanted)

    def conclude(
        self, evaluate_afresh: Evaluate, judge: Judge, own: dict[str, Placing | str]
    ) -> FrontierResult:
        """`own` has each candidate's placing, or the error that it raised."""
        meets = self._shortfall(self._values) == 0
        best = self._promising()[: None if meets.any() else 1]
        best = best[pareto.spread_out(self._costs(self._values[best]), MOST_POINTS)]
        both = np.array([self._values[best], evaluate_afresh(self._points[best])])
        points = [
            FrontierPoint(
                rule=self._space.rule_at(self._points[position]),
                **dict(self._outcome(both[:, row])),
                **dict(marks),
            )
            for row, (position, marks) in enumerate(
                zip(best, judge(self._points[best]), strict=True)
            )
        ]
        nearest = None if meets.any() else points.pop()
        binding = [c for c in self._spec.conditions if nearest and self._miss(both[0, 0], c)]
        return FrontierResult(
            objectives=self._spec.objectives,
            fresh_seed=self._spec.afresh().seed,
            searched=len(self._points),
            feasible=int(meets.sum()),
            points=points,
            nearest=nearest,
            binding=list(dict.fromkeys(condition.measure for condition in binding)),
            candidates=[
                PlacedCandidate(name=name, error=placing)
                if isinstance(placing, str)
                else PlacedCandidate(
                    name=name,
                    outcome=self._outcome(placing[0]),
                    gains=self._gains(placing, both, points) if points else [],
                    **dict(placing[1]),
                )
                for name, placing in own.items()
            ],
            tried={
                name: [float(f"{value:.4g}") for value in column]
                for name, column in zip(self._measures, self._values.T.tolist(), strict=True)
            },
            tried_meets_conditions=meets.tolist(),
            message=self._message(nearest, binding),
        )

    def _costs(self, values: Array) -> Array:
        costs: Array = values[..., : len(self._signs)] * self._signs
        return costs

    def _shortfall(self, values: Array) -> Array:
        """How far each row is from meeting the conditions, in shares of their bounds."""
        shortfall = np.zeros(values.shape[:-1])
        for condition in self._spec.conditions:
            shortfall += self._miss(values, condition)
        return shortfall

    def _miss(self, values: Array, condition: Standard) -> Array:
        column = values[..., self._measures.index(condition.measure)]
        miss = np.zeros_like(column)
        for sign, bound in ((1, condition.at_most), (-1, condition.at_least)):
            if bound is not None:
                miss += np.maximum(sign * (column - bound) - 1e-12, 0) / (abs(bound) or 1)
        return miss

    def _unbeaten(self) -> pareto.Positions:
        feasible = np.flatnonzero(self._shortfall(self._values) == 0)
        # To seven figures, so that rules that act alike are not told apart by rounding.
        costs = self._costs(self._values[feasible]).astype(np.float32).astype(float)
        return feasible[pareto.unbeaten(costs)]

    def _promising(self) -> pareto.Positions:
        best = self._unbeaten()
        return best if len(best) else self._shortfall(self._values).argsort(kind="stable")[:20]

    def _outcome(self, values: Array) -> Outcome:
        searched, fresh = (dict(zip(self._measures, row, strict=True)) for row in values.tolist())
        meets, meets_afresh = (self._shortfall(values) == 0).tolist()
        return Outcome(
            values=searched,
            fresh=fresh,
            meets_conditions=meets,
            meets_conditions_afresh=meets_afresh,
        )

    def _gains(self, placing: Placing, frontier: Array, points: Sequence[Judged]) -> list[Gain]:
        """Picked on the searched seed and reported on the fresh one, so as not to flatter."""
        own, kinds = placing[0], {alert.kind for alert in placing[1].alerts}
        theirs, ours = self._costs(frontier), self._costs(own)[:, None]
        free = pareto.beats(theirs, ours).all(axis=0) & (self._shortfall(frontier[1]) == 0)
        # A gain is not free if it fails a standard, or brings a drift or a collapse with it.
        free &= [not p.unmet_standards and kinds >= {a.kind for a in p.alerts} for p in points]
        gains = []
        for column, name in enumerate(self._spec.objectives):
            saving = (ours - theirs)[..., column]
            is_risk = name in self._scorecard.risks
            least = _NOTICEABLE_RISK if is_risk else _NOTICEABLE_SHARE * abs(own[0, column])
            rows = np.flatnonzero(free & (saving > least).all(axis=0))
            if len(rows):
                point = int(rows[saving[0, rows].argmax()])
                change = frontier[1, point, column] - own[1, column]
                gains.append(Gain(measure=name, point=point, change=change))
        return gains

    def _message(self, nearest: Outcome | None, binding: Sequence[Standard]) -> str | None:
        if nearest:
            misses = "; ".join(
                f"{measure.label}, {plain(measure, nearest.values[measure.id])}, "
                f"against {bounds_in_words(measure, condition)}"
                for condition in binding
                for measure in [self._scorecard.measures[condition.measure]]
            )
            return f"No rule that was tried meets all the conditions. The nearest gives: {misses}."
        if len(self._points) < self._spec.rules:
            return f"These ranges gave only {len(self._points):,} different valid rules."
        return None
