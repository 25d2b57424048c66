"""This season's TAC, and saving a calculation with its data."""

from typing import Any

from pydantic import Field

from plimsoll.evaluation import season
from plimsoll.evaluation.season import AdviceRequest, Place, SeasonAdvice
from plimsoll.fisheries.procedures import load_procedures
from plimsoll.schema import Name, Title
from plimsoll.services.descriptions import describe_rule
from plimsoll.services.library import Library
from plimsoll.services.procedures import fishery_inputs
from plimsoll.services.shelf import Link, Saved, Shelf


def advise_season(
    request: AdviceRequest, place: Place | None = None, library: Library | None = None
) -> SeasonAdvice:
    """A general rule takes labels, errors and the preliminary TAC from a fishery.

    That is the one named, or else the one whose published procedure it is.
    """
    published = (p.fishery for p in load_procedures() if p.rule.kind == request.rule.kind)
    if fishery_id := request.fishery or next(published, None):
        fishery = (library or Library()).fishery(fishery_id)
        return season.advise(request, fishery_inputs(fishery), fishery.preliminary, place)
    return season.advise(request, {}, None, place)


class NewCalculation(AdviceRequest):
    """A season's calculation to work out and save."""

    title: Title = "Untitled calculation"
    procedure: Name | None = Field(default=None, description="The one that it was started from.")
    data_note: str = Field(
        default="",
        max_length=1000,
        description="Where the data came from, and whether any of them are illustrative.",
    )


class Calculation(Saved):
    """A calculation as it was saved."""

    request: dict[str, Any]
    advice: dict[str, Any]
    description: dict[str, Any] = Field(description="The rule's description at the time.")
    inputs: list[dict[str, Any]]


class Calculations:
    def __init__(self, shelf: Shelf, library: Library) -> None:
        self._library = library
        self._shelf = shelf

    def advise(self, request: AdviceRequest) -> SeasonAdvice:
        return advise_season(request, library=self._library)

    def save(self, calculation: NewCalculation) -> Link:
        fields = {
            "request": calculation.model_dump(mode="json", exclude={"title"}),
            "advice": self.advise(calculation).model_dump(mode="json"),
            "description": describe_rule(calculation.rule.kind).model_dump(mode="json"),
            "inputs": [each.model_dump(mode="json") for each in calculation.rule.inputs()],
        }
        return self._shelf.put(calculation.title, fields)

    def open(self, calculation_id: str) -> Calculation:
        return Calculation(**self._shelf.get(calculation_id))
