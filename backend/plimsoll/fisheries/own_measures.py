"""A statistic or risk that a user defines for one scenario."""

from typing import Literal, Self

from pydantic import Field, model_validator

from plimsoll.schema import Frozen, Title


class OwnMeasure(Frozen):
    """A quantity, summed up over a span of years. With a threshold it is a risk."""

    id: str = Field(pattern=r"^own_[A-Za-z0-9_]{1,36}$", examples=["own_1"])
    label: Title
    quantity: str = Field(max_length=100, description="A trajectory.", examples=["catch"])
    from_year: int = Field(default=1, ge=1, le=100, description="The first projected year is 1.")
    to_year: int | None = Field(default=None, ge=1, le=100, description="By default the last.")
    summary: Literal["mean", "lowest", "highest", "total", "last"] = "mean"
    below: float | None = Field(default=None, description="A risk: the summary is under this.")
    above: float | None = Field(default=None, description="A risk: the summary is over this.")
    better: Literal["higher", "lower"] | None = Field(
        default=None, description="By default higher for a statistic, and lower for a risk."
    )

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if self.to_year is not None and self.to_year < self.from_year:
            raise ValueError("A measure's last year must not be before its first.")
        if self.below is not None and self.above is not None:
            raise ValueError("A risk has a threshold below or above, and not both.")
        return self
