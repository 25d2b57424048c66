"""What standardising a logbook is asked."""

from typing import Annotated, Literal

from pydantic import Field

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
        help="Only for leaving some out.",
    ),
)

Month = Annotated[int, Field(ge=1, le=12)]
Positive = Annotated[float, Field(ge=1e-9, le=1e12)]


class CpueOptions(Frozen):
    """Every form has season, month and whichever of area, sub-area and gear the file has."""

    form: Literal["main-effects", "glm", "glm-by-area", "glmm"] = Field(
        default="main-effects",
        description="glm adds season × month. glm-by-area also adds season × area and "
        "month × area. glmm adds season × month and season × sub-area as random effects.",
    )
    exclude_vessels: list[Name] = Field(default_factory=list, max_length=1000)
    exclude_months: list[Month] = Field(default_factory=list, max_length=11)
    exclude_seasons: list[Year] = Field(default_factory=list, max_length=200)
    exclude_areas: list[Name] = Field(default_factory=list, max_length=200)
    exclude_subareas: list[Name] = Field(default_factory=list, max_length=200)
    small_cell: int | None = Field(
        default=None,
        ge=0,
        le=1000,
        description="Leave out cells of an interaction with no more records than this. By "
        "default 5, or 0 for main-effects, where it applies to season × month.",
    )
    residual_limit: float | None = Field(
        default=None,
        ge=0,
        le=10,
        description="Refit without studentised residuals beyond this. 0 is off. By default 2, or "
        "off for main-effects.",
    )
    core_months: list[Month] = Field(
        default_factory=list,
        max_length=12,
        description="The index is their average. By default all whose cells are fished, or can "
        "be filled, in every season.",
    )
    first_month: Month | None = Field(
        default=None,
        description="Of a season. By default the one after the longest break in fishing.",
    )
    area_sizes: dict[Name, Positive] = Field(
        default_factory=dict, max_length=100, description="For glm-by-area. By default equal."
    )
    area_adjustment: dict[YearKey, Positive] = Field(
        default_factory=dict,
        description="Multiplies the index. Straight between the seasons given, and level beyond.",
    )
    older: dict[YearKey, Positive] = Field(
        default_factory=dict, description="A series to splice on before the first season."
    )
    splice_years: list[Year] = Field(
        default_factory=list,
        max_length=200,
        description="Where the two are matched. By default all that they share.",
    )
