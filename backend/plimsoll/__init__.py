"""Plimsoll: test harvest control rules together. These names are the Python API."""

from plimsoll.errors import InputError
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.index_ratio import IndexRatio
from plimsoll.rules.index_trend import IndexTrend
from plimsoll.rules.split_trend import SplitTrend
from plimsoll.services.descriptions import describe_fishery, list_fisheries, list_rules
from plimsoll.services.notebook import simulate, simulate_futures
from plimsoll.version import __version__

__all__ = [
    "Candidate",
    "ConstantCatch",
    "IndexRatio",
    "IndexTrend",
    "InputError",
    "Result",
    "Spec",
    "SplitTrend",
    "__version__",
    "describe_fishery",
    "list_fisheries",
    "list_rules",
    "simulate",
    "simulate_futures",
]
