"""What a search for the best trade-offs is asked, and what it answers."""

from typing import Self

from pydantic import BaseModel, Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.judgement.standards import vet_standards
from plimsoll.evaluation.results import Judged
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.search_space import SearchSpace, Variation
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.standards import Standard
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.variation import parameters_of, tuning_parameter_of

MOST_RULES = 10_000
# Rules × futures × years: ten times the Torres Strait default.
MOST_SEARCH_WORK = 320_000_000

Values = dict[str, float]
Condition = Standard


class FrontierSpec(Spec):
    """Search around one of the candidates, and see where all of them stand."""

    base: str | None = Field(
        default=None, max_length=60, description="The candidate to vary. By default the first."
    )
    vary: list[Variation] | None = Field(
        default=None,
        min_length=1,
        max_length=20,
        description="By default its tuning parameter and those shown beside it.",
    )
    steady: bool = Field(
        default=False,
        description="Without `vary`: where the tuning parameter would compound from season to "
        "season, vary one that does not.",
    )
    conditions: list[Condition] = Field(
        default_factory=list, max_length=20, description="By default the standards."
    )
    objectives: list[str] = Field(
        default_factory=list,
        min_length=2,
        max_length=4,
        description="By default the fishery's leading catch, steadiness and risk.",
    )
    rules: int = Field(default=2000, ge=16, le=MOST_RULES, description="How many to try.")

    def resolved(self, fishery: Fishery) -> Self:
        defaults = {
            "conditions": self.standards,
            "objectives": [*fishery.leading[:2], fishery.leading_risk],
        }
        unset = {name: defaults[name] for name in defaults.keys() - self.model_fields_set}
        return super().resolved(fishery).model_copy(update=unset)

    def measured(self) -> list[str]:
        """The objectives, then what else the conditions name, and a risk that programs expect."""
        named = (condition.measure for condition in self.conditions)
        return list(dict.fromkeys([*self.objectives, *named, "ever_below_limit"]))

    def space(self, fishery: Fishery) -> SearchSpace:
        rules = {candidate.name: candidate.rule for candidate in self.candidates}
        name = self.candidates[0].name if self.base is None else self.base
        if name not in rules:
            raise InputError(unknown_name("candidate", name, rules), ("base",))
        base = rules[name]
        tuning = {base.tuning_parameter: tuning_parameter_of(base, self.steady)}
        usual = [
            Variation(parameter=tuning.get(p.name, p.name))
            for p in parameters_of(type(base)).values()
            if p.group in ("main", "tuning")
            and p.type not in ("series", "steps", "formula")
            and (p.type != "weights" or len(dict(base)[p.name]) > 1)
        ]
        declared = [Variation(parameter=each.name) for each in base.declared()]
        return SearchSpace(base, self.vary or declared or usual, fishery)

    def check(self, scorecard: Scorecard) -> None:
        for position, name in enumerate(self.objectives):
            place = ("objectives", position)
            if scorecard.measure(name, place).better is None:
                raise InputError(f"{name} has no better direction to search in.", place)
            if name in self.objectives[:position]:
                raise InputError(f"{name} is listed twice.", place)
        vet_standards(scorecard, self.standards)
        for position, condition in enumerate(self.conditions):
            scorecard.measure(condition.measure, ("conditions", position, "measure"))
        if self.rules * self.size() > MOST_SEARCH_WORK:
            raise InputError(
                f"Too much work: {self.rules:,} rules × {self.size():,} simulated years is over "
                f"the limit of {MOST_SEARCH_WORK:,}. Use fewer rules, replicates or years.",
                ("rules",),
            )


class Outcome(BaseModel):
    """Medians and risks in the futures that were searched, and in fresh ones."""

    values: Values
    fresh: Values
    meets_conditions: bool
    meets_conditions_afresh: bool


class FrontierPoint(Outcome, Judged):
    rule: AnyRule


class Gain(BaseModel):
    """A frontier rule that is better in `measure` and worse in no objective, on both seeds."""

    measure: str
    point: int = Field(description="Its position in `points`.")
    change: float = Field(description="Its value minus the candidate's, on the fresh seed.")


class PlacedCandidate(Judged):
    name: str
    outcome: Outcome | None = None
    gains: list[Gain] = Field(default=[])
    error: str | None = None


class FrontierResult(BaseModel):
    objectives: list[str]
    fresh_seed: int
    searched: int
    feasible: int = Field(description="How many of those met the conditions.")
    points: list[FrontierPoint]
    candidates: list[PlacedCandidate]
    tried: dict[str, list[float]] = Field(description="Every rule's values, to four figures.")
    tried_meets_conditions: list[bool]
    message: str | None = None
    nearest: FrontierPoint | None = Field(default=None, description="If none met the conditions.")
    binding: list[str] = Field(default=[], description="The measures of those that it fails.")
