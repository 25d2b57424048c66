"""Read a user's files into yearly series."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import APIRouter, FastAPI, Request

from plimsoll.api.problems import refusals
from plimsoll.services.tables import TablePreview, TableReader, Upload


@asynccontextmanager
async def _with_reader(app: FastAPI) -> AsyncIterator[None]:
    app.state.table_reader = TableReader()
    yield


router = APIRouter(tags=["Tables"], lifespan=_with_reader)


@router.post("/tables", responses=refusals(400, 413, 422, 429))
async def read_tables(upload: Upload, request: Request) -> TablePreview:
    """The yearly series in text files, workbooks or pasted cells, joined on year."""
    reader: TableReader = request.app.state.table_reader
    return await reader.read(upload, request.client.host if request.client else "")
