"""The kinds of job. A new one is a request model, two functions and a line here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import BaseModel

from plimsoll.evaluation.frontier_spec import FrontierResult, FrontierSpec
from plimsoll.evaluation.trials import TrialsResult, TrialsSpec
from plimsoll.evaluation.tuning import TuningResult, TuningSpec
from plimsoll.services.jobs import studies
from plimsoll.services.jobs.work import Work

Request = TypeVar("Request", bound=BaseModel)
Answer = TypeVar("Answer", bound=BaseModel)


@dataclass(frozen=True)
class JobKind(Generic[Request, Answer]):
    """`check` is quick, and gives the request with its defaults resolved or raises InputError."""

    name: str
    request: type[Request]
    result: type[Answer]
    check: Callable[[Request], Request]
    run: Callable[[Request, Work], Answer]

    def perform(self, request: object, work: Work) -> Answer:
        return self.run(self.check(self.request.model_validate(request)), work)


TUNING = JobKind("tuning", TuningSpec, TuningResult, studies.check_tuning, studies.run_tuning)
FRONTIER = JobKind(
    "frontier", FrontierSpec, FrontierResult, studies.check_frontier, studies.run_frontier
)
TRIALS = JobKind("trials", TrialsSpec, TrialsResult, studies.check_trials, studies.run_trials)

KINDS: dict[str, JobKind[Any, Any]] = {kind.name: kind for kind in (TUNING, FRONTIER, TRIALS)}
