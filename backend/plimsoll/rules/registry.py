"""The rules on offer. A new rule is one file and one line here."""

import logging
from importlib.metadata import entry_points
from inspect import isabstract
from typing import TYPE_CHECKING, Annotated, Any, Union, get_args

from pydantic import Field

from plimsoll.rules.base import Rule
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.curves.hockey_stick import HockeyStick
from plimsoll.rules.curves.index_steps import IndexSteps
from plimsoll.rules.curves.index_target import IndexTarget
from plimsoll.rules.curves.plateau import Plateau
from plimsoll.rules.formula.rule import Formula
from plimsoll.rules.hake_omp_2010 import HakeOmp2010
from plimsoll.rules.ices.chr import IcesChr
from plimsoll.rules.ices.ratio_rules import IcesRb, IcesRfb
from plimsoll.rules.ices.two_over_three import TwoOverThree
from plimsoll.rules.index_ratio import IndexRatio
from plimsoll.rules.index_trend import IndexTrend
from plimsoll.rules.lobster.empirical import LobsterIndexLevel, LobsterIndexSlope
from plimsoll.rules.lobster.omp_2003 import LobsterOmp2003
from plimsoll.rules.lobster.omp_2007 import LobsterOmp2007
from plimsoll.rules.lobster.omp_2011 import LobsterOmp2011
from plimsoll.rules.split_trend import SplitTrend

BUILT_IN: tuple[type[Rule], ...] = (
    IndexTrend,
    SplitTrend,
    IndexRatio,
    ConstantCatch,
    HakeOmp2010,
    LobsterOmp2003,
    LobsterOmp2007,
    LobsterOmp2011,
    LobsterIndexLevel,
    LobsterIndexSlope,
    IndexTarget,
    Plateau,
    IndexSteps,
    TwoOverThree,
    IcesRb,
    IcesChr,
    IcesRfb,
    HockeyStick,
    Formula,
)


def _kind(rule: type[Rule]) -> str:
    kind: str = rule.model_fields["kind"].default
    return kind


def _with_plug_ins(rules: dict[str, type[Rule]]) -> dict[str, type[Rule]]:
    """Installed packages' rules. A broken one is reported and left out."""
    for entry in entry_points(group="plimsoll.rules"):
        try:
            rule = entry.load()
            if not issubclass(rule, Rule) or isabstract(rule):
                raise TypeError("it is not a complete Rule")
            if (
                get_args(rule.model_fields["kind"].annotation) != (_kind(rule),)
                or _kind(rule) in rules
            ):
                raise TypeError("its kind must be a new Literal, with that as its default")
            if rule.tuning_parameter not in rule.model_fields or not (
                rule.title and rule.summary and rule.citation
            ):
                raise TypeError("it needs a title, summary, citation and tuning_parameter")
        except Exception as error:
            logging.getLogger("plimsoll").warning("The rule %s is left out: %s", entry.value, error)
        else:
            rules[_kind(rule)] = rule
    return rules


RULES = _with_plug_ins({_kind(rule): rule for rule in BUILT_IN})

if TYPE_CHECKING:
    AnyRule = Rule
else:
    AnyRule: Any = Annotated[Union[tuple(RULES.values())], Field(discriminator="kind")]  # noqa: UP007
