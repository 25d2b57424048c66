"""Preparing an index from a file of raw records."""

from functools import cache, partial
from importlib.resources import files
from typing import ClassVar, Literal

from pydantic import BaseModel, Field
from threadpoolctl import threadpool_limits

from plimsoll.formats.record_files import (
    RecordOptions,
    RecordPreview,
    preview_records,
    read_records,
)
from plimsoll.forms import FormField, describe_form
from plimsoll.indices import cpue_options, growth_options, survey
from plimsoll.indices.cpue_options import CpueOptions
from plimsoll.indices.growth_options import GrowthOptions
from plimsoll.indices.results import PreparedIndex
from plimsoll.indices.survey import SurveyOptions
from plimsoll.pacing import stage
from plimsoll.records import Column, Records
from plimsoll.services.jobs.work import Work
from plimsoll.services.tables import UploadedFile

Kind = Literal["survey", "cpue", "growth"]

COLUMNS = {"survey": survey.COLUMNS, "cpue": cpue_options.COLUMNS, "growth": growth_options.COLUMNS}

_OPTIONS: dict[str, type[BaseModel]] = {
    "survey": SurveyOptions,
    "cpue": CpueOptions,
    "growth": GrowthOptions,
}
_WORDS = {
    "survey": ("Survey", "A stratified mean catch a trap, by zone, from a survey's stations."),
    "cpue": (
        "Catch rate",
        "A catch rate from logbooks, with the effects of month, area and gear taken out.",
    ),
    "growth": ("Growth", "A 70 mm male's yearly growth, from tagged and recaptured lobsters."),
}


class RecordUpload(RecordOptions):
    """A file of records and how to read it. The file is kept only until its job ends."""

    transient: ClassVar[set[str]] = {"file"}

    file: UploadedFile


class PreviewRequest(RecordUpload):
    kind: Kind


class SurveyRequest(RecordUpload):
    options: SurveyOptions = SurveyOptions()


class CpueRequest(RecordUpload):
    options: CpueOptions = CpueOptions()


class GrowthRequest(RecordUpload):
    options: GrowthOptions = GrowthOptions()


class Method(BaseModel):
    kind: str
    title: str
    summary: str
    columns: list[Column]
    options: list[FormField]
    sample: str = Field(description="A small simulated file, as CSV.")


@cache
def list_methods() -> list[Method]:
    samples = files("plimsoll.indices") / "samples"
    return [
        Method(
            kind=kind,
            title=title,
            summary=summary,
            columns=list(COLUMNS[kind]),
            options=describe_form(_OPTIONS[kind]),
            sample=(samples / f"simulated-{kind}.csv").read_text(encoding="utf-8"),
        )
        for kind, (title, summary) in _WORDS.items()
    ]


def preview(request: PreviewRequest) -> RecordPreview:
    return preview_records(
        request.file.name, request.file.to_bytes(), COLUMNS[request.kind], request
    )


def run_index(
    kind: Kind, request: SurveyRequest | CpueRequest | GrowthRequest, work: Work
) -> PreparedIndex:
    # One task, so that the records never come back to the server's own memory.
    return work.run([partial(_read_and_prepare, kind, request)], 1)[0]


def _read_and_prepare(
    kind: Kind, request: SurveyRequest | CpueRequest | GrowthRequest
) -> PreparedIndex:
    reading = 0.1 if kind == "growth" else 0.6
    with stage(0, reading):
        records = _read(kind, request)
    with stage(reading, 1):
        return _prepare(records, request.options)


def _read(kind: Kind, request: RecordUpload) -> Records:
    return read_records(request.file.name, request.file.to_bytes(), COLUMNS[kind], request)


def _prepare(
    records: Records, options: SurveyOptions | CpueOptions | GrowthOptions
) -> PreparedIndex:
    # Imported here, so that only workers carry SciPy's sparse matrices.
    from plimsoll.indices.cpue import cpue_index
    from plimsoll.indices.growth import growth_index

    # SciPy has a BLAS of its own, which may have been loaded only just now.
    with threadpool_limits(1):
        if isinstance(options, CpueOptions):
            return cpue_index(records, options)
        if isinstance(options, GrowthOptions):
            return growth_index(records, options)
    return survey.survey_index(records, options)
