"""The kinds of stock model. A new one is its parameters, its dynamics and a line here."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

from pydantic import Field

from plimsoll.models.age_structured import AgeStructuredDynamics, AgeStructuredStock
from plimsoll.models.area_production import AreaDynamics, AreaStock
from plimsoll.models.cohorts.dynamics import CohortDynamics
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.models.dynamics import Dynamics
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.production import ProductionDynamics, ProductionStock

Stock = Annotated[
    AgeStructuredStock | AreaStock | CohortStock | ProductionStock, Field(discriminator="kind")
]

_DYNAMICS: dict[str, Callable[[Any, Ensemble], Dynamics]] = {
    "age-structured": AgeStructuredDynamics,
    "areas": AreaDynamics,
    "cohorts": CohortDynamics,
    "production": ProductionDynamics,
}


def dynamics_of(stocks: Sequence[Stock], ensemble: Ensemble) -> Dynamics:
    """`stocks` holds the parameters of each operating model, all of one kind."""
    return _DYNAMICS[stocks[0].kind](stocks, ensemble)
