"""The Python API. The package hands out these names when they are first asked for."""

from plimsoll.errors import InputError
from plimsoll.evaluation.results import (
    Alert,
    Result,
    StandardCheck,
    Standing,
    Swing,
    Verdict,
    Yardstick,
)
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.fisheries.own_measures import OwnMeasure
from plimsoll.fisheries.standards import Standard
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
from plimsoll.services.descriptions import list_fisheries, list_rules
from plimsoll.services.notebook import (
    add_fishery,
    advise,
    build_fishery,
    describe_fishery,
    explain,
    fit,
    import_assessment,
    prepare_index,
    run_trials,
    search_frontier,
    simulate,
    simulate_futures,
    tune,
)
from plimsoll.services.procedures import list_procedures
from plimsoll.version import __version__

__all__ = [
    "Alert",
    "Candidate",
    "ConstantCatch",
    "Formula",
    "HakeOmp2010",
    "HockeyStick",
    "IcesChr",
    "IcesRb",
    "IcesRfb",
    "IndexRatio",
    "IndexSteps",
    "IndexTarget",
    "IndexTrend",
    "InputError",
    "LobsterIndexLevel",
    "LobsterIndexSlope",
    "LobsterOmp2003",
    "LobsterOmp2007",
    "LobsterOmp2011",
    "OwnMeasure",
    "Plateau",
    "Result",
    "Spec",
    "SplitTrend",
    "Standard",
    "StandardCheck",
    "Standing",
    "Swing",
    "TwoOverThree",
    "Verdict",
    "Yardstick",
    "__version__",
    "add_fishery",
    "advise",
    "build_fishery",
    "describe_fishery",
    "explain",
    "fit",
    "import_assessment",
    "list_fisheries",
    "list_procedures",
    "list_rules",
    "prepare_index",
    "run_trials",
    "search_frontier",
    "simulate",
    "simulate_futures",
    "tune",
]
