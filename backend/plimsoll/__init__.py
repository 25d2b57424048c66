"""Plimsoll: test harvest control rules together. These names are the Python API."""

from plimsoll.errors import InputError
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.index_ratio import IndexRatio
from plimsoll.rules.index_trend import IndexTrend
from plimsoll.rules.split_trend import SplitTrend
from plimsoll.services.descriptions import describe_fishery, list_fisheries, list_rules
from plimsoll.services.notebook import (
    explain,
    run_trials,
    search_frontier,
    simulate,
    simulate_futures,
    tune,
)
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
    "explain",
    "list_fisheries",
    "list_rules",
    "run_trials",
    "search_frontier",
    "simulate",
    "simulate_futures",
    "tune",
]
