"""What every rule is: frozen parameters and one method from monitoring data to advice."""

from abc import abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, Self

from pydantic import BaseModel, Field

from plimsoll.rules.curve import Curve
from plimsoll.rules.trace import Trace
from plimsoll.schema import Frozen, Note, Parameter
from plimsoll.series import Array, Mask, Monitoring

# Far above the world's largest fishery, and far below where arithmetic overflows.
MOST_TONNES = 1e8


@dataclass(frozen=True)
class Advice:
    """A season's TAC in tonnes, for each replicate."""

    tac: Array
    unconstrained_tac: Array
    # {split: {name: tonnes}}, where each split, such as "sector" or "area", sums to the TAC.
    allocations: Mapping[str, Mapping[str, Array]] = field(default_factory=dict)
    # Series to record for this season, so that next season's call reads its state as data.
    carry: Mapping[str, Array] = field(default_factory=dict)
    # Named intermediate results.
    values: Mapping[str, Array] = field(default_factory=dict)
    # Conditions that call on the working group, such as an area's low abundance.
    flags: Mapping[str, Mask] = field(default_factory=dict)


class Input(BaseModel):
    """A series that a rule reads."""

    id: str
    label: str
    kind: Literal["index", "growth", "tonnes", "flag", "state"] = "index"
    required: bool = True
    lag: int = Field(default=1, description="Its latest value is this many years before the TAC's.")
    sigma: float | None = Field(default=None, description="Its published error, as a logarithm.")
    help: str = ""


CATCH = Input(id="catch", label="Catch", kind="tonnes")
TAC = Input(id="tac", label="TAC", kind="tonnes")


class Rule(Frozen):
    """A harvest control rule. Declare its parameters with `plimsoll.schema.parameter`.

    A search replaces numeric parameters with arrays of shape [candidate, 1], so `advise` does
    arithmetic with them and does not branch on their values.
    """

    kind: str

    title: ClassVar[str]
    summary: ClassVar[str]
    citation: ClassVar[str]
    tuning_parameter: ClassVar[str]
    # If the tuning parameter's effect builds up from season to season, one whose effect does not.
    steady_parameter: ClassVar[str | None] = None
    # What it needs, as a heading in a list of kinds.
    family: ClassVar[str] = "Published and installed procedures"
    # The earliest season that it can set a TAC for.
    first_season: ClassVar[int] = 0
    # How the source was read where it is unclear or silent.
    notes: ClassVar[tuple[Note, ...]] = ()
    # Words for the keys of its allocations, values and flags.
    labels: ClassVar[Mapping[str, str]] = {}

    @abstractmethod
    def inputs(self) -> list[Input]:
        """The series that `advise` reads."""

    def needs(self) -> set[str]:
        """Those that it cannot do without."""
        return {each.id for each in self.inputs() if each.required}

    def cautions(self, data: Monitoring, years: range) -> list[str]:
        """Settings that may not do what their user meant, judged from a run through `years`."""
        return []

    def before_latest_survey(self) -> Self:
        """The rule as it is used for a preliminary TAC, when the latest survey is not yet due."""
        return self

    def what_if_groups(self) -> dict[str, list[str]]:
        """Indices that tend to go missing or astray together, under a label for each group."""
        return {}

    def indices(self) -> set[str]:
        """The series that the parameters name as indices, also those of zero weight."""
        return set()

    def check_series(self, known: Collection[str]) -> None:
        """May refuse a series that is not among these, in better words than the usual ones."""

    def declared(self) -> list[Parameter]:
        """Parameters that this one rule has beyond those of its kind."""
        return []

    def tuned_by(self) -> str:
        return self.tuning_parameter

    def setting(self, name: str) -> Any:
        return getattr(self, name)

    def fields_with(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        return {**dict(self), **changes}

    def curve(self, data: Monitoring, year: int) -> Curve | None:
        """The rule as a line, if it is one, and where the data put it for `year`'s TAC."""
        return None

    @abstractmethod
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """The advice for season `year`, from data of earlier years only."""
