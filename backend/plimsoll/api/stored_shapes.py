"""The shapes that today's engine stores, for the OpenAPI document and the pages' types.

What is stored is served as it was written, so an answer is never checked against these.
"""

from pydantic import Field, create_model

from plimsoll.evaluation.frontier_spec import FrontierResult
from plimsoll.evaluation.trials import TrialsResult
from plimsoll.evaluation.tuning import TuningResult
from plimsoll.fitting.results import FitResult
from plimsoll.indices.results import PreparedIndex
from plimsoll.services.jobs.assessments import ImportedAssessment
from plimsoll.services.jobs.fits import BuiltFishery
from plimsoll.services.jobs.queue import Job

_STUDIES = TuningResult | FrontierResult | TrialsResult
_RESULTS = _STUDIES | FitResult | BuiltFishery | PreparedIndex | ImportedAssessment

CurrentJob = create_model(
    "CurrentJob",
    __base__=Job,
    __doc__="A job of an older release may lack fields.",
    result=(_RESULTS | None, Field(description="Its shape depends on the kind.")),
)
