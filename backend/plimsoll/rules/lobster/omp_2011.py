"""West coast rock lobster OMP-2011. Johnston, Butterworth, Glazer & Brandão."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.base import MOST_TONNES, TAC, Advice, Input, Rule
from plimsoll.rules.lobster import areas, common, sectors_2011
from plimsoll.rules.lobster.area_indices import AreaIndices, Cap, combined_growth, geometric_mean
from plimsoll.rules.lobster.areas import AREAS, GEARS, MAIN_AREAS, SECTORS, GearWeights
from plimsoll.rules.trace import Trace
from plimsoll.rules.weights import weighted_mean
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Mask, Monitoring, between

LOW_ABUNDANCE_BELOW = {"a12": 0.7, "a34": 0.85, "a56": 0.7, "a7": 0.8, "a8": 0.7}

_BASE_YEARS = dict.fromkeys(GEARS, range(2005, 2010))
_CAP = Cap(start=2005, least=0.33, most=3)
_EARLIEST_YEAR = 2000
_ASSUMED_GROWTH = (3.53, 4.39)


class LobsterOmp2011(Rule):
    """An empirical global TAC, split between four sectors and five areas."""

    kind: Literal["lobster-omp-2011"] = "lobster-omp-2011"

    title = "Lobster OMP-2011"
    summary = (
        "The TAC follows the level of three indices against 2005 to 2009, adjusted for growth. "
        "It is then split between four sectors and five areas."
    )
    citation = "Johnston, Butterworth, Glazer & Brandão, OMP 2011"
    tuning_parameter = "alpha"
    first_season = sectors_2011.FIRST_SEASON
    labels = areas.LABELS | {f"low_abundance_{a}": f"Low abundance in {AREAS[a]}" for a in AREAS}
    notes = (
        Note(
            status="chosen",
            text="From 2005, each area's index is held within 0.33 to 3 times the geometric mean "
            "of its previous five capped values, where at least three exist. A missing latest "
            "value repeats the capped one.",
        ),
        Note(
            status="chosen",
            text="The largest cut (RULE 1) depends on the combined index, as the paper's section 3 "
            "says. Section 2's version, on growth, is taken to be a misprint.",
        ),
        Note(
            status="chosen",
            text="The offshore split starts from last season's before its transfers, and step 5 "
            "moves a share of Area 8+'s own allocation.",
        ),
        Note(
            status="chosen",
            text="The Low Abundance rule raises a warning for the working group, and does not "
            "change the allocations shown.",
        ),
    )

    weights: GearWeights = common.gear_weights(trap=0.45, hoop=0.35, fims=0.2)
    alpha: float = common.alpha(2300, slider=(500, 5000, 25))
    j_min: float = parameter(
        0.2,
        label="Index level with no catch (J min)",
        help="The first value of the TAC falls to zero at this level of the combined index.",
        bounds=(0, 2),
        slider=(0, 0.8, 0.01),
    )
    growth_tonnes: float = parameter(
        2586.0,
        label="Added at medium growth",
        help="The TAC gains this much as growth rises from low to medium.",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 5000, 1),
    )
    sg_low: float = parameter(
        _ASSUMED_GROWTH[0],
        label="Low growth",
        help="Not printed, and this value has no source. The TAC is sensitive to it.",
        unit="mm",
        bounds=(0, 20),
        slider=(2, 5, 0.01),
        assumed=True,
    )
    sg_med: float = parameter(
        _ASSUMED_GROWTH[1],
        label="Medium growth",
        help="Not printed, and this value has no source. The TAC is sensitive to it.",
        unit="mm",
        bounds=(0, 20),
        slider=(3, 6, 0.01),
        assumed=True,
    )
    max_change: float = common.max_change()
    max_decrease_when_low: float = parameter(
        0.3,
        label="Largest yearly cut when indices are low (RULE 1)",
        help="At a combined index of 0.85 or less. Between 0.85 and 0.95 the limit slides.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
    )

    @model_validator(mode="after")
    def _growth_in_order(self) -> Self:
        if self.sg_med < self.sg_low + 0.01:
            raise InputError(
                "Medium growth (sg_med) must be above low growth (sg_low).", ("sg_med",)
            )
        return self

    def inputs(self) -> list[Input]:
        sectors = [
            Input(id=f"tac_{sector}", label=f"{label} allocation", kind="tonnes")
            for sector, label in SECTORS.items()
        ]
        bases = [
            Input(
                id=f"offshore_base_{area}",
                label=f"Offshore before transfers, {AREAS[area]}",
                kind="tonnes",
                help="Last season's offshore split after step 4, before steps 5 and 6.",
            )
            for area in MAIN_AREAS
        ]
        return [*areas.area_inputs(AREAS, growth=True), TAC, *sectors, *bases]

    def what_if_groups(self) -> dict[str, list[str]]:
        return areas.gear_groups(AREAS)

    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = α(J − J min) + Z, where Z = 2,586 t × (growth − low) / (medium − low)."""
        common.check_season(year, sectors_2011.FIRST_SEASON, self.title)
        last = common.last_tac(data, year, trace)
        years = range(_EARLIEST_YEAR, year)
        indices = AreaIndices(data, list(AREAS), years, _CAP, _BASE_YEARS, trace)
        levels = indices.gear_levels(trace)
        level = weighted_mean({gear: levels[gear] for gear in self.weights}, self.weights)
        trace("Combined index (J)", level)
        from_indices = trace.tac("TAC from the indices", self.alpha * (level - self.j_min))
        growth, adjustment = self._growth_adjustment(data, year, trace)
        formula = trace.tac(
            "After the adjustment for growth", np.maximum(from_indices + adjustment, 0)
        )

        cut = between(level, (0.85, self.max_decrease_when_low), (0.95, self.max_change))
        fall, rise = 1 - trace("Largest cut allowed (RULE 1)", cut, unit="%"), 1 + self.max_change
        limited = np.clip(formula, last * fall, last * rise)
        trace.limit("After the limit on yearly change", limited)

        before = {sector: data.last_season(f"tac_{sector}", year) for sector in SECTORS}
        if trace.recording and not np.allclose(sum(before.values()), last, rtol=0.01):
            trace.warn("Last season's four sector allocations do not add up to its TAC.")
        if year == sectors_2011.FIRST_SEASON:
            trace.warn(
                "The 2011 allocations were fixed by agreement, so the formula does not change "
                "this TAC. It first does so in 2012.",
                trace.recording,
            )
            sectors = {s: np.array([t]) for s, t in sectors_2011.FIRST_ALLOCATIONS.items()}
            last_step = "After fixing the 2011 allocations, as agreed"
        else:
            sectors = sectors_2011.sector_allocations(limited, before, fall, rise, trace)
            last_step = "After the offshore sector's own limit"
        tac = trace.limit(last_step, np.atleast_1d(sum(sectors.values())))

        bases = {area: data.last_season(f"offshore_base_{area}", year) for area in MAIN_AREAS}
        split = indices.split_by_trend(sectors["offshore"], bases, trace)
        by_sector = {"offshore": sectors_2011.after_transfers(split, year, trace)} | {
            sector: areas.shared_out(sectors[sector], shares)
            for sector, shares in areas.AREA_SHARES.items()
        }
        by_area = {area: indices.recent_level_of_area(area) for area in AREAS}
        return Advice(
            tac,
            formula,
            areas.allocations(by_sector),
            carry={f"tac_{sector}": tonnes for sector, tonnes in sectors.items()}
            | {f"offshore_base_{area}": tonnes for area, tonnes in split.items()},
            values={"j": level, "growth": growth, "z": adjustment, "max_decrease": cut}
            | {f"j_{name}": value for name, value in (levels | by_area).items()}
            | sectors_2011.consequences(sectors, before, trace),
            flags={f"low_abundance_{a}": _is_low(a, by_area[a], trace) for a in AREAS},
        )

    def _growth_adjustment(self, data: Monitoring, year: int, trace: Trace) -> tuple[Array, Array]:
        """Equation 9."""
        years = range(year - 3, year)
        if any(data.gaps(f"growth_{area}", years) is not None for area in AREAS):
            years = range(_EARLIEST_YEAR, year)  # A gap is filled from earlier seasons.
        by_year = combined_growth(data, list(AREAS), years, trace)
        growth = trace("Growth in the last three seasons", geometric_mean(by_year[-3:]), unit="mm")
        low, medium = _ASSUMED_GROWTH
        if trace.recording and (self.sg_low == low or self.sg_med == medium):
            # Not in the closed loop, where these are the simulated stock's own values.
            trace.warn(
                "Low and medium growth (sg_low and sg_med) are not printed, and their default "
                "values are assumed, with no source. The TAC is sensitive to both: enter the "
                "working group's own."
            )
        adjustment = self.growth_tonnes * (growth - self.sg_low) / (self.sg_med - self.sg_low)
        return growth, trace("Adjustment for growth (Z)", adjustment, unit="t")


def _is_low(area: str, level: Array, trace: Trace) -> Mask:
    threshold = LOW_ABUNDANCE_BELOW[area]
    low = trace(f"Index for {AREAS[area]} (low below {threshold})", level) < threshold
    if trace.recording:  # The closed loop reports it as a risk.
        trace.warn(f"Low Abundance rule: {AREAS[area]} is below its threshold of {threshold}.", low)
    return low
