"""How the sectors turn a TAC into a catch."""

from collections.abc import Mapping, Sequence

import numpy as np
from pydantic import Field

from plimsoll.models.ensemble import Ensemble
from plimsoll.schema import Frozen, Id, Title
from plimsoll.series import Array, Quantity


class Sector(Frozen):
    label: Title
    share: float = Field(ge=0, le=1, description="Its part of the TAC.")
    sigma: float = Field(ge=0, le=1, description="Its implementation error.")
    cpue: str | None = Field(default=None, description="The index that is its catch rate.")


class Fleet(Frozen):
    sectors: dict[Id, Sector] = Field(default_factory=dict, max_length=12)
    sigma: float = Field(default=0, ge=0, le=1, description="The error of a fleet without sectors.")
    independent_errors: bool = False
    price: float | None = Field(default=None, ge=0, description="Dollars a kg.")
    sigma_multiplier: float = Field(default=1, ge=0, le=10)
    bias: float = Field(default=0, gt=-1, le=2, description="Steady overcatch, as a fraction.")


def catch_per_tonne(share: Quantity, sigma: Quantity, deviate: Array) -> Array:
    """A sector's catch for each tonne of TAC: share × exp(σ × deviate), without bias correction."""
    return share * np.exp(sigma * deviate)


class Implementation:
    """The sectors in every future. `fleets` holds their settings in each operating model."""

    def __init__(self, fleets: Sequence[Fleet], ensemble: Ensemble) -> None:
        self._ensemble = ensemble
        fleet = fleets[0]
        common = ensemble.projected_normal("implementation")
        by_sector = {
            name: catch_per_tonne(
                ensemble.spread(v.sectors[name].share * (1 + v.bias) for v in fleets),
                ensemble.spread(v.sectors[name].sigma * v.sigma_multiplier for v in fleets),
                ensemble.projected_normal(f"implementation by {name}")
                if fleet.independent_errors
                else common,
            )
            for name in fleet.sectors
        }
        parts = list(by_sector.values()) or [
            catch_per_tonne(1 + fleet.bias, fleet.sigma * fleet.sigma_multiplier, common)
        ]
        self._total: Array = np.sum(parts, axis=0)
        # [projection year, future]. If the stock cannot give the whole catch, all lose alike.
        self.shares_of_catch: Mapping[str, Array] = {
            name: taken / self._total for name, taken in by_sector.items()
        }

    def intended_catch(self, tac: Array, year: int) -> Array:
        catch: Array = tac * self._total[year - self._ensemble.first_year]
        return catch
