"""A scenario as a JSON file. One that arrives is untrusted, so all of its shape is checked."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    Field,
    ValidationError,
    model_validator,
)

from plimsoll.errors import InputError, Location, first_problem
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.trajectories import Trajectory
from plimsoll.fisheries.standards import NamedStandard
from plimsoll.formats.record.contents import leading_risk_of
from plimsoll.schema import Paragraph, Title
from plimsoll.services.descriptions import FisheryDescription
from plimsoll.services.library import FisheryFile
from plimsoll.services.records.agreement import dotted

FORMAT = "plimsoll-scenario"
# Raise this when the layout changes, and keep reading the earlier layouts.
FORMAT_VERSION = 1
MOST_FILE_BYTES = 32 * 2**20

_MOST_DEPTH = 16
_LONGEST_TEXT = 10_000
_LARGEST_NUMBER = 1e18
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

Model = TypeVar("Model", bound=BaseModel)
Version = Annotated[str, Field(pattern=r"^[0-9][0-9A-Za-z.+!-]{0,39}$")]


def _plausible(moment: datetime) -> datetime:
    if not 2000 <= moment.year <= 2200:
        raise ValueError("created_at must be a date from 2000 to 2200.")
    return moment


Moment = Annotated[AwareDatetime, AfterValidator(_plausible)]


class KeptJob(BaseModel):
    id: str = Field(pattern=r"^[0-9A-Za-z_-]{1,64}$")
    kind: str
    created_at: Moment
    engine_version: Version
    request: dict[str, Any]
    result: dict[str, Any]


class ScenarioFile(BaseModel):
    """A saved scenario, whole, for another server to import."""

    format: Literal["plimsoll-scenario"]
    format_version: int = Field(ge=1)
    title: Title
    created_at: Moment
    engine_version: Version
    spec: dict[str, Any]
    result: dict[str, Any]
    fishery: dict[str, Any]
    jobs: list[KeptJob] = Field(max_length=6)
    note: Paragraph | None = None
    own_fishery: FisheryFile | None = Field(default=None, description="Unless it is built in.")


class KeptMeasure(Measure):
    formula: Any = Field(default=None, exclude=True)


class _KeptTrajectory(Trajectory):
    formula: Any = Field(default=None, exclude=True)


class KeptFishery(FisheryDescription):
    """A description as it is stored, without its formulas."""

    statistics: list[KeptMeasure]  # type: ignore[assignment]
    risks: list[KeptMeasure]  # type: ignore[assignment]
    trajectories: list[_KeptTrajectory]  # type: ignore[assignment]
    leading_risk: str = ""
    standards: list[NamedStandard] = Field(default_factory=list)

    @model_validator(mode="after")
    def _has_a_leading_risk(self) -> Self:
        risks = [{"id": each.id} for each in self.risks]
        self.leading_risk = leading_risk_of(dict(self) | {"risks": risks})
        return self


def parse(content: bytes) -> Any:
    """JSON in UTF-8, -16 or -32, that a database can hold and a page can show."""
    if len(content) > MOST_FILE_BYTES:
        raise InputError(f"The file is too large: the limit is {MOST_FILE_BYTES // 2**20} MiB.")
    try:
        fields = json.loads(content, object_pairs_hook=_unrepeated)
    except UnicodeDecodeError:
        raise InputError("The file is not Unicode text. Choose the exported .json file.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"The file is not valid JSON, or was cut short: {error}.") from None
    _check_values(fields, ())
    return fields


def _unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        ((name, _),) = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"'{name[:80]}' is given twice")
    return fields


def _check_values(value: object, at: Location) -> None:
    if isinstance(value, int | float):
        if not abs(value) <= _LARGEST_NUMBER:
            raise InputError(f"{dotted(at)} is not a finite number of a usable size.", at)
    elif isinstance(value, str):
        if len(value) > _LONGEST_TEXT or _UNSTORABLE.search(value):
            raise InputError(f"{dotted(at)} holds text that is too long or is damaged.", at)
    elif len(at) > _MOST_DEPTH:
        raise InputError(f"The file is nested too deeply: the limit is {_MOST_DEPTH} levels.")
    elif isinstance(value, dict):
        for name, each in value.items():
            _check_values(name, at)
            _check_values(each, (*at, name))
    elif isinstance(value, list):
        for position, each in enumerate(value):
            _check_values(each, (*at, position))


def read_envelope(fields: object) -> ScenarioFile:
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise InputError("This is not a scenario that Plimsoll exported.", ("format",))
    if isinstance(version := fields.get("format_version"), int) and version > FORMAT_VERSION:
        raise InputError(
            f"The file has format version {version}, and this server reads up to "
            f"{FORMAT_VERSION}. Upgrade Plimsoll here.",
            ("format_version",),
        )
    return read_part(ScenarioFile, fields, ())


def read_part(model: type[Model], fields: object, at: Location) -> Model:
    """As `model`, whole: a field that it would drop is refused."""
    try:
        part = model.model_validate(fields)
    except ValidationError as error:
        location, message = first_problem(error)
        raise InputError(
            f"In the file's {dotted(at) or 'top level'}: {message}", at + location
        ) from None
    for location in _dropped(fields, part.model_dump(mode="json"), at):
        raise InputError(
            f"{dotted(location)} is not a field that this version of Plimsoll knows. "
            "If a later version wrote the file, upgrade Plimsoll here.",
            location,
        )
    return part


def _dropped(given: object, kept: object, at: Location) -> Iterator[Location]:
    if isinstance(given, dict) and isinstance(kept, dict):
        yield from ((*at, name) for name in given.keys() - kept.keys())
        for name, value in given.items():
            if isinstance(value, dict | list):
                yield from _dropped(value, kept.get(name), (*at, name))
    elif isinstance(given, list) and isinstance(kept, list):
        for position, (one, other) in enumerate(zip(given, kept, strict=False)):
            if isinstance(one, dict | list):
                yield from _dropped(one, other, (*at, position))
