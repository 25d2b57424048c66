"""The rules on offer. A new rule is one file and one line here."""

from typing import TYPE_CHECKING, Annotated, Any, Union

from pydantic import Field

from plimsoll.rules.base import Rule
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.hake_omp_2010 import HakeOmp2010
from plimsoll.rules.index_ratio import IndexRatio
from plimsoll.rules.index_trend import IndexTrend
from plimsoll.rules.lobster.empirical import LobsterIndexLevel, LobsterIndexSlope
from plimsoll.rules.lobster.omp_2003 import LobsterOmp2003
from plimsoll.rules.lobster.omp_2007 import LobsterOmp2007
from plimsoll.rules.lobster.omp_2011 import LobsterOmp2011
from plimsoll.rules.split_trend import SplitTrend

_CLASSES: tuple[type[Rule], ...] = (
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
)

RULES: dict[str, type[Rule]] = {rule.model_fields["kind"].default: rule for rule in _CLASSES}

if TYPE_CHECKING:
    AnyRule = Rule
else:
    AnyRule: Any = Annotated[Union[_CLASSES], Field(discriminator="kind")]  # noqa: UP007
