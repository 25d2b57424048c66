"""Results in words. They must round as the pages do, which label the charts."""

import math
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from plimsoll.evaluation.measure import Measure

# A measure, as a fishery's description holds it.
Quantity = Mapping[str, Any]

_THREE_DIGITS = Context(prec=3, rounding=ROUND_HALF_UP)


def whole(value: float) -> int:
    return math.floor(value + 0.5)


def _fixed(value: float, step: str) -> Decimal:
    return Decimal(value).quantize(Decimal(step), ROUND_HALF_UP, Context(prec=400))


def count(value: float) -> str:
    return f"{value:,.6f}".rstrip("0").rstrip(".")


def percent(value: float) -> str:
    return f"{whole(value * 100)}%"


def with_unit(text: str, unit: str) -> str:
    if unit.startswith("$"):
        return f"${text}{unit[1:]}"
    return f"{text}\u00a0{unit}" if unit else text


def number(value: float, quantity: Quantity) -> str:
    if quantity["format"] == "percent":
        # Whole percentages cannot place a stock among reference points that are all under 10%.
        lines = [dict(line)["value"] for line in quantity.get("lines", ())]
        return f"{_fixed(value * 100, '0.1')}%" if lines and max(lines) < 0.1 else percent(value)
    if quantity["format"] == "ratio":
        return str(_fixed(value, "0.01"))
    return count(float(_THREE_DIGITS.plus(_fixed(value, "0.001"))))


def amount(value: float, quantity: Quantity) -> str:
    unit = quantity["unit"] if quantity["format"] == "number" else ""
    return with_unit(number(value, quantity), unit)


def is_risk(measure: Quantity) -> bool:
    return measure["unit"] in ("futures", "years")


def closely(value: float, measure: Quantity) -> str:
    """With one more digit, for telling close rules apart."""
    if not is_risk(measure) and measure["format"] != "percent":
        return amount(value, measure)
    hundredths = count(float(_fixed(value * 100, "0.1")))
    return f"{hundredths}\u00a0in\u00a0100" if is_risk(measure) else f"{hundredths}%"


def exactly(measure: Measure, value: float) -> str:
    """For a figure that somebody set, which must not be rounded into another."""
    if measure.format != "percent":
        return with_unit(count(value), measure.unit)
    return count(value * 100) + ("\u00a0in\u00a0100" if is_risk(dict(measure)) else "%")


def plain(measure: Measure, value: float) -> str:
    """A result as the pages show it: "23 in 100", "706 t"."""
    if not is_risk(quantity := dict(measure)):
        return amount(value, quantity)
    if 0 < value < 0.01 or 0.99 < value < 1 - 1e-9:
        return f"{'under 1' if value < 0.5 else 'over 99'}\u00a0in\u00a0100"
    return f"{whole(value * 100)}\u00a0in\u00a0100"


def span(measure: Measure, one: float, other: float) -> str:
    """From the lower to the higher, with the unit once: "706 to 850 t"."""
    low, high = (plain(measure, value) for value in sorted((one, other)))
    if low == high:
        return low
    (figure, _, unit), (_, _, other_unit) = low.partition("\u00a0"), high.partition("\u00a0")
    return f"{figure if unit == other_unit else low} to {high}"


def in_a_sentence(label: str) -> str:
    """Without the capital that begins a label, unless it belongs to an abbreviation or a name."""
    first, *rest = label.split()
    is_name = not first[1:].islower() or (first == "Area" and rest)
    return label if is_name and len(first) > 1 else label[0].lower() + label[1:]


def listed(items: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
