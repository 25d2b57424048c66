"""The procedures offered for a season's TAC, each with a worked example."""

import tomllib
from functools import cache

from pydantic import Field

from plimsoll.fisheries.catalogue import FOLDER, read_series
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import Frozen


class Example(Frozen):
    year: int
    illustrative: bool = Field(description="Some of its numbers are made up or assumed.")
    about: str
    data: dict[str, dict[int, float]]


class Procedure(Frozen):
    id: str
    name: str
    fishery_name: str
    fishery: str | None = Field(default=None, description="Whose series a general rule reads.")
    rule: AnyRule
    example: Example


@cache
def load_procedures() -> list[Procedure]:
    listed = tomllib.loads((FOLDER / "procedures.toml").read_text(encoding="utf-8"))
    for fields in listed["procedures"]:
        name = fields["example"].pop("file")
        fields["example"]["data"] = read_series(FOLDER / "examples" / name)
    return [Procedure.model_validate(fields) for fields in listed["procedures"]]
