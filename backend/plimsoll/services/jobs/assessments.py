"""Reading an accepted assessment, and making a fishery of it."""

import base64
from collections.abc import Sequence
from functools import partial
from typing import ClassVar

import numpy as np
from pydantic import BaseModel, Field, ValidationError

from plimsoll.errors import InputError, first_problem
from plimsoll.fitting.imported.reproduction import reproduce
from plimsoll.fitting.imported.spec import ImportOptions, Reproduction
from plimsoll.formats.assessment.reading import MOST_FILES, read_assessments
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.assessment.template import SAMPLE_NAME, template_workbook
from plimsoll.forms import FormField, describe_form
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import FisheryFile, checked_fishery, complete_file_of
from plimsoll.services.tables import UploadedFile


class ImportRequest(ImportOptions):
    """An assessment's files, each plain or gzipped. They are kept only until the job ends."""

    transient: ClassVar[set[str]] = {"files"}

    files: list[UploadedFile] = Field(min_length=1, max_length=MOST_FILES)


class ImportedAssessment(Reproduction):
    file: FisheryFile = Field(description="Post this to /api/fisheries to save it.")


class ImportInputs(BaseModel):
    options: list[FormField]
    sample: UploadedFile = Field(description="A made-up assessment, in the template's form.")


def import_inputs() -> ImportInputs:
    sample = UploadedFile(name=SAMPLE_NAME, content=base64.b64encode(template_workbook()).decode())
    return ImportInputs(options=describe_form(ImportOptions), sample=sample)


def import_sources(sources: Sequence[Source], options: ImportOptions) -> ImportedAssessment:
    try:
        # What is not finite is refused by name further on.
        with np.errstate(all="ignore"):
            reproduction, definition = reproduce(read_assessments(sources, options), options)
    except ValidationError as error:
        raise InputError(f"These results make no usable stock: {first_problem(error)[1]}") from None
    file = complete_file_of(checked_fishery(definition))
    return ImportedAssessment(**dict(reproduction), file=file)


def run_import(request: ImportRequest, work: Work) -> ImportedAssessment:
    # One task, so that the files are never unpacked in the server's own memory.
    return work.run([partial(_import_uploads, request)], 1)[0]


def _import_uploads(request: ImportRequest) -> ImportedAssessment:
    sources = [Source.of_bytes(file.name, file.to_bytes()) for file in request.files]
    return import_sources(sources, request)
