"""West coast rock lobster OMP-2007: OMP1 and OMP2. Johnston & Butterworth, Appendix 1."""

from typing import Literal

import numpy as np

from plimsoll.rules.base import Input
from plimsoll.rules.lobster import areas, common
from plimsoll.rules.lobster.area_indices import AreaIndices, combined_growth, geometric_mean
from plimsoll.rules.lobster.area_rule import AreaRule
from plimsoll.rules.lobster.areas import MAIN_AREAS, GearWeights
from plimsoll.rules.lobster.population_fit import FIRST_YEAR, fitted_ratio
from plimsoll.rules.trace import Trace
from plimsoll.rules.weights import weighted_mean
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, Quantity, between

_GROWTH_INTERCEPT = -2.5636  # b
_PRIOR_PRODUCTIVITY = 3000
_USUAL_GROWTH_YEARS = range(1989, 2005)


def growth_response(
    relative_growth: Quantity, gain: float = 0.15, centre: float = 1, width: float = 0.08
) -> Array:
    """(1 + P1) / (1 + P1 exp(−(x − P2) / P3)), where P1 is `gain`, P2 `centre` and P3 `width`."""
    return np.atleast_1d((1 + gain) / (1 + gain * np.exp(-(relative_growth - centre) / width)))


class LobsterOmp2007(AreaRule):
    """The defaults are OMP2 at its middle tuning. OMP1 is `growth_window` 3 and `alpha` 3900."""

    kind: Literal["lobster-omp-2007"] = "lobster-omp-2007"

    title = "Lobster OMP-2007"
    summary = (
        "Half last season's TAC, and half a value set by growth, a fitted population model and "
        "three indices. The TAC is then split between five areas."
    )
    citation = "Johnston & Butterworth, Further area-disaggregated OMP results, Appendix 1"
    tuning_parameter = "alpha"
    notes = (
        *AreaRule.notes,
        Note(
            status="assumed",
            text="From 2009 the largest cut slides from the usual limit, at usual growth, to the "
            "deeper one at 80% of it. The paper's figure is lost.",
        ),
    )

    weights: GearWeights = common.gear_weights(trap=0.4, hoop=0.4, fims=0.2)
    alpha: float = common.alpha(3400, slider=(1000, 7000, 25))
    growth_window: int = parameter(
        5,
        label="Seasons in recent growth",
        help="OMP1 uses 3 and OMP2 uses 5.",
        bounds=(1, 15),
        slider=(1, 8, 1),
    )
    growth_form: Literal["logistic", "power"] = parameter(
        "logistic",
        label="Response to growth",
        help="The paper began with a power of growth, and chose a curve that falls more sharply.",
        options={"logistic": "Sharp below usual growth (P1 to P3)", "power": "A power (λ)"},
    )
    growth_gain: float = parameter(
        0.15,
        label="Most that fast growth adds (P1)",
        help="For the sharp response.",
        percent=True,
        bounds=(0, 10),
        slider=(0, 0.6, 0.01),
    )
    growth_centre: float = parameter(
        1.0,
        label="Growth that changes nothing (P2)",
        help="For the sharp response, as a share of usual growth.",
        percent=True,
        bounds=(0, 2),
        slider=(0.7, 1.3, 0.01),
    )
    growth_width: float = parameter(
        0.08,
        label="Width of the response (P3)",
        help="For the sharp response. Smaller is sharper.",
        bounds=(0.01, 10),
        slider=(0.02, 0.3, 0.01),
    )
    growth_power: float = parameter(
        1.0,
        label="Power of growth (λ)",
        help="For the power response. At 0 the rule ignores growth here.",
        bounds=(0, 10),
        slider=(0, 3, 0.1),
    )
    exponent: float = parameter(
        0.5,
        label="Response to the indices (p)",
        help="Below 1, the TAC moves less than the indices do.",
        bounds=(0, 5),
        slider=(0, 2, 0.05),
    )
    max_decrease_when_low: float = parameter(
        0.2,
        label="Largest yearly cut when growth is slow",
        help="From 2009, when growth is 80% of its usual rate or less.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
    )

    def inputs(self) -> list[Input]:
        growth = [
            each for each in areas.area_inputs(MAIN_AREAS, growth=True) if each.kind == "growth"
        ]
        return [*super().inputs(), *growth, *common.REMOVALS]

    def _growth_response(self, relative: Array) -> Array:
        if self.growth_form == "power":
            return np.atleast_1d(relative**self.growth_power)
        return growth_response(relative, self.growth_gain, self.growth_centre, self.growth_width)

    def indicated(
        self, indices: AreaIndices, last: Array, data: Monitoring, year: int, trace: Trace
    ) -> dict[str, Array]:
        """α × growth response × B(now)/B(1992) × (weighted index level)^p."""
        first = _USUAL_GROWTH_YEARS.start
        growth = combined_growth(data, MAIN_AREAS, range(first, year), trace)
        recent = trace("Recent growth", geometric_mean(growth[-self.growth_window :]), unit="mm")
        usual = geometric_mean(growth[: len(_USUAL_GROWTH_YEARS)])
        trace.warn(
            "Growth does not cover 1989 to 2004, so its usual rate is that of the seasons given.",
            np.isnan(growth[0]) | (year < _USUAL_GROWTH_YEARS.stop),
        )
        relative = trace("Growth against 1989 to 2004", recent / usual, unit="%")
        response = trace("Factor for growth", self._growth_response(relative))

        levels = indices.gear_levels(trace)
        level = weighted_mean({gear: levels[gear] for gear in self.weights}, self.weights)
        trace("Weighted level of the indices", level, unit="%")
        logs = [np.log(indices.of_gear(gear)) for gear in levels]
        logs[0][0] = logs[1][0] = np.nan  # Catch rates are comparable only from 1993.
        production = growth[FIRST_YEAR - first :] + _GROWTH_INTERCEPT
        fit = fitted_ratio(logs, production, data, year, _PRIOR_PRODUCTIVITY, trace)

        deepest = self.max_decrease_when_low if year >= 2009 else self.max_change
        cut = between(relative, (0.8, deepest), (1, self.max_change))
        return fit | {
            "indicated": self.alpha * response * fit["biomass_ratio"] * level**self.exponent,
            "relative_growth": relative,
            "growth_response": response,
            "level": level,
            "max_decrease": trace("Largest cut allowed", cut, unit="%"),
        }
