"""The five super-areas, their monitoring and their shares. OMP-2011, Tables 1 and 3."""

from collections.abc import Iterable, Mapping
from typing import Annotated

from plimsoll.rules.base import Input
from plimsoll.rules.weights import Weights, only
from plimsoll.series import Array, Quantity

AREAS = {"a12": "Area 1+2", "a34": "Area 3+4", "a56": "Area 5+6", "a7": "Area 7", "a8": "Area 8+"}
# The areas whose share of the catch follows their indices.
MAIN_AREAS = ("a34", "a7", "a8")

GEARS = {"trap": "Trap catch rate", "hoop": "Hoop net catch rate", "fims": "Survey (FIMS)"}
GearWeights = Annotated[Weights, only(GEARS)]

SECTORS = {
    "offshore": "Offshore commercial",
    "nearshore": "Nearshore commercial",
    "subsistence": "Subsistence",
    "recreational": "Recreational",
}

AREA_WEIGHTS = {
    "trap": {"a7": 0.174, "a8": 0.826},
    "hoop": {"a12": 0.034, "a34": 0.231, "a56": 0.187, "a8": 0.548},
    "fims": {"a34": 0.214, "a56": 0.173, "a7": 0.107, "a8": 0.507},
    "growth": {"a12": 0.031, "a34": 0.207, "a56": 0.168, "a7": 0.103, "a8": 0.491},
}

AREA_SHARES = {
    "nearshore": {"a12": 0.0536, "a34": 0.1607, "a56": 0.0714, "a7": 0, "a8": 0.7143},
    "subsistence": {"a12": 0.033, "a34": 0.207, "a56": 0.246, "a7": 0, "a8": 0.513},
    "recreational": {"a12": 0.020, "a34": 0.125, "a56": 0.125, "a7": 0.040, "a8": 0.690},
}

LABELS = (
    AREAS
    | SECTORS
    | {
        f"{s}_{a}": f"{sector}, {area}"
        for s, sector in SECTORS.items()
        for a, area in AREAS.items()
    }
)


def series_of(gears: Iterable[str], areas: Iterable[str]) -> list[str]:
    """The names, such as trap_a7, of the series that these gears have in these areas."""
    return [f"{gear}_{area}" for gear in gears for area in areas if area in AREA_WEIGHTS[gear]]


def area_inputs(areas: Iterable[str], growth: bool) -> list[Input]:
    kinds = GEARS | ({"growth": "Growth"} if growth else {})
    return [
        Input(
            id=f"{gear}_{area}",
            label=f"{label}, {AREAS[area]}",
            kind="growth" if gear == "growth" else "index",
            help="A 70 mm male's yearly growth in mm." if gear == "growth" else "",
        )
        for gear, label in kinds.items()
        for area in areas
        if area in AREA_WEIGHTS[gear]
    ]


def gear_groups(areas: Iterable[str]) -> dict[str, list[str]]:
    return {f"{label}, all areas": series_of([gear], areas) for gear, label in GEARS.items()}


def shared_out(tonnes: Array, shares: Mapping[str, Quantity]) -> dict[str, Array]:
    """`tonnes` in these proportions. Printed shares are rescaled, as some sum to 0.999."""
    whole = sum(shares.values())
    return {area: tonnes * (share / whole) for area, share in shares.items()}


def allocations(by_sector: Mapping[str, Mapping[str, Array]]) -> dict[str, dict[str, Array]]:
    """From {sector: {area: tonnes}} to the three splits of one TAC."""

    def total(parts: list[Array]) -> Array:
        return sum(parts[1:], parts[0])

    return {
        "sector": {sector: total(list(parts.values())) for sector, parts in by_sector.items()},
        "area": {a: total([parts[a] for parts in by_sector.values() if a in parts]) for a in AREAS},
        "sector_area": {
            f"{sector}_{area}": parts[area]
            for sector, parts in by_sector.items()
            for area in AREAS
            if area in parts
        },
    }
