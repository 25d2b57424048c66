"""From a formula's text to steps that work on arrays."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from plimsoll.rules.cycle import carried
from plimsoll.rules.formula.functions import (
    FUNCTIONS,
    LONGEST_WINDOW,
    ON_SERIES,
    Function,
    truth,
)
from plimsoll.rules.formula.syntax import Mistake, parse, suggestion
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import recent_slopes
from plimsoll.series import Array, Monitoring

MOST_DEPTH, MOST_PARTS, MOST_PARAMETERS, LONGEST_NAME = 30, 500, 12, 40
_OPERATORS: dict[str, Callable[..., Any]] = {
    **dict.fromkeys("-−", np.subtract),
    **dict.fromkeys("*×", np.multiply),
    "+": np.add,
    "/": np.divide,
    "<": truth(np.less),
    ">": truth(np.greater),
    "<=": truth(np.less_equal),
    ">=": truth(np.greater_equal),
    "=": truth(np.equal),
    "<>": truth(np.not_equal),
}


@dataclass
class Scope:
    """One season. Data are read from before `year`, and TACs from before `season`."""

    data: Monitoring
    year: int
    season: int
    trace: Trace
    values: dict[str, Array] = field(default_factory=dict)
    carry: dict[str, Array] = field(default_factory=dict)
    slopes: dict[int, Mapping[str, Array]] = field(default_factory=dict)


Work = Callable[[Scope], Array]


@dataclass(frozen=True)
class Declared:
    value: float
    low: float
    high: float
    line: int


@dataclass
class Program:
    """A line without work is a parameter. `series` holds each one's first line and column."""

    lines: dict[str, Work | None] = field(default_factory=dict)
    parameters: dict[str, Declared] = field(default_factory=dict)
    series: dict[str, tuple[int, int]] = field(default_factory=dict)
    # The series that carry each FIRST, with the name of its line.
    firsts: dict[str, str] = field(default_factory=dict)


@lru_cache(maxsize=256)
def compiled(text: str) -> Program:
    return _Compiler(parse(text)).program


def _mistake(node: Any, problem: str) -> Mistake:
    place = getattr(node, "meta", node)
    return Mistake(place.line, place.column, problem)


class _Compiler:
    def __init__(self, lines: list[Any]) -> None:
        self.program, self._parts = Program(), 0
        self._names = [str(line.children[0]) for line in lines]
        # Trends of one length are fitted together.
        self._trends: dict[int, dict[str, None]] = {}
        for name, body in (line.children for line in lines):
            self._line = str(name)
            if self._line in self.program.lines or len(name) > LONGEST_NAME:
                raise _mistake(
                    name, f"each line needs its own name, of up to {LONGEST_NAME} letters."
                )
            is_parameter = body.data == "call" and body.children[0].upper() == "PARAMETER"
            self.program.lines[self._line] = (
                self._declare(body) if is_parameter else self._work(body, 0)
            )
        if self._names[-1:] != ["tac"]:
            where = lines[-1].meta.line if lines else 1
            raise Mistake(where, 1, "the last line must give the TAC, as in: tac = MEAN(catch, 5)")

    def _declare(self, call: Any) -> Work | None:
        value, low, high = map(self._constant, self._arguments(call)[1])
        if not (low <= value <= high and high - low > 1e-9):
            raise _mistake(call, "a parameter's value must lie between its low and its high.")
        if len(self.program.parameters) == MOST_PARAMETERS:
            raise _mistake(call, f"a formula has at most {MOST_PARAMETERS} parameters.")
        self.program.parameters[self._line] = Declared(value, low, high, call.meta.line)
        return None

    def _constant(self, node: Any) -> float:
        sign = 1
        if node.data == "sign":
            sign, node = 1 if node.children[0] == "+" else -1, node.children[1]
        if node.data != "number":
            raise _mistake(node, "this must be a plain number.")
        text = node.children[0]
        value = float(text.rstrip("%")) / (100 if text.endswith("%") else 1)
        if not math.isfinite(value) or value > 1e15:
            raise _mistake(node, "this number is too large.")
        return sign * value

    def _count(self, node: Any, least: int) -> int:
        value = self._constant(node)
        if value % 1 or not least <= value <= LONGEST_WINDOW:
            raise _mistake(node, f"this must be a whole number from {least} to {LONGEST_WINDOW}.")
        return int(value)

    def _work(self, node: Any, depth: int) -> Work:
        self._parts += 1
        if depth > MOST_DEPTH or self._parts > MOST_PARTS:
            limits = f"{MOST_DEPTH} levels deep, with {MOST_PARTS} parts in all"
            raise _mistake(node, f"a formula may be at most {limits}.")
        if node.data == "number":
            number = np.array([self._constant(node)])
            return lambda _: number
        if node.data == "name":
            name = str(node.children[0])
            if name in self.program.lines:
                return lambda scope: scope.values[name]
            return self._on_series("LATEST", node, [])
        if node.data == "call":
            return self._call(node, depth)
        if node.data == "sign":
            inner = self._work(node.children[1], depth + 1)
            return inner if node.children[0] == "+" else lambda scope: -inner(scope)
        if node.data == "power":
            base, power = (self._work(child, depth + 1) for child in node.children)
            return lambda scope: base(scope) ** power(scope)
        first, *others = (self._work(child, depth + 1) for child in node.children[::2])
        rest = list(zip((_OPERATORS[sign] for sign in node.children[1::2]), others, strict=True))

        def chain(scope: Scope) -> Array:
            value = first(scope)
            for operator, work in rest:
                value = operator(value, work(scope))
            return value

        return chain

    def _arguments(self, call: Any) -> tuple[Function, list[Any]]:
        name, *arguments = call.children
        if (function := FUNCTIONS.get(name.upper())) is None:
            raise _mistake(name, f"there is no function {name[:60]}.{suggestion(name, FUNCTIONS)}")
        if len(arguments) not in function.counts:
            raise _mistake(name, f"write it as {function.usage}.")
        return function, arguments

    def _call(self, call: Any, depth: int) -> Work:
        (function, arguments), name = self._arguments(call), call.children[0].upper()
        if name in ON_SERIES:
            return self._on_series(name, arguments[0], arguments[1:])
        if name == "PARAMETER":
            raise _mistake(call, "a parameter needs a line of its own: gain = PARAMETER(1, 0, 2)")
        if name == "YEAR":
            return lambda scope: np.array([float(scope.season)])
        works, work = [self._work(argument, depth + 1) for argument in arguments], function.work
        if work is None:
            return self._first(works[0])
        return lambda scope: work(*[each(scope) for each in works])

    def _first(self, work: Work) -> Work:
        count = list(self.program.firsts.values()).count(self._line)
        series = f"fixed_{self._line}_{count + 1}"
        self.program.firsts[series] = self._line

        def fixed(scope: Scope) -> Array:
            value = carried(scope.data, series, scope.season, lambda: work(scope))
            scope.carry[series] = np.where(np.isinf(value), np.nan, value)
            return scope.carry[series]

        return fixed

    def _on_series(self, function: str, node: Any, counts: list[Any]) -> Work:
        name = str(node.children[0]) if node.data == "name" else ""
        if not name or name in self.program.lines or len(name) > 60:
            raise _mistake(node, f"{function} needs the name of a series here.")
        if name in self._names and name != "tac" and name != self._line:
            raise _mistake(node, f"{name} is used before its own line.")
        self.program.series.setdefault(name, (node.meta.line, node.meta.column))
        if (work := ON_SERIES[function].work) is None:
            return self._trend(name, self._count(counts[0], 2))
        window = [self._count(each, 1) for each in counts[:1]]
        skip = self._count(counts[1], 0) if counts[1:] else 0
        # A TAC is known at once, however late the data are.
        return lambda scope: work(
            scope.data, name, (scope.season if name == "tac" else scope.year) - skip, *window
        )

    def _trend(self, name: str, window: int) -> Work:
        together = self._trends.setdefault(window, {})
        together[name] = None

        def slope(scope: Scope) -> Array:
            data, year = scope.data, scope.year
            if window not in scope.slopes:
                scope.slopes[window] = recent_slopes(data, together, year, window, True)
            found = scope.slopes[window][name]
            if scope.trace.recording and all(t.series != name for t in scope.trace.trends):
                years = data.years(name, before=year)[-window:]
                scope.trace.fit(name, years, data.table(name, years, True), found)
            return found

        return slope
