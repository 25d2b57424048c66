"""What OMP-2007 and its empirical alternatives share: steps 2 to 7, from a global TAC to areas.

Johnston & Butterworth, Further area-disaggregated OMP results, Appendix 1.
"""

from abc import abstractmethod
from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from plimsoll.rules.base import TAC, Advice, Input, Rule
from plimsoll.rules.lobster import areas, common
from plimsoll.rules.lobster.area_indices import SLOPE_YEARS, AreaIndices, Cap
from plimsoll.rules.lobster.areas import AREAS, MAIN_AREAS
from plimsoll.rules.lobster.population_fit import FIRST_YEAR
from plimsoll.rules.trace import Trace
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, Quantity

LIMITED_RIGHTS = {"a12": 30.0, "a34": 90.0, "a56": 40.0, "a7": 0.0, "a8": 400.0}
BASE_YEARS = {"trap": range(1993, 1996), "hoop": range(1993, 1996), "fims": range(1992, 1996)}

# The paper's split of a constant catch, for a first season that has no split before it.
_STARTING_SPLIT = {"a34": 230.0, "a7": 590.0, "a8": 1310.0}


class AreaRule(Rule):
    """A formula for the global TAC, followed by the limits and the split between areas."""

    labels: ClassVar[Mapping[str, str]] = {
        key: label.replace("Nearshore commercial", "Limited rights")
        for key, label in areas.LABELS.items()
    }
    notes: ClassVar[tuple[Note, ...]] = (
        Note(
            status="assumed",
            text="Areas 3+4, 7 and 8+ are combined with OMP-2011's weights, gaps are filled as "
            "there, and the TAC is split by steps 1 to 4 of its offshore method. The recreational "
            "take has OMP-2011's area shares.",
        ),
        Note(
            status="chosen",
            text="An area's index is capped against the geometric mean of its previous five "
            "seasons, where at least three exist. A missing latest value repeats the capped one.",
        ),
        Note(
            status="chosen",
            text="The limited-rights quotas, 560 t in all, outrank the limit on cuts and the "
            "transfer from Area 8+.",
        ),
    )

    smoothing: float = common.smoothing()
    recreational: float = common.recreational()
    max_change: float = common.max_change()
    transfer: float = parameter(
        0.02,
        label="Moved from Area 8+ to Area 3+4",
        help="The share of Area 8+'s commercial TAC that is transferred each season.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.2, 0.01),
    )
    input_cap: float | None = parameter(
        4.0,
        label="Cap on a jump in an index",
        help="An area's index counts as at most this many times its mean of the last five seasons.",
        group="limits",
        bounds=(1, 100),
        slider=(1.5, 8, 0.5),
        suggested=4,
    )
    split_window: int = parameter(
        SLOPE_YEARS,
        label="Seasons in an area's trend",
        help="The TAC is split between areas by these trends. Seven is OMP-2011's value.",
        bounds=(3, 30),
        slider=(3, 12, 1),
        assumed=True,
    )

    def inputs(self) -> list[Input]:
        bases = [
            Input(
                id=f"commercial_base_{area}",
                label=f"Commercial TAC before the transfer, {AREAS[area]}",
                kind="tonnes",
                required=False,
                help="Last season's split, before the limited-rights floors and the transfer.",
            )
            for area in MAIN_AREAS
        ]
        return [*areas.area_inputs(MAIN_AREAS, growth=False), TAC, *bases]

    def what_if_groups(self) -> dict[str, list[str]]:
        return areas.gear_groups(MAIN_AREAS)

    @abstractmethod
    def indicated(
        self, indices: AreaIndices, last: Array, data: Monitoring, year: int, trace: Trace
    ) -> dict[str, Array]:
        """Named results: "indicated", the TAC before smoothing, and perhaps "max_decrease"."""

    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        common.check_season(year, 1996, self.title)
        last = common.last_tac(data, year, trace)
        cap = Cap(FIRST_YEAR, least=0, most=np.inf if self.input_cap is None else self.input_cap)
        indices = AreaIndices(data, MAIN_AREAS, range(FIRST_YEAR, year), cap, BASE_YEARS, trace)
        values = self.indicated(indices, last, data, year, trace)
        formula = common.smoothed(last, values["indicated"], self.smoothing, trace)

        fall, rise = 1 - values.get("max_decrease", self.max_change), 1 + self.max_change
        tac = trace.limit(
            "After the limit on yearly change", np.clip(formula, last * fall, last * rise)
        )
        recreational = trace("Recreational take", np.atleast_1d(self.recreational), unit="t")
        before = np.maximum(last - recreational, 0)
        commercial = np.clip(tac - recreational, before * fall, before * rise)
        trace.limit("After the same limit on the commercial part", commercial + recreational)
        commercial = np.maximum(commercial, sum(LIMITED_RIGHTS.values()))
        tac = trace.limit(
            "After making room for the limited-rights quotas", commercial + recreational
        )

        movable = commercial - LIMITED_RIGHTS["a12"] - LIMITED_RIGHTS["a56"]
        last_split = _last_split(data, year, trace)
        split = indices.split_by_trend(movable, last_split, trace, self.split_window)
        offshore = self._above_the_floors(split, trace)
        by_sector = {
            "offshore": offshore,
            "nearshore": {area: np.array([tonnes]) for area, tonnes in LIMITED_RIGHTS.items()},
            "recreational": areas.shared_out(recreational, areas.AREA_SHARES["recreational"]),
        }
        carry = {f"commercial_base_{area}": tonnes for area, tonnes in split.items()}
        return Advice(tac, formula, areas.allocations(by_sector), carry, values)

    def _above_the_floors(self, split: Mapping[str, Array], trace: Trace) -> dict[str, Array]:
        """Steps 6 and 7: each area's commercial TAC less its limited rights."""
        spare = {area: split[area] - LIMITED_RIGHTS[area] for area in MAIN_AREAS}
        # An area below its floor is made up by the others, in proportion to what they can spare.
        shares = {area: np.maximum(tonnes, 1e-12) for area, tonnes in spare.items()}
        offshore = areas.shared_out(np.maximum(sum(spare.values()), 0), shares)
        for area in MAIN_AREAS if trace.recording else ():
            label = f"{AREAS[area]}'s part once every limited-rights quota is covered"
            trace(label, offshore[area] + LIMITED_RIGHTS[area], unit="t")
        moved = np.minimum(self.transfer * (offshore["a8"] + LIMITED_RIGHTS["a8"]), offshore["a8"])
        trace("Moved from Area 8+ to Area 3+4", moved, unit="t")
        return offshore | {"a34": offshore["a34"] + moved, "a8": offshore["a8"] - moved}


def _last_split(data: Monitoring, year: int, trace: Trace) -> Mapping[str, Quantity]:
    names = {area: f"commercial_base_{area}" for area in MAIN_AREAS}
    if any(data.complete(name, year - 1) for name in names.values()):
        return {area: data.last_season(name, year) for area, name in names.items()}
    # Not in the closed loop, where every rule starts this way.
    if trace.recording:
        trace.warn(
            "Last season's split is not given, so it starts from the paper's 230, 590 and 1,310 t."
        )
    return _STARTING_SPLIT
