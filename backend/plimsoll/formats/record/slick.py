"""A scenario as a file for Slick, the viewer of MSE results that tuna commissions use."""

from collections.abc import Sequence
from html import escape

import numpy as np

from plimsoll.evaluation.measure import Described, Measure
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.risks import green_harvest_rate
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.evaluation.spec import Spec
from plimsoll.formats.record.r_objects import RObject, data_frame, s4, write_rds
from plimsoll.series import Array

# Slick holds the whole file in memory, and draws every future.
_MOST_VALUES = 4_000_000
_SERIES = ("depletion", "catch", "harvest_rate")
_COLOURS = (
    *("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"),
    *("#332288", "#882255", "#117733", "#999933", "#AA4499", "#555555"),
)
_NONE = np.zeros(0)


def _slick(kind: str, **slots: object) -> RObject:
    return s4(kind, "Slick", **slots)


def _words(codes: Sequence[str], labels: Sequence[str], helps: Sequence[str]) -> dict[str, object]:
    """Slick puts these into its pages as they are."""
    texts = {"Code": codes, "Label": labels, "Description": helps}
    return {slot: [escape(text) for text in each] for slot, each in texts.items()} | {"Preset": ()}


def _chart(kind: str, shown: Sequence[Described], values: Array, **slots: object) -> RObject:
    words = _words([m.id for m in shown], [m.label for m in shown], [m.help for m in shown])
    return _slick(kind, **words, Value=values, Misc=(), **slots)


class SlickFile:
    """Takes the candidates one at a time, and keeps only what the file needs of each."""

    def __init__(self, spec: Spec, scorecard: Scorecard) -> None:
        self._spec, self._scorecard, self._fishery = spec, scorecard, spec.ground
        self._models = len(self._fishery.operating_models)
        first, years = self._fishery.first_year, spec.years or 0
        self._years = np.arange(self._fishery.start_year, first + years, dtype=float)
        each = self._models * len(spec.candidates) * (len(_SERIES) + 2) * len(self._years)
        self._kept = min(spec.replicates or 1, max(_MOST_VALUES // each, 1))
        self._futures: list[Array] = []
        self._summaries: list[Array] = []
        self._series: list[Array] = []

    def add(self, projection: Projection, scores: Scores) -> None:
        futures, count = projection.futures, len(self._scorecard.statistics)
        self._futures.append(self._by_model(scores.values[:count]))
        by_model = self._scorecard.by_model(scores, futures.ensemble).values()
        self._summaries.append(
            np.array(
                [
                    [*(s.median for s in m.statistics.values()), *(r.p for r in m.risks.values())]
                    for m in by_model
                ]
            )
        )
        tables = []
        for trajectory in (self._scorecard.trajectories[name] for name in _SERIES):
            parts = [trajectory.past(futures)] if trajectory.past else []
            parts.append(trajectory.formula(projection))
            whole = [np.broadcast_to(part, (len(part), futures.ensemble.size)) for part in parts]
            tables.append(self._by_model(np.concatenate(whole)))
        self._series.append(np.stack(tables, axis=2))

    def _by_model(self, table: Array) -> Array:
        """[row, future] as [replicate, model, row]."""
        return table.reshape(len(table), self._models, -1)[..., : self._kept].T.copy()

    def write(self, title: str, date: str) -> bytes:
        names = [candidate.name for candidate in self._spec.candidates]
        rules = [candidate.rule.title for candidate in self._spec.candidates]
        return write_rds(
            _slick(
                "Slick",
                Title=escape(title),
                Subtitle=escape(self._fishery.name),
                Date=date,
                Author=[],
                Email=[],
                Institution=[],
                Introduction=escape(self._introduction()),
                MPs=_slick(
                    "MPs", **_words(names, names, rules), Color=list(_COLOURS[: len(names)])
                ),
                OMs=self._operating_models(),
                **self._over_time(),
                **self._performance(),
            )
        )

    def _introduction(self) -> str:
        weights = self._fishery.resolve_model_weights(self._spec.model_weights)
        shares = ", ".join(f"{name} {w / sum(weights.values()):.0%}" for name, w in weights.items())
        return (
            f"From Plimsoll. {self._fishery.caveat} Slick weighs operating models "
            "equally, and this "
            f"scenario weighs them {shares}. The charts of single futures hold the first "
            f"{self._kept} of each model's {self._spec.replicates}. The others are of all: medians "
            "of statistics, and probabilities. The spider scales each from its worst to its best."
        )

    def _operating_models(self) -> RObject:
        models = self._fishery.operating_models
        about = [escape(f"{model.label}. {model.description}") for model in models.values()]
        factors = data_frame(Factor=["Model"] * len(models), Level=list(models), Description=about)
        return _slick("OMs", Factors=factors, Design=data_frame(Model=list(models)), Preset=())

    def _over_time(self) -> dict[str, RObject]:
        series, points = np.stack(self._series, axis=2), self._fishery.reference_points
        target, limit = points["target"].value, points["limit"].value
        ahead = self._years >= self._fishery.first_year
        rate, meaning = green_harvest_rate(self._fishery)[0], "the target harvest rate"
        if not 0 < rate < np.inf:
            rate, meaning = 1, "1, since this fishery has no target rate"
        axes = [
            Described(
                id="B/Btarget", label="B/Btarget", help="The stock over its target.", group=""
            ),
            Described(
                id="H/Htarget", label="H/Htarget", help=f"The rate over {meaning}.", group=""
            ),
        ]
        kobe = series[:, :, :, [0, 2]][..., ahead] / np.array([[target], [rate]])
        return {
            "Kobe": _chart(
                "Kobe",
                axes,
                kobe,
                Time=self._years[ahead],
                TimeLab="Year",
                Target=np.ones(2),
                Limit=np.array([limit / target, np.nan]),
                TimeTerminal=_NONE,
                Defaults=("overall",),
            ),
            "Timeseries": _chart(
                "Timeseries",
                [self._scorecard.trajectories[name] for name in _SERIES],
                series,
                Time=self._years,
                TimeNow=self._years[~ahead][-1:],
                TimeLab="Year",
                Target=np.array([target, np.nan, np.nan]),
                Limit=np.array([limit, np.nan, np.nan]),
                RefPoints=(),
            ),
        }

    def _performance(self) -> dict[str, RObject]:
        measures: list[Measure] = list(self._scorecard.measures.values())
        statistics, summary = (
            measures[: len(self._scorecard.statistics)],
            np.stack(self._summaries, 1),
        )
        ranked = [at for at, each in enumerate(measures) if each.better and each.headline]
        signs = np.array([1 if measures[at].better == "higher" else -1 for at in ranked])
        merit = summary[..., ranked] * signs
        above, spread = merit - merit.min(axis=(0, 1)), np.ptp(merit, axis=(0, 1))
        spider = np.divide(above, spread, out=np.ones_like(above), where=spread > 0)
        return {
            "Boxplot": _chart(
                "Boxplot", statistics, np.stack(self._futures, 2), Defaults=("overall", "boxplot")
            ),
            "Quilt": _chart(
                "Quilt",
                measures,
                summary,
                Color=["darkblue", "lightblue"],
                MinValue=summary.min(axis=(0, 1)),
                MaxValue=summary.max(axis=(0, 1)),
            ),
            "Spider": _chart("Spider", [measures[at] for at in ranked], spider),
            "Tradeoff": _chart("Tradeoff", measures, summary),
        }
