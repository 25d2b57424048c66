"""What estimating growth from tags is asked, and the areas of OMP-2011's Table A1.1."""

from typing import Annotated, Literal

from pydantic import Field

from plimsoll.records import Column
from plimsoll.schema import Frozen, Name, Year

COLUMNS = (
    Column(
        id="release_date",
        label="Date of release",
        type="date",
        also=["date_of_release", "date_released", "released", "tag_date"],
    ),
    Column(
        id="recapture_date",
        label="Date of recapture",
        type="date",
        also=["date_of_recapture", "date_recaptured", "recaptured"],
    ),
    Column(
        id="release_length",
        label="Length at release",
        type="number",
        also=["length_at_release", "release_size", "release_cl"],
        help="Carapace length in mm.",
    ),
    Column(
        id="recapture_length",
        label="Length at recapture",
        type="number",
        also=["length_at_recapture", "recapture_size", "recapture_cl"],
    ),
    Column(
        id="subarea",
        label="Sub-area of release",
        type="label",
        required=False,
        also=["release_subarea", "release_area", "area"],
    ),
    Column(
        id="capture_subarea",
        label="Sub-area of first capture",
        type="label",
        required=False,
        also=["capture_area"],
    ),
    Column(
        id="recapture_subarea",
        label="Sub-area of recapture",
        type="label",
        required=False,
        also=["recapture_area"],
    ),
    Column(
        id="macro_area",
        label="Macro-area",
        type="label",
        required=False,
        help="Each has its own moult window.",
    ),
    Column(
        id="super_area",
        label="Super-area",
        type="label",
        required=False,
        help="Each gets its own index.",
    ),
    Column(id="sex", label="Sex", type="label", required=False, help="M or F."),
    Column(
        id="damage",
        label="Missing or damaged appendages",
        type="number",
        required=False,
        also=["missing_appendages", "damaged_appendages", "appendages"],
    ),
)

_TABLE_A1_1 = {
    "North": {"Port Nolloth": "PN2 PN3 PN4 PN5 PN6", "Hondeklip Bay": "HKB"},
    "West 1": {"Elands Bay": "EB", "Lamberts Bay": "LB1 LB2 LB3 LB4 LB5"},
    "West 2": {"Saldanha Bay": "SAL1 SAL2", "St Helena Bay": "ST1 ST2 ST3 ST4"},
    "Dassen": {"Dassen Island": "DI"},
    "Cape": {
        "Cape Peninsula": "CP1 CP2 CP3 CP4 CP5 CP6",
        "Robben Island": "RI",
        "Knol": "HB",
        "Walker Bay": "WB1 WB2 WB3",
    },
}
PUBLISHED_AREAS = {
    sub.casefold(): {"macro_area": macro, "super_area": whole}
    for whole, macros in _TABLE_A1_1.items()
    for macro, subs in macros.items()
    for sub in subs.split()
}


class GrowthOptions(Frozen):
    model: Literal["1", "2b", "3b", 1] | None = Field(
        default=None,
        description="The paper's: 1 leaves out North; 2b is Dassen alone with Model 1's slope; "
        "3b is North alone with its gaps filled.",
    )
    areas: list[Name] = Field(
        default_factory=list, max_length=200, description="Only these sub-, macro- or super-areas."
    )
    exclude_areas: list[Name] = Field(default_factory=list, max_length=200)
    standard_areas: list[Name] = Field(
        default_factory=list,
        max_length=200,
        description="The first index is for the median sub-area of these. By default all, or "
        "Dassen in Model 1.",
    )
    adjacent: list[Annotated[list[Name], Field(min_length=2, max_length=50)]] = Field(
        default_factory=list,
        max_length=200,
        description="Groups of sub-areas between which a lobster may move.",
    )
    slope: float | None = Field(
        default=None,
        ge=-0.5,
        le=0.5,
        description="ρ, in mm of growth a mm of length. By default it is estimated.",
    )
    fill_gaps: bool = Field(
        default=False, description="Interpolate the seasons that cannot be estimated."
    )
    extend_back_to: Year | None = Field(default=None, description="Earlier seasons take the mean.")
    season_named_by: Literal["end", "start"] = Field(
        default="end",
        description="April 1998 to March 1999 is 1999 by equation A1.1, or else 1998.",
    )
