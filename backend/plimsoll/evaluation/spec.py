"""What to simulate, and the limits on how much."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, PrivateAttr, model_validator

from plimsoll.errors import InputError
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.own_measures import OwnMeasure
from plimsoll.fisheries.standards import Standard
from plimsoll.fisheries.world import Setting
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import Frozen, Name

MOST_CANDIDATES = 12
MOST_REPLICATES = 5000
MOST_YEARS = 100
# Futures × years, which sets the memory of one run: 25 times the Torres Strait default.
MOST_SIMULATED_YEARS = 400_000
# Large, so that the fresh seed is not one that a user trying 1, 2, 3 has tuned on.
_FRESH_SEED_STEP = 1_000_003

Priorities = Annotated[dict[str, Annotated[float, Field(ge=0, le=1e6)]], Field(max_length=200)]
Letter = Literal["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L"]


class Candidate(Frozen):
    name: Name
    rule: AnyRule
    letter: Letter | None = Field(default=None, description="Its letter and colour on the pages.")


def check_distinct(candidates: Sequence[Candidate]) -> None:
    for field in ("name", "letter"):
        seen = [getattr(candidate, field) for candidate in candidates]
        for position, value in enumerate(seen):
            if value is not None and value in seen[:position]:
                raise InputError(
                    f"Two candidates have the {field} '{value}'. Each needs its own.",
                    ("candidates", position, field),
                )


class Conditions(Frozen):
    """The futures that every candidate faces."""

    fishery: str = Field(max_length=100, examples=["torres-lobster"])
    seed: int = Field(default=1, ge=0, le=2**53 - 1)
    replicates: int | None = Field(
        default=None, ge=1, le=MOST_REPLICATES, description="For each operating model."
    )
    years: int | None = Field(default=None, ge=2, le=MOST_YEARS)
    first_year: int | None = Field(
        default=None,
        ge=1800,
        le=2200,
        description="The season in which the rule takes over. By default the fishery's earliest "
        "that suits every candidate.",
    )
    assumptions: dict[str, Setting] = Field(
        default_factory=dict, max_length=200, description="Changes to the fishery's assumptions."
    )
    model_weights: dict[str, Annotated[float, Field(ge=0, le=1e6)]] = Field(
        default_factory=dict, max_length=200, description="New weights for operating models."
    )
    trial: str | None = Field(
        default=None, max_length=100, description="One of the fishery's robustness trials."
    )

    measures: list[OwnMeasure] = Field(
        default_factory=list, max_length=12, description="Statistics and risks of one's own."
    )

    _ground: Fishery | None = PrivateAttr(default=None)

    @property
    def is_resolved(self) -> bool:
        return self._ground is not None

    @property
    def ground(self) -> Fishery:
        """The fishery itself, once resolved. It travels with the request to any worker."""
        if self._ground is None:
            raise RuntimeError("These conditions have not been resolved.")
        return self._ground

    def resolved(self, fishery: Fishery) -> Self:
        """The same with every default filled in, once checked against the fishery."""
        fishery = fishery.starting_in(self.first_year).measuring(self.measures)
        replicates, years = self.replicates or fishery.replicates, self.years or fishery.years
        models = len(fishery.operating_models)
        if models * replicates * years > MOST_SIMULATED_YEARS:
            raise InputError(
                f"Too much work: {models} operating models × {replicates:,} replicates × {years} "
                f"years is over the limit of {MOST_SIMULATED_YEARS:,}. "
                "Use fewer replicates or years.",
                ("replicates",),
            )
        if self.trial is not None:
            fishery.trial(self.trial)
        for position, measure in enumerate(self.measures):
            if measure.from_year > years:
                problem = f"{measure.label} starts in year {measure.from_year} of only {years}."
                raise InputError(problem, ("measures", position, "from_year"))
        resolved = self.model_copy(
            update={
                "first_year": fishery.first_year,
                "replicates": replicates,
                "years": years,
                "assumptions": fishery.resolve_assumptions(self.assumptions),
                "model_weights": fishery.resolve_model_weights(self.model_weights),
            }
        )
        resolved._ground = fishery
        return resolved

    def size(self) -> int:
        """Futures × years, once resolved."""
        return len(self.model_weights) * (self.replicates or 0) * (self.years or 0)

    def afresh(self) -> Self:
        """The same with a seed that a search on this one has not seen."""
        return self.model_copy(update={"seed": (self.seed + _FRESH_SEED_STEP) % 2**53})

    def key(self) -> str:
        """Equal for resolved conditions that give the same futures."""
        return self.model_dump_json(include=set(Conditions.model_fields))


class Spec(Conditions):
    """Candidate rules, and the futures to test them in."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {
                    "fishery": "torres-lobster",
                    "candidates": [{"name": "A", "rule": {"kind": "index-trend"}}],
                }
            ]
        }
    )

    candidates: list[Candidate] = Field(min_length=1, max_length=MOST_CANDIDATES)
    smoothed: bool = Field(
        default=False,
        description="Give each 5th and 95th percentile as the mean of the values within one point.",
    )
    priorities: Priorities = Field(
        default_factory=dict,
        description="How much each statistic or risk matters. With any, the result has a ranking.",
    )
    standards: list[Standard] = Field(
        default_factory=list, max_length=20, description="What any acceptable rule must meet."
    )

    @model_validator(mode="after")
    def _candidates_differ(self) -> Self:
        check_distinct(self.candidates)
        return self

    def resolved(self, fishery: Fishery) -> Self:
        earliest = max(fishery.start_for(candidate.rule) for candidate in self.candidates)
        fishery = fishery.starting_in(self.first_year or earliest)
        for position, candidate in enumerate(self.candidates):
            try:
                fishery.check_feeds(candidate.rule)
            except InputError as error:
                place = ("candidates", position, "rule", *error.location[-1:])
                raise InputError(str(error), place) from None
        return super().resolved(fishery)
