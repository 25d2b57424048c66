"""What estimating growth from tags is asked, and the areas of OMP-2011's Table A1.1."""

from functools import partial
from typing import Annotated, Literal

from pydantic import Field

from plimsoll.forms import form_field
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


_model = partial(form_field, group="Model")
_areas = partial(form_field, group="Areas", max_length=200)
_seasons = partial(form_field, group="Seasons")
_ANY_AREA = "Sub-, macro- or super-areas."


class GrowthOptions(Frozen):
    model: Literal["1", "2b", "3b", 1] | None = _model(
        None,
        "The paper's model",
        "From Appendix 1 of OMP-2011. Its areas are found by their sub-area codes, or in a "
        "super-area column.",
        type="choice",
        blank="None: every area in the file",
        options={
            "1": "Model 1: all but the North",
            "2b": "Model 2b: Dassen, with Model 1's slope",
            "3b": "Model 3b: the North, with gaps filled",
        },
    )
    slope: float | None = _model(
        None,
        "Fixed slope (ρ)",
        "The change in growth for each mm of length. It is negative if larger lobsters grow less.",
        blank="Estimated",
        ge=-0.5,
        le=0.5,
    )
    areas: list[Name] = _areas([], "Only these areas", _ANY_AREA, type="names", blank="Every area")
    exclude_areas: list[Name] = _areas(
        [], "Areas to leave out", _ANY_AREA, type="names", blank="None"
    )
    standard_areas: list[Name] = _areas(
        [],
        "Areas that the first series stands for",
        "It is the growth in their median sub-area.",
        type="names",
        blank="All, or Dassen in Model 1",
    )
    adjacent: list[Annotated[list[Name], Field(min_length=2, max_length=50)]] = _areas(
        [],
        "Adjacent sub-areas",
        "A lobster that is recaptured in another sub-area counts only if the two share a group.",
        type="groups",
        blank="A group on each line: CP1, CP2",
    )
    fill_gaps: bool = _seasons(
        False,
        "Seasons with too few moults",
        "They are left empty, except by Model 3b.",
        type="flag",
        blank="As the model says",
        options={"true": "Interpolate them"},
    )
    extend_back_to: Year | None = _seasons(
        None,
        "Extend back to",
        "Seasons from this one to the first estimate take the mean.",
        blank="No earlier than the tags",
    )
    season_named_by: Literal["end", "start"] = _seasons(
        "end",
        "April 1998 to March 1999 is called",
        "A moult season runs from April to March.",
        type="choice",
        options={"end": "1999, as in the paper's equation", "start": "1998"},
    )
