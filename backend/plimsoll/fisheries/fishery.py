"""A fishery is data: its world, operating models, reference points, presets and sources."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.own_measures import OwnMeasure
from plimsoll.fisheries.standards import NamedStandard
from plimsoll.fisheries.world import Setting, World
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.rules.base import Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import (
    Frozen,
    Id,
    Name,
    Note,
    Parameter,
    Slider,
    Status,
    Text,
    Title,
    Year,
    YearKey,
)
from plimsoll.series.estimates import ESTIMATES

_USUAL_SERIES = {
    "catch": "Catch",
    "tac": "TAC",
    "other_catch": "Recreational and subsistence catch",
    "poaching": "Poaching",
}

_LIKE_THE_TAC = ("target_catch", "plateau", "base_tac", "restart_catch")


class OperatingModel(Frozen):
    label: Title
    description: Text
    weight: float = Field(default=1, ge=1e-6, le=1e6)
    draws: dict[str, Annotated[list[float], Field(min_length=1, max_length=1000)]] = Field(
        default_factory=dict, max_length=200, description="A value for each replicate, by path."
    )
    changes: dict[str, Setting] = Field(default_factory=dict, max_length=200)
    stock: CohortStock | None = Field(default=None, description="In place of the world's.")


class ReferencePoint(Frozen):
    label: Title
    value: float = Field(ge=1e-4, le=10, description="A fraction of the unfished biomass.")
    risk: bool = Field(default=True, description="Whether falling below it is reported as a risk.")


class Preset(Frozen):
    name: Name
    description: Text
    rule: AnyRule
    opening: bool = Field(default=False, description="Shown on the first screen.")
    plain_name: Name | None = Field(default=None, description="What the first screen calls it.")


class PresetSet(Frozen):
    """Presets that are compared together, such as the rows of a paper's table."""

    name: Name
    presets: list[Name] = Field(min_length=1, max_length=12)


class Assumption(Frozen):
    """A setting of the world that a user may change."""

    path: Title
    label: Title
    help: Text
    status: Status
    group: Title
    unit: str = Field(default="", max_length=60)
    percent: bool = False
    minimum: float = 0
    maximum: float = 1
    step: float = Field(default=0.01, gt=0)


class Trial(Frozen):
    """A way in which the future could differ from the reference set, unknown to the rule."""

    label: Title
    description: Text
    group: Title
    status: Status = Field(default="assumed", description="Where its size comes from.")
    changes: dict[str, Setting] = Field(default_factory=dict, max_length=200)
    lend_weights: dict[str, float] = Field(
        default_factory=dict,
        description="Given to these indices by a rule that has weights and gives them none.",
    )


class TuningLevel(Frozen):
    name: Title
    description: Text
    statistic: Title
    target: float
    first_year: Year | None = Field(default=None, description="The start that it needs, if any.")
    years: int | None = Field(default=None, ge=2, le=100)


class Preliminary(Frozen):
    """An early TAC: the same rule before the latest of these surveys, times each multiplier."""

    without: list[str] = Field(min_length=1, max_length=20)
    multipliers: list[Annotated[float, Field(gt=0, le=2)]] = Field(min_length=1, max_length=5)


class Start(Frozen):
    """A season in which the rule may take over."""

    year: Year
    description: Text


class Breakdown(Frozen):
    """Rows of a table of results, as {label: statistic or risk}."""

    title: Title
    rows: dict[Title, str] = Field(max_length=40)


class ReviewProcess(Frozen):
    """What the fishery's paper asks a working group to check, and how often."""

    every_years: int = Field(ge=1, le=50)
    about: Text
    checklist: dict[Name, Text] = Field(max_length=30)


class Source(Frozen):
    citation: Text
    used_for: Text


ESTIMATE_TRIAL = "estimate_too_high"
_ABOUT_ESTIMATES = {"status": "assumed", "group": "Estimates of the stock, for rules that use them"}
# Every fishery has these, since every fishery can feed a rule on the estimated stock.
_GENERAL_TRIALS = {
    ESTIMATE_TRIAL: Trial(
        label="The stock is overestimated",
        description="Every estimate of the stock is 30% too high. Only rules that use one notice.",
        group="Data",
        changes={"estimate.bias": 0.3},
    )
}
_GENERAL_ASSUMPTIONS = {
    f"estimate_{name}": Assumption.model_validate(
        {"path": f"estimate.{name}", "label": label, "help": about, **_ABOUT_ESTIMATES, **limits}
    )
    for name, label, about, limits in (
        ("sigma", "Error in the estimate (σ)", "Each year's new error, as in ICES's shortcut.", {}),
        ("correlation", "Persistence of that error", "From year to year.", {"maximum": 0.9}),
        ("bias", "Bias in the estimate", "A lasting error.", {"minimum": -0.5, "percent": True}),
    )
}


def _risk_of_leading_stock(fields: dict[str, Any]) -> str:
    """That of the species whose stock leads the first screen, or else of the whole stock."""
    if "world" in fields and "leading" in fields:
        for output in fields["world"].stock.outputs():
            if output.kind == "species" and fields["leading"][2].endswith(f"_{output.part}"):
                return f"ever_below_limit_{output.part}"
    return "ever_below_limit"


class Fishery(Frozen):
    id: str
    name: Name
    summary: Text
    caveat: Text = Field(description="Shown beside every result.")
    biomass_label: Title
    start_year: Year = Field(description="The first year of the history.")
    first_year: Year = Field(description="The first year of the projection.")
    first_tac: float | None = Field(
        default=None, ge=0, le=1e9, description="Already set for that year."
    )
    starts: list[Start] = Field(
        default_factory=list, max_length=5, description="If there is more than one."
    )
    baseline_year: int | None = Field(
        default=None, description="Whose biomass recovery is against. By default the first year's."
    )
    baseline_name: Name | None = Field(default=None, description="If not that year's number.")
    history_status: Literal["recorded", "partly assumed"] = "recorded"
    leading: list[str] = Field(
        default=["mean_catch", "aav", "final_depletion"],
        min_length=3,
        max_length=3,
        description="The catch, stability and stock statistics that the first screen shows.",
    )
    quiet: list[str] = Field(
        default_factory=list, max_length=100, description="Measures that are no headline here."
    )
    years: int = Field(ge=2, le=100)
    replicates: int = Field(ge=1, le=5000)
    target_harvest_rate: float | None = Field(default=None, ge=1e-4, le=10)
    world: World
    history: dict[Id, dict[YearKey, Annotated[float, Field(le=1e15)]]] = Field(
        max_length=60, description="Recorded catches, TACs and indices."
    )
    operating_models: dict[Id, OperatingModel] = Field(min_length=1, max_length=16)
    reference_points: dict[Id, ReferencePoint] = Field(max_length=8)
    sliders: dict[str, Slider] = Field(
        default_factory=dict, description="Ranges, by parameter, for the general rules' tonnages."
    )
    presets: list[Preset] = Field(max_length=30)
    assumptions: dict[Name, Assumption] = Field(max_length=100)
    trials: dict[Id, Trial] = Field(default_factory=dict, max_length=30)
    tuning_levels: list[TuningLevel] = Field(default_factory=list, max_length=30)
    preliminary: Preliminary | None = None
    breakdowns: list[Breakdown] = Field(default_factory=list, max_length=20)
    review: ReviewProcess
    notes: list[Note] = Field(max_length=200)
    sources: list[Source] = Field(max_length=50)
    leading_risk: str = Field(
        default_factory=_risk_of_leading_stock,
        max_length=100,
        description="The risk that stands beside catch, and that studies use by default.",
    )
    prominent: list[str] = Field(
        default_factory=list, max_length=10, description="Further measures that are headlines here."
    )
    standards: list[NamedStandard] = Field(default_factory=list, max_length=20)
    preset_sets: list[PresetSet] = Field(default_factory=list, max_length=10)
    glossary: dict[Name, Text] = Field(
        default_factory=dict, max_length=30, description="Its own words, each with a sentence."
    )
    biomass_unit: Name = Field(default="t", description="Spawning output may be eggs or pups.")

    _own_measures: tuple[OwnMeasure, ...] = PrivateAttr(default=())

    @property
    def own_measures(self) -> tuple[OwnMeasure, ...]:
        """A scenario's, which are no part of the fishery's file."""
        return self._own_measures

    def measuring(self, measures: Sequence[OwnMeasure]) -> Self:
        if tuple(measures) == self._own_measures:
            return self
        fishery = self.model_copy()
        fishery._own_measures = tuple(measures)
        return fishery

    def key(self) -> Hashable:
        """Equal for fisheries that have the same description."""
        return self.id, self.first_year, self._own_measures

    @property
    def all_trials(self) -> dict[str, Trial]:
        return {**self.trials, **_GENERAL_TRIALS, **self.trials}

    @property
    def all_assumptions(self) -> dict[str, Assumption]:
        paths = {assumption.path for assumption in self.assumptions.values()}
        general = {n: each for n, each in _GENERAL_ASSUMPTIONS.items() if each.path not in paths}
        return {**self.assumptions, **general, **self.assumptions}

    @property
    def baseline_label(self) -> str:
        return self.baseline_name or str(self.baseline_year or self.first_year)

    def starting_in(self, year: int | None) -> Self:
        if year is None or year == self.first_year:
            return self
        offered = [start.year for start in self.starts] or [self.first_year]
        if year not in offered:
            listed = " or ".join(map(str, offered))
            raise InputError(f"In {self.name} a rule takes over in {listed}.", ("first_year",))
        return self.model_copy(update={"first_year": year})

    def start_for(self, rule: Rule) -> int:
        """The earliest start that suits the rule."""
        later = [start.year for start in self.starts if start.year >= rule.first_season]
        return (
            self.first_year
            if rule.first_season <= self.first_year
            else min(later, default=self.first_year)
        )

    def adapted(self, parameter: Parameter) -> Parameter:
        """A rule's parameter with its slider at this fishery's scale."""
        name = "tac" if parameter.name in _LIKE_THE_TAC else parameter.name
        slider = None if parameter.within else self.sliders.get(name)
        if slider is None:
            return parameter
        middle = round((slider.low + slider.high) / 2 / slider.step) * slider.step
        suggested = None if parameter.suggested is None else middle
        return parameter.model_copy(update={"slider": slider, "suggested": suggested})

    def index_labels(self) -> dict[str, str]:
        indices = self.world.indices | self.world.composites
        return {name: index.label for name, index in indices.items()}

    def series_labels(self) -> dict[str, str]:
        """Every series that a rule can read here."""
        parts = {
            f"catch_{o.part}": f"{o.label} catch"
            for o in self.world.stock.outputs()
            if o.kind == "fishery"
        }
        others = {name: name for name in (*self.history, *self.world.assumed_history)}
        return others | _USUAL_SERIES | ESTIMATES | parts | self.index_labels()

    def check_feeds(self, rule: Rule) -> None:
        """Raises InputError if the rule needs a series or a start that this fishery lacks."""
        series, indices = self.series_labels(), self.index_labels()
        rule.check_series(series)
        lacking = (rule.indices() - indices.keys()) | (rule.needs() - series.keys())
        if lacking:
            problem = unknown_name("index series", min(lacking), indices)
            raise InputError(f"{self.name} cannot feed this {rule.kind} rule. {problem}")
        if rule.first_season > self.first_year:
            raise InputError(
                f"{rule.title} cannot take over before {rule.first_season}, since its base years "
                f"come first. Start in {rule.first_season} (first_year)."
            )

    def resolve_assumptions(self, given: Mapping[str, Setting]) -> dict[str, Setting]:
        """Every assumption's value: the one given, once checked, or else the fishery's."""
        values = {name: self.world.setting(a.path) for name, a in self.all_assumptions.items()}
        for name, value in given.items():
            if name not in values:
                problem = unknown_name("assumption", name, values)
                raise InputError(problem, ("assumptions", name))
            values[name] = self._checked(name, value, like=values[name])
        return values

    def resolve_model_weights(self, given: Mapping[str, float]) -> dict[str, float]:
        """Every operating model's weight: the one given, or else the fishery's."""
        weights = {name: model.weight for name, model in self.operating_models.items()}
        for name in given.keys() - weights.keys():
            problem = unknown_name("operating model", name, weights)
            raise InputError(problem, ("model_weights", name))
        weights |= given
        if not any(weights.values()):
            raise InputError("The operating models' weights are all zero.", ("model_weights",))
        return weights

    def trial(self, name: str, field: str = "trial") -> Trial:
        if name not in self.all_trials:
            raise InputError(unknown_name("trial", name, self.all_trials), (field,))
        return self.all_trials[name]

    def worlds(
        self, assumptions: Mapping[str, Setting], trial: str | None = None
    ) -> dict[str, World]:
        """Each operating model's world: the assumptions first, then the model, then the trial."""
        last = {} if trial is None else self.trial(trial).changes
        assumed = {self.all_assumptions[name].path: value for name, value in assumptions.items()}
        shared, worlds = self.world.changed(assumed), {}
        for name, model in self.operating_models.items():
            own = model.stock and self.world.model_copy(update={"stock": model.stock})
            worlds[name] = (own.changed(assumed) if own else shared).changed(model.changes | last)
        return worlds

    def _checked(self, name: str, value: Setting, like: Setting) -> Setting:
        assumption = self.all_assumptions[name]
        if isinstance(like, bool):
            if isinstance(value, bool):
                return value
            wanted = "true or false"
        else:
            low, high = assumption.minimum, assumption.maximum
            if not isinstance(value, bool | str) and low <= value <= high:
                return float(value)
            wanted = f"a number from {low:g} to {high:g}"
        raise InputError(f"{assumption.label} ({name}) must be {wanted}.", ("assumptions", name))
