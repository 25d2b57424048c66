"""A rule as a line, with corners that a page lets people move."""

from pydantic import BaseModel, Field


class Handle(BaseModel):
    """The setting that places a corner along one axis: position = setting × `per`."""

    path: list[str | int] = Field(description="A parameter, and for a table its row and column.")
    per: float = 1
    low: float = Field(description="Like `high`, a position that it may not pass.")
    high: float | None = None


class Corner(BaseModel):
    label: str
    x: float
    y: float
    across: Handle | None = None
    up: Handle | None = None


class Curve(BaseModel):
    x_label: str
    y_label: str
    in_percent: bool = Field(default=False, description="Whether both axes are shares.")
    points: list[list[float]] = Field(description="Before the limits on the TAC.")
    corners: list[Corner]
    today: list[float] | None = Field(description="For the first season: the median future's.")
