"""Numbers in words. They must round as frontend/js/format.js does, which labels the charts."""

import math
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from plimsoll.evaluation.judgement.wording import (
    amount,
    closely,
    count,
    is_risk,
    number,
    percent,
    whole,
    with_unit,
)

__all__ = [
    "Json",
    "amount",
    "closely",
    "count",
    "found",
    "is_risk",
    "moment",
    "number",
    "percent",
    "risk",
    "risk_interval",
    "setting",
    "with_unit",
]

Json = Mapping[str, Any]


def found(value: float, measure: Json) -> str:
    """The same for a simulated result, where the tenths of a large risk would be noise."""
    is_large_risk = is_risk(measure) and value >= 0.1
    return closely(whole(value * 100) / 100 if is_large_risk else value, measure)


def risk(p: float, futures: int, unit: str = "futures") -> str:
    if p == 0:
        return "no years" if unit == "years" else f"none of {futures:,}"
    if unit == "futures" and p >= 1 - 1e-9:
        return f"all {futures:,}"
    if unit == "futures" and futures < 100:
        return f"{max(1, whole(p * futures))} of {futures}"
    if p < 0.01:
        return "under 1 in 100"
    return "over 99 in 100" if 0.99 < p < 1 else f"{whole(p * 100)} in 100"


def risk_interval(low: float, high: float) -> str:
    """Rounded outwards, so that it never looks surer than it is."""
    return f"{math.floor(low * 100 + 1e-9)} to {math.ceil(high * 100 - 1e-9)}"


def setting(value: object, parameter: Json, series: Mapping[str, str]) -> str:
    """A parameter's value as its control shows it."""
    labels: dict[str, str] = {**series, **(parameter.get("options") or {})}
    if value is None or isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, dict):
        total = sum(value.values()) or 1
        shares = {name: round(100 * weight / total, 1) for name, weight in value.items() if weight}
        return "; ".join(f"{labels.get(n, n)} ({count(share)}%)" for n, share in shares.items())
    if isinstance(value, list):
        return "; ".join(f"from {count(start)}: × {count(times)}" for start, times in value)
    if not isinstance(value, int | float):
        return labels.get(str(value), str(value))
    if parameter["percent"]:
        return f"{count(value * 100)}%"
    if parameter.get("type") == "integer" and not parameter["unit"]:
        return str(value)  # It may be a year, which takes no comma.
    return with_unit(count(value), parameter["unit"])


def moment(timestamp: str) -> str:
    when = datetime.fromisoformat(timestamp).astimezone(UTC)
    return f"{when.day} {when:%B %Y, %H:%M} UTC"
