"""What standardising a logbook is asked."""

from calendar import month_abbr
from functools import partial
from typing import Annotated, Literal

from pydantic import Field

from plimsoll.forms import form_field
from plimsoll.records import Column
from plimsoll.schema import Frozen, Name, Year, YearKey

COLUMNS = (
    Column(id="season", label="Season", type="season", also=["year"]),
    Column(id="month", label="Month", type="month"),
    Column(id="catch", label="Catch", type="number", also=["catch_kg", "landings"]),
    Column(id="effort", label="Effort", type="number"),
    Column(id="area", label="Area", type="label", required=False),
    Column(id="subarea", label="Sub-area", type="label", required=False),
    Column(id="gear", label="Gear", type="label", required=False, also=["fishing_type", "method"]),
    Column(
        id="vessel",
        label="Vessel",
        type="label",
        required=False,
        also=["boat", "vessel_id"],
        help="For a vessel effect, or for leaving some out.",
    ),
)

Month = Annotated[int, Field(ge=1, le=12)]
Positive = Annotated[float, Field(ge=1e-9, le=1e12)]


_model = partial(form_field, group="Model")
_leave_out = partial(form_field, group="Records to leave out")
_weights = partial(form_field, group="Area weights and adjustment")
_splice = partial(form_field, group="Splice to an older series")


class CpueOptions(Frozen):
    """Every form has season, month and whichever of area, sub-area and gear the file has."""

    form: Literal["main-effects", "glm", "glm-by-area", "glmm", "delta-lognormal"] = _model(
        "main-effects",
        "Form",
        "Every form has season, month and whichever of area, sub-area and gear you match. The GLM "
        "by area adds season × month, season × area and month × area. The GLMM takes season × "
        "month and season × sub-area as random. Only the delta-lognormal counts records with no "
        "catch.",
        type="choice",
        options={
            "main-effects": "Main effects only",
            "glm": "GLM, with season × month",
            "glm-by-area": "GLM by area, weighted by size",
            "glmm": "GLMM, with random interactions",
            "delta-lognormal": "Delta-lognormal, which keeps zero catches",
        },
    )
    vessel_effect: bool = _model(
        False,
        "Differences between vessels",
        "Taking them out stops better boats from passing for more fish. It needs a vessel column.",
        type="flag",
        blank="Leave them in",
        options={"true": "Take them out"},
    )
    core_months: list[Month] = _model(
        [],
        "Core months",
        "The index is the average over these. With none, it is over the months that are fished, "
        "or can be filled, in every season.",
        type="months",
        max_length=12,
    )
    first_month: Month | None = _model(
        None,
        "A season starts in",
        "It decides which months are neighbours when an empty cell is filled.",
        blank="The month after the longest break",
        options={str(month): month_abbr[month] for month in range(1, 13)},
    )
    exclude_vessels: list[Name] = _leave_out(
        [],
        "Vessels to leave out",
        "It needs a vessel column.",
        type="names",
        blank="None",
        max_length=1000,
    )
    exclude_months: list[Month] = _leave_out(
        [],
        "Months to leave out",
        "Their records take no part in the fit.",
        type="months",
        max_length=11,
    )
    exclude_seasons: list[Year] = _leave_out(
        [], "Seasons to leave out", type="years", blank="None", max_length=200
    )
    exclude_areas: list[Name] = _leave_out(
        [], "Areas to leave out", type="names", blank="None", max_length=200
    )
    exclude_subareas: list[Name] = _leave_out(
        [], "Sub-areas to leave out", type="names", blank="None", max_length=200
    )
    small_cell: int | None = _leave_out(
        None,
        "Cells with this many records or fewer",
        "A cell is one combination in an interaction, or with main effects a month of a season. "
        "0 is off.",
        blank="5, or off for main effects",
        ge=0,
        le=1000,
    )
    residual_limit: float | None = _leave_out(
        None,
        "Residuals beyond",
        "Records with a larger studentised residual are left out, and the model is fitted again. "
        "0 is off.",
        blank="2, or off for main effects",
        ge=0,
        le=10,
    )
    area_sizes: dict[Name, Positive] = _weights(
        {},
        "Area sizes",
        "Each area's catch rate is weighted by its size. Without sizes, they weigh the same.",
        type="sizes",
        blank="An area and its size on each line",
        when={"form": "glm-by-area"},
        max_length=100,
    )
    area_adjustment: dict[YearKey, Positive] = _weights(
        {},
        "Area adjustment",
        "Multiplies the index, for grounds that have grown or shrunk. It runs straight between "
        "the seasons given, and level beyond them.",
        type="yearly",
        blank="A season and its multiplier on each line",
    )
    older: dict[YearKey, Positive] = _splice(
        {},
        "Older series",
        "Its earlier seasons are rescaled and joined on.",
        type="yearly",
        blank="A season and its value on each line",
    )
    splice_years: list[Year] = _splice(
        [],
        "Seasons over which to match them",
        type="years",
        blank="All that they share",
        max_length=200,
    )
