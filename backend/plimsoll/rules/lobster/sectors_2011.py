"""OMP-2011's split of the global TAC between sectors and areas. Sections 3 and 4."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from plimsoll.rules.lobster.areas import SECTORS
from plimsoll.rules.trace import Trace
from plimsoll.series import Array

FIRST_SEASON = 2011
# Table 2's last column.
FIRST_ALLOCATIONS = {
    "offshore": 1540.65,
    "nearshore": 451.0,
    "subsistence": 251.48,
    "recreational": 182.9,
}


@dataclass(frozen=True)
class Band:
    """A sector keeps its tonnage while that stays within `least` to `most` of the global TAC."""

    baseline: float
    least: float
    most: float
    most_tonnes: float


_BANDS = {
    "nearshore": Band(baseline=0.197, least=0.16, most=0.24, most_tonnes=800),
    "subsistence": Band(baseline=0.11, least=0.08, most=0.14, most_tonnes=600),
    "recreational": Band(baseline=0.08, least=0.06, most=0.10, most_tonnes=400),
}


def sector_allocations(
    tac: Array, last: Mapping[str, Array], fall: Array, rise: float, trace: Trace
) -> dict[str, Array]:
    """Equations 10 to 23. Offshore takes the rest, within `fall` to `rise` times its last."""
    small = {}
    for sector, band in _BANDS.items():
        within = (last[sector] >= band.least * tac) & (last[sector] <= band.most * tac)
        tonnes = np.minimum(np.where(within, last[sector], band.baseline * tac), band.most_tonnes)
        small[sector] = trace(f"{SECTORS[sector]} allocation", tonnes, unit="t")
    rest = trace("What that leaves for offshore", tac - sum(small.values()), unit="t")
    offshore = np.clip(rest, last["offshore"] * fall, last["offshore"] * rise)
    return {"offshore": trace("Offshore allocation, within its own limit", offshore, "t"), **small}


def after_transfers(split: Mapping[str, Array], year: int, trace: Trace) -> dict[str, Array]:
    """Steps 5 and 6 of the offshore split. An area gives no more than it has."""
    phase = min(year - FIRST_SEASON + 1, 4) / 4
    from_a8 = trace("Moved from Area 8+ to Areas 3+4, 5+6 and 7", 0.2 * phase * split["a8"], "t")
    to_a56 = np.minimum(from_a8, 20)
    a7 = split["a7"] + 0.7 * (from_a8 - to_a56)
    from_a7 = trace("Moved from Area 7 to Area 5+6", np.minimum(a7, 40), unit="t")
    return {
        "a34": split["a34"] + 0.3 * (from_a8 - to_a56),
        "a56": to_a56 + from_a7,
        "a7": a7 - from_a7,
        "a8": split["a8"] - from_a8,
    }


def consequences(
    sectors: Mapping[str, Array], last: Mapping[str, Array], trace: Trace
) -> dict[str, Array]:
    """Each rights holder's quota changes as its sector does, and the recreational season too."""
    values = {}
    for sector in ("offshore", "nearshore", "subsistence"):
        # A sector that had under a kilogram has no quotas to scale.
        change = sectors[sector] / np.where(last[sector] > 0.001, last[sector], np.nan) - 1
        label = f"Change to each {SECTORS[sector].lower()} quota"
        values[f"quota_change_{sector}"] = trace(label, change, unit="%")
    # 80 days gave 257 t in 2007 to 2009.
    days = trace("Recreational season", 80 * sectors["recreational"] / 257, unit="days")
    return values | {"recreational_days": days}
