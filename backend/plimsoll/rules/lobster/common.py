"""Parameters, inputs and steps that several of the lobster procedures share."""

from typing import Any

from plimsoll.errors import InputError
from plimsoll.rules.base import MOST_TONNES, Input
from plimsoll.rules.lobster.areas import GEARS
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Mask, Monitoring

REMOVALS = (
    Input(id="catch", label="Catch", kind="tonnes", help="Commercial and recreational, from 1992."),
    Input(
        id="other_catch",
        label="Recreational and subsistence catch",
        kind="tonnes",
        required=False,
        help="Only what the catch column leaves out.",
    ),
    Input(id="poaching", label="Poaching", kind="tonnes", required=False),
)


def alpha(default: float, slider: tuple[float, float, float]) -> Any:
    return parameter(
        float(default),
        label="Tuning (α)",
        help="Sets how large a TAC the same indices lead to.",
        group="tuning",
        bounds=(0, 1e6),
        slider=slider,
    )


def gear_weights(trap: float, hoop: float, fims: float) -> Any:
    return parameter(
        {"trap": trap, "hoop": hoop, "fims": fims},
        label="How much to trust",
        help="Each index's say in the TAC. The weights are rescaled to sum to 100%.",
        group="main",
        control="weights",
        options=GEARS,
    )


def smoothing() -> Any:
    return parameter(
        0.5,
        label="Weight on last season's TAC",
        help="More gives a steadier TAC that is slower to respond.",
        percent=True,
        bounds=(0, 1),
        slider=(0, 1, 0.05),
    )


def recreational() -> Any:
    return parameter(
        320.0,
        label="Recreational take",
        help="Comes out of the TAC first. This is the 2007 paper's working value.",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 600, 10),
        assumed=True,
    )


def max_change() -> Any:
    return parameter(
        0.1,
        label="Largest yearly change",
        help="How far the TAC may usually move from last season's.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.3, 0.01),
    )


def check_season(year: int, first: int, title: str) -> None:
    if year < first:
        raise InputError(
            f"{title} can set a TAC only from {first}, after its base years.", ("year",)
        )


def last_tac(data: Monitoring, year: int, trace: Trace) -> Array:
    last = trace("Last season's TAC", data.last_season("tac", year), unit="t")
    trace.warn("Last season's TAC is zero, so the limit allows no rise.", last == 0)
    return last


def warn_of_repeat(
    data: Monitoring, name: str, year: int, where: Mask | bool, trace: Trace
) -> None:
    """A reader is told how old the value is. A simulation would say so anew for every year."""
    seasons = data.years(name, year - 1) if trace.recording else []
    value = f"{seasons[-1]} value" if seasons else "last value"
    trace.warn(f"{data.label(name)} lacks its latest season, so its {value} is repeated.", where)


def smoothed(last: Array, indicated: Array, weight: float, trace: Trace) -> Array:
    trace("TAC that the data point to", indicated, unit="t")
    return trace.tac("TAC from the formula", weight * last + (1 - weight) * indicated)
