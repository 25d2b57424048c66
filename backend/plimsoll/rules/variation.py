"""Rules with changed parameters, and many similar rules as one that runs them all at once."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.rules.base import Rule
from plimsoll.schema import Parameter, describe_parameters


@cache
def parameters_of(rule: type[Rule]) -> dict[str, Parameter]:
    return {parameter.name: parameter for parameter in describe_parameters(rule)}


def all_parameters(rule: Rule) -> dict[str, Parameter]:
    return {each.name: each for each in rule.declared()} | parameters_of(type(rule))


def find_parameter(rule: Rule, name: str) -> Parameter:
    parameters = all_parameters(rule)
    if name not in parameters:
        raise InputError(unknown_name(f"{rule.kind} parameter", name, parameters))
    return parameters[name]


def tuning_parameter_of(rule: Rule, steady: bool) -> str:
    return (steady and rule.steady_parameter) or rule.tuned_by()


def changed(rule: Rule, changes: Mapping[str, Any]) -> Rule:
    """The rule with new values, checked as any other. Raises ValueError if they do not fit."""
    return type(rule).model_validate(rule.fields_with(changes))


def shape_of(rule: Rule) -> Hashable:
    """Equal for rules that differ only in real numbers, and so can run side by side."""
    return tuple(_shape(value) for _, value in rule)


def _shape(value: object) -> Hashable:
    if isinstance(value, dict):
        return tuple((name, _shape(item)) for name, item in value.items())
    return float if isinstance(value, float) else repr(value)


def side_by_side(rules: Sequence[Rule]) -> Rule:
    """Rules of one shape as one rule whose differing numbers are [candidate, 1] arrays."""
    columns = {name: _column([getattr(rule, name) for rule in rules]) for name, _ in rules[0]}
    return rules[0].model_copy(update=columns)


def _column(values: list[Any]) -> Any:
    first = values[0]
    if all(value == first for value in values):
        return first
    if isinstance(first, dict):
        return {name: _column([value[name] for value in values]) for name in first}
    return np.array(values, dtype=float)[:, None]
