"""The simpler rules C to F that OMP-2007 was tested against. Johnston & Butterworth, Appendix 2."""

from typing import Any, Literal

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.lobster import common
from plimsoll.rules.lobster.area_indices import AreaIndices
from plimsoll.rules.lobster.area_rule import AreaRule
from plimsoll.rules.lobster.areas import GEARS, GearWeights
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import precision_weighted, slope_and_variance
from plimsoll.rules.weights import weighted_mean
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, stack

_CITATION = "Johnston & Butterworth, Further area-disaggregated OMP results, Appendix 2"
_NOTES = (
    *AreaRule.notes,
    Note(
        status="assumed",
        text="The rule has OMP-2007's latest data, its 10% limit on change and its split by area.",
    ),
)
_PUBLISHED_OFFSETS = {"trap": 0.014, "fims": -0.038, "combined": -0.04}
_TREND_FROM = 2000
_STEEPEST_COMBINED_SLOPE = 0.1


class LobsterIndexLevel(AreaRule):
    """Rule C."""

    kind: Literal["lobster-index-level"] = "lobster-index-level"

    title = "Lobster index level (rule C)"
    summary = "Half last season's TAC, and half a value that follows the level of three indices."
    citation = _CITATION
    tuning_parameter = "alpha"
    notes = _NOTES

    weights: GearWeights = common.gear_weights(trap=0.4, hoop=0.4, fims=0.2)
    alpha: float = common.alpha(2550, slider=(1000, 5000, 25))

    def indicated(
        self, indices: AreaIndices, last: Array, data: Monitoring, year: int, trace: Trace
    ) -> dict[str, Array]:
        """α × √(weighted geometric mean of the index levels)."""
        levels = indices.gear_levels(trace)
        logs = {gear: np.log(levels[gear]) for gear in self.weights}
        level = trace(
            "Weighted level of the indices", np.exp(weighted_mean(logs, self.weights)), "%"
        )
        return {"indicated": self.alpha * np.sqrt(level), "level": level}


class LobsterIndexSlope(AreaRule):
    """Rules D (`source` trap), E (fims) and F (combined)."""

    kind: Literal["lobster-index-slope"] = "lobster-index-slope"

    title = "Lobster index trend (rules D to F)"
    summary = "Last season's TAC, moved by half of an index's trend since 2000."
    citation = _CITATION
    tuning_parameter = "offset"
    notes = (
        *_NOTES,
        Note(
            status="assumed",
            text="The combined trend is held within 10% a year. The paper's figure is lost.",
        ),
    )

    source: Literal["trap", "fims", "combined"] = parameter(
        "trap",
        label="Trend to follow",
        help="Combined weights each index's trend by its precision.",
        group="main",
        options={
            "trap": "Traps (rule D)",
            "fims": "Survey (rule E)",
            "combined": "All three (rule F)",
        },
    )
    offset: float = parameter(
        _PUBLISHED_OFFSETS["trap"],
        label="Tuning (t)",
        help="Added to the trend. The paper's values are 0.014, −0.038 and −0.04 for D, E and F.",
        group="tuning",
        bounds=(-1, 1),
        slider=(-0.2, 0.2, 0.002),
    )
    response: float = parameter(
        1.0,
        label="Response to the trend (λ)",
        help="Multiplies the trend.",
        bounds=(0, 10),
        slider=(0, 3, 0.1),
    )

    @model_validator(mode="before")
    @classmethod
    def _offset_as_published(cls, fields: Any) -> Any:
        if isinstance(fields, dict) and str(fields.get("source")) in _PUBLISHED_OFFSETS:
            return {"offset": _PUBLISHED_OFFSETS[fields["source"]]} | fields
        return fields

    def indicated(
        self, indices: AreaIndices, last: Array, data: Monitoring, year: int, trace: Trace
    ) -> dict[str, Array]:
        """Last season's TAC × (1 + t + λ × the trend of the logarithms since 2000)."""
        common.check_season(year, _TREND_FROM + 3, self.title)
        years = range(_TREND_FROM, year)
        fits = []
        for gear in GEARS if self.source == "combined" else [self.source]:
            # Repeated values would pass for a flat trend, known so exactly that it took all weight.
            if indices.seasons_observed(gear, years) < 3:
                problem = f"{GEARS[gear]} needs three seasons from {_TREND_FROM} for its trend."
                raise InputError(problem, ("data",))
            logs = np.log(indices.of_gear(gear)[indices.rows(years)])
            fits.append(slope_and_variance(years, logs, ~np.isnan(logs)))
            trace(f"{GEARS[gear]}: trend since {_TREND_FROM}", fits[-1][0], unit="% a year")
        slope = fits[0][0]
        if self.source == "combined":
            slope = precision_weighted(*(stack(each) for each in zip(*fits, strict=True)))
            slope = np.clip(slope, -_STEEPEST_COMBINED_SLOPE, _STEEPEST_COMBINED_SLOPE)
            trace("Combined trend, held within 10%", slope, unit="% a year")
        indicated = last * np.maximum(1 + self.offset + self.response * slope, 0)
        return {"indicated": indicated, "slope": slope}
