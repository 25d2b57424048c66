"""A fishery is data: its world, operating models, reference points, presets and sources."""

from collections.abc import Mapping

from pydantic import Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.world import Setting, World
from plimsoll.rules.base import Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import Frozen, Note, Status


class OperatingModel(Frozen):
    label: str
    description: str
    weight: float = Field(default=1, gt=0)
    changes: dict[str, Setting] = Field(default_factory=dict)


class ReferencePoint(Frozen):
    label: str
    value: float = Field(gt=0, description="A fraction of the unfished biomass.")
    risk: bool = Field(default=True, description="Whether falling below it is reported as a risk.")


class Preset(Frozen):
    name: str
    description: str
    rule: AnyRule
    opening: bool = Field(default=False, description="Shown on the first screen.")


class Assumption(Frozen):
    """A setting of the world that a user may change."""

    path: str
    label: str
    help: str
    status: Status
    group: str
    unit: str = ""
    percent: bool = False
    minimum: float = 0
    maximum: float = 1
    step: float = 0.01


class Trial(Frozen):
    """A way in which the future could differ from the reference set, unknown to the rule."""

    label: str
    description: str
    group: str
    changes: dict[str, Setting] = Field(default_factory=dict)
    lend_weights: dict[str, float] = Field(
        default_factory=dict,
        description="Given to these indices by a rule that has weights and gives them none.",
    )


class TuningLevel(Frozen):
    name: str
    description: str
    statistic: str
    target: float


class Preliminary(Frozen):
    """An early TAC: the same rule before the latest of these surveys, times each multiplier."""

    without: list[str]
    multipliers: list[float]


class Source(Frozen):
    citation: str
    used_for: str


class Fishery(Frozen):
    id: str
    name: str
    summary: str
    caveat: str = Field(description="Shown beside every result.")
    biomass_label: str
    start_year: int = Field(description="The first year of the history.")
    first_year: int = Field(description="The first year of the projection.")
    first_tac: float | None = Field(default=None, description="Already set for that year.")
    years: int
    replicates: int
    target_harvest_rate: float | None = None
    world: World
    history: dict[str, dict[int, float]] = Field(description="Recorded catches and TACs.")
    operating_models: dict[str, OperatingModel]
    reference_points: dict[str, ReferencePoint]
    presets: list[Preset]
    assumptions: dict[str, Assumption]
    trials: dict[str, Trial] = Field(default_factory=dict)
    tuning_levels: list[TuningLevel] = Field(default_factory=list)
    preliminary: Preliminary | None = None
    notes: list[Note]
    sources: list[Source]

    def series_labels(self) -> dict[str, str]:
        """Every series that a rule can read here."""
        indices = {name: index.label for name, index in self.world.indices.items()}
        return {"catch": "Catch", "tac": "TAC"} | indices

    def check_feeds(self, rule: Rule) -> None:
        """Raises InputError if the rule names a series that this fishery does not have."""
        lacking = rule.indices() - self.world.indices.keys()
        lacking |= rule.needs() - self.series_labels().keys()
        if lacking:
            problem = unknown_name("index series", min(lacking), self.world.indices)
            raise InputError(f"{self.name} cannot feed this {rule.kind} rule. {problem}")

    def resolve_assumptions(self, given: Mapping[str, Setting]) -> dict[str, Setting]:
        """Every assumption's value: the one given, once checked, or else the fishery's."""
        values = {name: self.world.setting(a.path) for name, a in self.assumptions.items()}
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
        if name not in self.trials:
            raise InputError(unknown_name("trial", name, self.trials), (field,))
        return self.trials[name]

    def worlds(
        self, assumptions: Mapping[str, Setting], trial: str | None = None
    ) -> dict[str, World]:
        """Each operating model's world: the assumptions first, then the model, then the trial."""
        last = {} if trial is None else self.trial(trial).changes
        world = self.world.changed({self.assumptions[n].path: v for n, v in assumptions.items()})
        return {
            name: world.changed(model.changes | last)
            for name, model in self.operating_models.items()
        }

    def _checked(self, name: str, value: Setting, like: Setting) -> Setting:
        assumption = self.assumptions[name]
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
