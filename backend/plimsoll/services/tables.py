"""Reads uploaded and pasted tables, off the event loop and within limits. Nothing is stored."""

import base64
from typing import Self

from pydantic import BaseModel, Field, field_validator, model_validator

from plimsoll.errors import InputError
from plimsoll.formats.tables import MOST_FILES, ReadOptions, read_tables
from plimsoll.schema import Frozen, Title

READS_PER_MINUTE = 240


class UploadedFile(Frozen):
    name: Title = Field(default="Pasted cells", description="What messages call this file.")
    content: str | None = Field(default=None, description="The file's bytes, in base64.")
    text: str | None = Field(default=None, description="Pasted cells, in place of `content`.")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.content is None) == (self.text is None):
            raise ValueError("A file needs either content (base64) or text, and not both.")
        return self

    @field_validator("text")
    @classmethod
    def _can_be_stored(cls, text: str | None) -> str | None:
        return text if text is None or text.isascii() else text.encode(errors="replace").decode()

    def to_bytes(self) -> bytes:
        if self.content is None:
            # The byte-order mark keeps an encoding meant for the other files off this text.
            return (self.text or "").encode("utf-8-sig", "replace")
        try:
            return base64.b64decode("".join(self.content.split()), validate=True)
        except ValueError:
            raise InputError(f"The content of {self.name} is not base64.", ("files",)) from None


class Upload(ReadOptions):
    files: list[UploadedFile] = Field(
        min_length=1,
        max_length=MOST_FILES,
        examples=[[{"name": "catch.csv", "text": "year,catch\n2020,510\n2021,480"}]],
    )


class TablePreview(BaseModel):
    series: dict[str, dict[int, float]]
    notes: list[str] = Field(description="What was skipped or decided.")
    sheets: dict[str, list[str]] = Field(description="Each workbook's sheets, by file name.")
    places: dict[str, dict[int, str]] = Field(description="Each value's file, row and column.")
    stocks: list[str] = Field(description="To choose from, if a file holds several.")


def preview(upload: Upload) -> TablePreview:
    table = read_tables([(file.name, file.to_bytes()) for file in upload.files], upload)
    return TablePreview.model_validate(table, from_attributes=True)
