"""What a package needs to add a rule. Name its class in the entry-point group `plimsoll.rules`."""

from plimsoll.rules.base import CATCH, TAC, Advice, Input, Rule
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Monitoring

__all__ = [
    "CATCH",
    "TAC",
    "Advice",
    "Input",
    "LimitedRule",
    "Monitoring",
    "Rule",
    "Trace",
    "on_cycle",
    "parameter",
]
