"""Read a user's files into yearly series."""

from functools import partial

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_reads
from plimsoll.api.problems import refusals
from plimsoll.services.tables import TablePreview, Upload, preview

router = APIRouter(tags=["Tables"])


@router.post("/tables", dependencies=[Depends(limit_reads)], responses=refusals(400, 413, 422, 429))
async def read_tables(upload: Upload, services: Services) -> TablePreview:
    """The yearly series in text files, workbooks or pasted cells, joined on year."""
    return await services.lanes.tables.run(partial(preview, upload))
