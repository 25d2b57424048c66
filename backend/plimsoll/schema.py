"""Validated input, and parameters that describe their own controls."""

import unicodedata
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, Strict, model_validator

_MOST_UNKNOWN = 200


class Frozen(BaseModel):
    """Input that is checked once and never changes. Unknown fields and NaN are refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _accept_other_spellings(cls, fields: Any) -> Any:
        # Strict mode keeps true from passing as 1, but notebooks loop over np.arange, and R
        # writes 5 as 5.0.
        if not isinstance(fields, dict):
            return fields
        if len(fields) > len(cls.model_fields) + _MOST_UNKNOWN:
            # A refusal for each of a million would take longer than any simulation.
            raise ValueError(f"This has {len(fields):,} fields, and most of them are not known.")
        plain = {k: v.item() if isinstance(v, np.generic) else v for k, v in fields.items()}
        for name, value in plain.items():
            if isinstance(value, float) and value.is_integer():
                field = cls.model_fields.get(name)
                if field and field.annotation in (int, int | None):
                    plain[name] = int(value)
        return plain


def _one_line(text: str) -> str:
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in text):
        raise ValueError("The text must be one line, without control characters.")
    if not text.strip():
        raise ValueError("The text must not be blank.")
    return text


def _paragraphs(text: str) -> str:
    _one_line(text.replace("\r", " ").replace("\n", " ").replace("\t", " "))
    return text


Paragraph = Annotated[str, Field(min_length=1, max_length=4000), AfterValidator(_paragraphs)]
Text = Annotated[str, Field(max_length=4000)]
Name = Annotated[str, Field(min_length=1, max_length=60), AfterValidator(_one_line)]
Year = Annotated[int, Field(ge=1800, le=2200)]
# JSON's keys are text, so a year is accepted as text there.
YearKey = Annotated[Year, Strict(False)]
Data = Annotated[dict[Name, dict[YearKey, float | None]], Field(max_length=200)]
# An id stands in dotted paths and in addresses.
Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9_]{1,40}$")]
Title = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_one_line)]

Status = Literal["published", "chosen", "assumed"]
ParameterType = Literal[
    "number", "integer", "boolean", "choice", "series", "weights", "steps", "formula"
]


class Note(Frozen):
    """Something that a result rests on, and whether it is published, chosen or assumed."""

    status: Status
    text: Text


class Slider(BaseModel):
    """The useful part of a parameter's range. Values outside it may still be typed."""

    low: float
    high: float
    step: float = Field(gt=0)


class Parameter(BaseModel):
    """All that a page needs to draw the control for one setting."""

    name: str
    label: str
    help: str
    type: ParameterType
    group: str
    unit: str = ""
    percent: bool = Field(default=False, description="A fraction that is shown as a percentage.")
    default: Any = None
    optional: bool = Field(default=False, description="Null switches it off.")
    suggested: float | None = Field(default=None, description="Its value when switched on.")
    minimum: float | None = None
    maximum: float | None = None
    slider: Slider | None = None
    choices: list[str] | None = None
    options: dict[str, str] | None = Field(
        default=None,
        description="Labels of the choices, or of all that weights can be given to. Weights "
        "without options go to the fishery's series.",
    )
    status: Status | None = Field(default=None, description="Where its default comes from.")
    within: str | None = Field(default=None, description="The rule's field that holds it by name.")


def parameter(
    default: Any = ...,
    *,
    label: str,
    help: str,
    group: Literal["main", "tuning", "formula", "limits"] = "formula",
    bounds: tuple[float, float] | None = None,
    slider: tuple[float, float, float] | None = None,
    unit: str = "",
    percent: bool = False,
    suggested: float | None = None,
    control: Literal["series", "weights", "steps", "formula"] | None = None,
    options: dict[str, str] | None = None,
    assumed: bool = False,
) -> Any:
    """A Pydantic field that carries its own label, unit, range and help."""
    hints: dict[str, Any] = {"group": group, "unit": unit, "percent": percent}
    if slider:
        hints["slider"] = dict(zip(("low", "high", "step"), slider, strict=True))
    if suggested is not None:
        hints["suggested"] = suggested
    if control:
        hints["type"] = control
    if options:
        hints["options"] = options
    if assumed:
        hints["status"] = "assumed"
    low, high = bounds or (None, None)
    return Field(
        default,
        title=label,
        description=help,
        ge=low,
        le=high,
        json_schema_extra={"x-control": hints},
    )


def describe_parameters(model: type[BaseModel]) -> list[Parameter]:
    """The fields of `model` that were declared with `parameter`, read from its JSON Schema."""
    described = []
    for name, field in model.model_json_schema()["properties"].items():
        if "x-control" not in field:
            continue
        value, *or_null = field.get("anyOf", [field])
        facts = {
            "name": name,
            "label": field["title"],
            "help": field["description"],
            "type": "choice" if "enum" in value else value["type"],
            "default": field.get("default"),
            "optional": bool(or_null),
            "minimum": value.get("minimum"),
            "maximum": value.get("maximum"),
            "choices": value.get("enum"),
        }
        # The schema sorts its keys, which would put the options in alphabetical order.
        hints: Any = model.model_fields[name].json_schema_extra
        described.append(Parameter.model_validate(facts | hints["x-control"]))
    return described
