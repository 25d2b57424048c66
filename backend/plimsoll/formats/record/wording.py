"""Numbers in words. They must round as frontend/js/format.js does, which labels the charts."""

import math
from collections.abc import Mapping
from datetime import UTC, datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

Json = Mapping[str, Any]

_THREE_DIGITS = Context(prec=3, rounding=ROUND_HALF_UP)


def _whole(value: float) -> int:
    return math.floor(value + 0.5)


def _fixed(value: float, step: str) -> Decimal:
    return Decimal(value).quantize(Decimal(step), ROUND_HALF_UP)


def count(value: float) -> str:
    return f"{value:,.6f}".rstrip("0").rstrip(".")


def percent(value: float) -> str:
    return f"{_whole(value * 100)}%"


def with_unit(text: str, unit: str) -> str:
    if unit.startswith("$"):
        return f"${text}{unit[1:]}"
    return f"{text}\u00a0{unit}" if unit else text


def number(value: float, quantity: Json) -> str:
    if quantity["format"] == "percent":
        return percent(value)
    if quantity["format"] == "ratio":
        return str(_fixed(value, "0.01"))
    return count(float(_THREE_DIGITS.plus(_fixed(value, "0.001"))))


def amount(value: float, quantity: Json) -> str:
    unit = quantity["unit"] if quantity["format"] == "number" else ""
    return with_unit(number(value, quantity), unit)


def is_risk(measure: Json) -> bool:
    return measure["unit"] in ("futures", "years")


def closely(value: float, measure: Json) -> str:
    """With one more digit, for telling close rules apart."""
    if not is_risk(measure) and measure["format"] != "percent":
        return amount(value, measure)
    hundredths = count(float(_fixed(value * 100, "0.1")))
    return f"{hundredths}\u00a0in\u00a0100" if is_risk(measure) else f"{hundredths}%"


def found(value: float, measure: Json) -> str:
    """The same for a simulated result, where the tenths of a large risk would be noise."""
    is_large_risk = is_risk(measure) and value >= 0.1
    return closely(_whole(value * 100) / 100 if is_large_risk else value, measure)


def risk(p: float, futures: int, unit: str = "futures") -> str:
    if p == 0:
        return "no years" if unit == "years" else f"none of {futures:,}"
    if unit == "futures" and p >= 1 - 1e-9:
        return f"all {futures:,}"
    if unit == "futures" and futures < 100:
        return f"{max(1, _whole(p * futures))} of {futures}"
    if p < 0.01:
        return "under 1 in 100"
    return "over 99 in 100" if 0.99 < p < 1 else f"{_whole(p * 100)} in 100"


def risk_interval(low: float, high: float) -> str:
    """Rounded outwards, so that it never looks surer than it is."""
    return f"{math.floor(low * 100 + 1e-9)} to {math.ceil(high * 100 - 1e-9)}"


def setting(value: object, parameter: Json, series: Mapping[str, str]) -> str:
    """A parameter's value as its control shows it."""
    labels: dict[str, str] = {**series, **(parameter.get("options") or {})}
    if value is None or isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, dict):
        whole = sum(value.values()) or 1
        shares = {name: round(100 * weight / whole, 1) for name, weight in value.items() if weight}
        return "; ".join(f"{labels.get(n, n)} ({count(share)}%)" for n, share in shares.items())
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
