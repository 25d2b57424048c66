"""Settings that are typed into a form, and that describe their own fields."""

from typing import Any, Literal

from pydantic import BaseModel, Field

FieldType = Literal[
    "choice", "flag", "text", "number", "numbers", "months", "names", "years", "groups", "sizes",
    "yearly",
]  # fmt: skip


class FormField(BaseModel):
    name: str
    label: str
    help: str
    type: FieldType
    group: str
    default: Any
    blank: str = Field(description="What leaving it empty means.")
    options: list[list[str]] = Field(description="Values with their labels, in order.")
    when: dict[str, str] = Field(description="It applies only if these fields have these values.")


def form_field(
    default: Any,
    label: str,
    help: str = "",
    *,
    type: FieldType = "number",
    group: str = "",
    blank: str = "",
    options: dict[str, str] | None = None,
    when: dict[str, str] | None = None,
    **limits: Any,
) -> Any:
    """A Pydantic field with all that a page needs to draw it."""
    hints: dict[str, Any] = {"type": type, "group": group, "blank": blank, "when": when or {}}
    hints["options"] = [list(pair) for pair in (options or {}).items()]
    return Field(
        default, title=label, description=help, json_schema_extra={"x-form": hints}, **limits
    )


def describe_form(model: type[BaseModel]) -> list[FormField]:
    """The fields of `model` that were declared with `form_field`."""
    return [
        FormField(
            name=name,
            label=field.title or name,
            help=field.description or "",
            default=None if field.is_required() else field.default,
            **hints,
        )
        for name, field in model.model_fields.items()
        if (hints := _hints(field.json_schema_extra))
    ]


def _hints(extra: Any) -> Any:
    return (extra or {}).get("x-form")
