"""Limits that any acceptable rule must meet."""

from typing import Self

from pydantic import Field, model_validator

from plimsoll.schema import Frozen, Text, Title, Year


class Standard(Frozen):
    """A bound on a statistic's median or on a risk."""

    measure: str = Field(max_length=100)
    at_most: float | None = None
    at_least: float | None = None

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.at_most is None and self.at_least is None:
            raise ValueError("A standard or condition needs at_most or at_least.")
        if self.at_most is not None and self.at_least is not None and self.at_least > self.at_most:
            raise ValueError("Its at_least is above its at_most, so nothing can meet it.")
        return self


class NamedStandard(Standard):
    """One that a fishery's source sets. It applies only once a scenario takes it."""

    name: Title
    description: Text = Field(description="What it asks, and who set it.")
    first_year: Year | None = Field(default=None, description="The start that it needs, if any.")
    years: int | None = Field(default=None, ge=2, le=100, description="From then to its deadline.")
