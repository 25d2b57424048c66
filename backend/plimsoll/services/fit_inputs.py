"""What the pages need before a fit: the sample data, and a guess at the columns."""

from functools import cache

from pydantic import BaseModel, Field

from plimsoll.fisheries.catalogue import FOLDER, read_series
from plimsoll.fitting.assessment_spec import assessment_inputs
from plimsoll.rules.base import Input
from plimsoll.schema import Frozen, Name, Title


class Sample(BaseModel):
    about: str
    data: dict[str, dict[int, float]]


class FitInputs(BaseModel):
    production_sample: Sample
    assessment_sample: Sample
    assessment_inputs: list[Input]


class Columns(Frozen):
    """Headings, as the table reader gave them."""

    series: list[Name] = Field(max_length=200)
    files: dict[Name, Title] = Field(
        default_factory=dict, max_length=200, description="The file that each came from."
    )


def _sample(name: str) -> Sample:
    file = FOLDER / "samples" / name
    first_line = file.read_text(encoding="utf-8").partition("\n")[0]
    return Sample(about=first_line.lstrip("# "), data=read_series(file))


@cache
def fit_inputs() -> FitInputs:
    return FitInputs(
        production_sample=_sample("simulated-stock.csv"),
        assessment_sample=_sample("simulated-lobster.csv"),
        assessment_inputs=assessment_inputs(),
    )
