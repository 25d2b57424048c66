"""What the pages need before a fit: the sample data, and a guess at the columns."""

from functools import cache

from pydantic import BaseModel, Field

from plimsoll.fitting.assessed_set import AssessedSetSpec
from plimsoll.fitting.assessment_spec import AssessmentSpec, assessment_inputs
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.provenance import Sample, samples
from plimsoll.fitting.reference_set import ReferenceSetSpec
from plimsoll.fitting.state_space.priors import PriorGuide, prior_guides
from plimsoll.forms import FormField, describe_form
from plimsoll.rules.base import Input
from plimsoll.schema import Data, Frozen, Name, Title


class FitInputs(BaseModel):
    production_sample: Sample
    assessment_sample: Sample
    assessment_inputs: list[Input]
    prior_guides: dict[str, list[PriorGuide]] = Field(description="Usual priors, by parameter.")
    forms: dict[str, list[FormField]] = Field(description="Each method's settings, for a form.")


class Columns(Frozen):
    """Headings, as the table reader gave them."""

    series: list[Name] = Field(max_length=200)
    files: dict[Name, Title] = Field(
        default_factory=dict, max_length=200, description="The file that each came from."
    )
    data: Data = Field(default_factory=dict, description="With their values, more can be settled.")


@cache
def fit_inputs() -> FitInputs:
    return FitInputs(
        production_sample=samples()["production"],
        assessment_sample=samples()["assessment"],
        assessment_inputs=assessment_inputs(),
        prior_guides=prior_guides(),
        forms={
            "production": describe_form(FitSpec) + describe_form(ReferenceSetSpec),
            "assessment": describe_form(AssessmentSpec) + describe_form(AssessedSetSpec),
        },
    )
