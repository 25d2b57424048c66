"""The management cycle: how long a TAC holds, and how old the data behind it are."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Self, TypeVar

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.base import TAC, Advice, Input, Rule
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring

_SEASONS_HELD = Input(
    id="seasons_held",
    label="Seasons that the TAC has held",
    kind="state",
    required=False,
    help="1 in the season for which it was set. Leave it blank to set a new TAC.",
)
OPTIONAL_TAC = TAC.model_copy(update={"required": False})


def interval(default: int) -> Any:
    return parameter(
        default,
        label="Years that a TAC holds",
        help="The rule is applied this often, starting with the first season that it sets.",
        group="limits",
        bounds=(1, 10),
        slider=(1, 5, 1),
    )


def data_lag(default: int) -> Any:
    return parameter(
        default,
        label="Years from the last data to the TAC",
        help="With 2, the TAC for 2030 uses data to 2028. Later data are not read or missed.",
        group="limits",
        bounds=(1, 10),
        slider=(1, 4, 1),
    )


class CycleRule(Rule):
    interval: int = interval(1)
    data_lag: int = data_lag(1)

    @model_validator(mode="after")
    def _lag_is_heeded(self) -> Self:
        if self.data_lag > 1 and not self.follows_cycle():
            raise InputError(f"{self.title} always reads last year's data.", ("data_lag",))
        return self

    @classmethod
    def follows_cycle(cls) -> bool:
        """A plug-in's `advise` may be older than `on_cycle`."""
        return getattr(cls.advise, "on_cycle", False)

    def inputs(self) -> list[Input]:
        return [OPTIONAL_TAC, _SEASONS_HELD] if self.interval > 1 else []

    def lagged(self, series: Input) -> Input:
        return series.model_copy(update={"lag": self.data_lag})

    def season_of(self, year: int) -> int:
        """The season whose TAC is being set, given the year that `on_cycle` passed on."""
        return year + self.data_lag - 1

    def newly_set(self) -> dict[str, Array]:
        return {_SEASONS_HELD.id: np.ones(1)} if self.interval > 1 else {}

    def held(self, data: Monitoring, year: int, trace: Trace) -> Advice | None:
        """Last season's TAC again, if it is not yet due to change."""
        if self.interval == 1:
            return None
        seasons = data.value(_SEASONS_HELD.id, year - 1)[:1]
        if not 1 <= seasons[0] < self.interval:
            return None
        trace(f"Season of the {self.interval} that the TAC holds for", seasons + 1)
        tac = trace.tac("Last season's TAC, which still holds", data.last_season("tac", year))
        return Advice(tac, tac, carry={_SEASONS_HELD.id: seasons + 1})

    def fixed(
        self, series: Input, data: Monitoring, year: int, first: Callable[[], Array]
    ) -> Array:
        """A reference value as it was carried from the rule's first use, or else worked out now."""
        return carried(data, series.id, self.season_of(year), first)


def carried(data: Monitoring, name: str, season: int, first: Callable[[], Array]) -> Array:
    """The latest value of a series before the season, or `first()` if it has none."""
    earlier = data.years(name, before=season)
    return data.value(name, earlier[-1]) if earlier else first()


Cyclic = TypeVar("Cyclic", bound=CycleRule)
Advise = Callable[[Cyclic, Monitoring, int, Trace], Advice]


def on_cycle(advise: Advise[Cyclic]) -> Any:
    """Calls `advise` only when a TAC is due, and with the year after the last that it may read."""

    @wraps(advise)
    def when_due(self: Cyclic, data: Monitoring, year: int, trace: Trace) -> Advice:
        held = self.interval > 1 and self.held(data, year, trace)
        return held or advise(self, data, year + 1 - self.data_lag, trace)

    when_due.__dict__["on_cycle"] = True
    return when_due


def fixed_input(name: str, label: str) -> Input:
    about = "Fixed at the rule's first use. Leave it blank to fix it now."
    return Input(id=f"fixed_{name}", label=label, kind="state", required=False, help=about)
