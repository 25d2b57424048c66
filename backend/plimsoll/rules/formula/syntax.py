"""The grammar of a formula, and mistakes that say where they are."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from typing import TYPE_CHECKING, Any

from plimsoll.errors import InputError

if TYPE_CHECKING:
    from lark import Lark

MOST_CHARACTERS, MOST_LINES = 4000, 60

# Sums and products are flat, so that a long one is not deep. -2^2 is -4, as in mathematics.
_GRAMMAR = r"""
start: _NEWLINE* (line _NEWLINE+)* line?
line: NAME "=" comparison
?comparison: sum (COMPARE sum)?
?sum: product (ADD product)*
?product: signed (MULTIPLY signed)*
?signed: ADD signed -> sign | power
?power: atom ("^" signed)?
?atom: NUMBER -> number
    | NAME -> name
    | NAME "(" [comparison ("," comparison)*] ")" -> call
    | "(" comparison ")"
COMPARE: "<=" | ">=" | "<>" | "<" | ">" | "="
ADD: "+" | "-" | "−"
MULTIPLY: "*" | "/" | "×"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?%?/
NAME: /[A-Za-z_][A-Za-z0-9_]*/
_NEWLINE: /\n/
%ignore /[ \t\r\xa0]+/
%ignore /#[^\n]*/
"""


class Mistake(InputError):
    def __init__(self, line: int, column: int, problem: str) -> None:
        super().__init__(f"Line {line}, column {column}: {problem}", ("formula",))

    def __reduce__(self) -> Any:
        return InputError, (str(self), self.location)


def suggestion(name: str, known: Iterable[str]) -> str:
    by_lower = {each.lower(): each for each in known}
    close = get_close_matches(name.lower(), by_lower, n=1)
    return f" Did you mean {by_lower[close[0]]}?" if close else ""


@cache
def _parser() -> "Lark":
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True, maybe_placeholders=False)


def parse(text: str) -> list[Any]:
    """A tree for each line."""
    from lark import UnexpectedCharacters, UnexpectedToken

    try:
        lines: list[Any] = _parser().parse(text + "\n").children
    except UnexpectedCharacters as error:
        raise Mistake(error.line, error.column, f"{error.char!r} cannot be used here.") from None
    except UnexpectedToken as error:
        raise Mistake(error.line, error.column, _unexpected(error.token, error.expected)) from None
    if len(lines) > MOST_LINES:
        raise Mistake(lines[MOST_LINES].meta.line, 1, f"a formula has at most {MOST_LINES} lines.")
    return lines


def _unexpected(token: Any, expected: set[str]) -> str:
    if token.type == "COMMA":
        return "a comma only divides a function's values. Write 1500, and 1.5 with a point."
    if expected == {"EQUAL"} or "$END" in expected:
        return "a line is a name, then =, then what it stands for."
    if token.type == "_NEWLINE":
        return "a value is missing." if "NUMBER" in expected else "a closing bracket is missing."
    if token.type in ("NAME", "NUMBER", "LPAR"):
        return f"something such as * or a comma is missing before {token[:40]}."
    return f"{token} was not expected here."
