"""What a user may say about an assessment, and what they are told in return."""

from typing import Literal

from pydantic import BaseModel, Field

from plimsoll.forms import form_field
from plimsoll.schema import Frozen, Name

FittedName = Literal["beverton-holt", "ricker", "hockey-stick"]
Alternative = Literal["mortality", "steepness", "recent-recruitment"]


class ImportOptions(Frozen):
    name: Name | None = form_field(None, "Name of the fishery", type="text", blank="The file's")
    curves: list[FittedName] = form_field(
        [],
        "Stock–recruit curves to keep",
        "With none ticked, all that fit are kept, weighted by how well they fit.",
        type="names",
        group="curves",
        options={
            "beverton-holt": "Beverton–Holt",
            "ricker": "Ricker",
            "hockey-stick": "Hockey stick",
        },
        max_length=3,
    )
    alternatives: list[Alternative] = form_field(
        [],
        "Also test futures with",
        "Each is an assumed change from today on. The assessment is not refitted.",
        type="names",
        options={
            "mortality": "Natural mortality 20% lower and higher",
            "steepness": "Lower steepness",
            "recent-recruitment": "Recruitment as in the last ten years",
        },
        max_length=3,
    )
    target: float | None = form_field(
        None, "Target", "The stock that managers aim for.", blank="The stock at MSY", gt=0, le=1e15
    )
    limit: float | None = form_field(
        None,
        "Limit",
        "The stock that must be avoided. Risks are counted against it.",
        blank="Assumed from the curve",
        gt=0,
        le=1e15,
    )
    points_as: Literal["share", "biomass"] = form_field(
        "share",
        "The target and limit are",
        type="choice",
        options={"share": "Shares of unfished, such as 0.4", "biomass": "Spawning biomass"},
    )
    weights: list[float] = form_field(
        [],
        "Weights of the reports",
        "One for each report, in order.",
        type="numbers",
        group="reports",
        blank="Equal",
        max_length=16,
    )
    biomass_unit: Name | None = form_field(
        None, "Unit of the spawning output", type="text", group="unit", blank="Not in tonnes"
    )
    stock: str | None = Field(
        default=None,
        max_length=200,
        description="Of an R file that holds several, the one to read.",
    )
    recent_years: int = form_field(
        3,
        "Years to average",
        "Of weights, maturity, mortality and selectivity, for the future.",
        group="curves",
        ge=1,
        le=30,
    )
    tonnes_per_unit: float | None = form_field(
        None,
        "Tonnes in one unit of numbers × weight",
        "1 for thousands and kg, 0.001 for thousands and grams, 1000 for millions and kg.",
        group="curves",
        blank="From the summary, or 1",
        ge=1e-9,
        le=1e9,
    )


class ReferencePoints(BaseModel):
    unfished_biomass: float
    msy: float = Field(description="Of all the fish killed, in tonnes.")
    biomass_at_msy: float
    f_msy: float = Field(description="The highest F of any age, or Pope's share taken.")
    landed_at_msy: float


class Match(BaseModel):
    """One figure, by the assessment and by Plimsoll."""

    label: str
    unit: str
    assessment: float | None
    plimsoll: float
    difference: float | None = Field(description="Plimsoll's over the assessment's, less 1.")


class ModelSummary(BaseModel):
    label: str
    weight: float = Field(description="Its share of the futures. 0 if it was left out.")
    reference_points: ReferencePoints
    recruitment_sigma: float
    spawning: list[float] = Field(description="With `recruits`, points on its curve.")
    recruits: list[float]


class Reproduction(BaseModel):
    """What Plimsoll's own model makes of the first assessment, beside what that reports."""

    name: str
    program: str
    biomass_unit: str
    reference_points: ReferencePoints
    biomass: dict[int, float]
    catch: dict[int, float]
    reported_biomass: dict[int, float]
    reported_catch: dict[int, float]
    recruits: dict[int, float] = Field(description="By the year in which they were spawned.")
    matches: list[Match]
    models: list[ModelSummary] = Field(description="One for each report, or each fitted curve.")
    fitted_curves: bool
    target: float = Field(description="Like the limit, in the biomass's unit.")
    limit: float
    warnings: list[str]
    simplified: list[str]
