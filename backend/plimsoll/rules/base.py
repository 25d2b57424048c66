"""What every rule is: frozen parameters and one method from monitoring data to advice."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from plimsoll.rules.trace import Trace
from plimsoll.schema import Frozen
from plimsoll.series import Array, Monitoring

# Far above the world's largest fishery, and far below where arithmetic overflows.
MOST_TONNES = 1e8


@dataclass(frozen=True)
class Advice:
    """A season's TAC in tonnes, for each replicate."""

    tac: Array
    unconstrained_tac: Array
    # {"sector" | "area" | "species": {name: tonnes}}. Without it the fishery's shares apply.
    allocations: Mapping[str, Mapping[str, Array]] = field(default_factory=dict)
    # Series to record for this season, so that next season's call reads its state as data.
    carry: Mapping[str, Array] = field(default_factory=dict)
    # Named intermediate results.
    values: Mapping[str, Array] = field(default_factory=dict)


class Rule(Frozen):
    """A harvest control rule. Declare its parameters with `plimsoll.schema.parameter`.

    A search replaces numeric parameters with arrays of shape [candidate, 1], so `advise` does
    arithmetic with them and does not branch on their values.
    """

    kind: str

    title: ClassVar[str]
    summary: ClassVar[str]
    source: ClassVar[str]
    tuning_parameter: ClassVar[str]

    @abstractmethod
    def needs(self) -> set[str]:
        """The series that `advise` reads."""

    def indices(self) -> set[str]:
        """The series that the parameters name as indices, also those of zero weight."""
        return set()

    @abstractmethod
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """The advice for season `year`, from data of earlier years only."""
