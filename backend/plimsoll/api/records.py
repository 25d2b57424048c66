"""Reports and files for a scenario or a room, and importing a scenario."""

import re
import unicodedata
from functools import partial
from typing import Any

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import StreamingResponse

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.errors import InputError
from plimsoll.services.library import FisheryFile
from plimsoll.services.records.downloads import Download
from plimsoll.services.records.scenario_file import FORMAT, parse
from plimsoll.services.records.transfer import receive, vouch_for
from plimsoll.services.shelf import Link
from plimsoll.services.tokens import new_token

router = APIRouter(tags=["Records"])

MEDIA_TYPES = {
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "slick": "application/octet-stream",
    "csv": "text/csv",
    "json": "application/json",
}
_EXPORT = {"type": "object", "required": ["format"], "properties": {"format": {"const": FORMAT}}}


def _gives(suffix: str, *statuses: int) -> dict[str, Any]:
    file: dict[int | str, dict[str, Any]] = {200: {"content": {MEDIA_TYPES[suffix]: {}}}}
    return {"response_class": Response, "responses": file | refusals(404, 422, 429, 503, *statuses)}


def _send(file: Download, suffix: str, attached: bool = True) -> Response:
    # Only plain letters and digits of the title reach the header.
    plain = unicodedata.normalize("NFKD", file.title).encode("ascii", "ignore").decode().lower()
    name = "-".join(["plimsoll", *re.findall("[a-z0-9]+", plain)])[:80]
    disposition = f'{"attachment" if attached else "inline"}; filename="{name}.{suffix}"'
    headers = {"Content-Disposition": disposition, **file.headers}
    if isinstance(file.content, bytes):
        return Response(file.content, 200, headers, MEDIA_TYPES[suffix])
    return StreamingResponse(file.content, 200, headers, MEDIA_TYPES[suffix])


@router.get("/scenarios/{id}/report", **_gives("html"))
async def scenario_report(id: str, services: Services, download: bool = False) -> Response:
    """One HTML file that needs no server and prints on A4."""
    file = await services.lanes.records.run(partial(services.downloads.report, id))
    return _send(file, "html", download)


@router.get("/rooms/{id}/report", **_gives("html"))
async def room_report(id: str, services: Services, download: bool = False) -> Response:
    """The shortlist's report, with the meeting's proposals, tally and decision."""
    file = await services.lanes.records.run(partial(services.downloads.room_report, id))
    return _send(file, "html", download)


@router.get("/scenarios/{id}/workbook", **_gives("xlsx"))
async def scenario_workbook(id: str, services: Services) -> Response:
    """The saved results, unrounded, as an Excel workbook."""
    return _send(
        await services.lanes.workbooks.run(partial(services.downloads.workbook, id)), "xlsx"
    )


@router.get("/scenarios/{id}/futures.csv", **_gives("csv", 409))
async def scenario_futures(id: str, services: Services) -> Response:
    """A row for each candidate and future. 409 if today's engine gives other results."""
    scenario, spec = await services.lanes.records.run(partial(services.downloads.to_rerun, id))
    work = partial(services.downloads.futures, scenario, spec)
    return _send(await services.lanes.run(spec, work, saving=True), "csv")


@router.get("/scenarios/{id}/slick", **_gives("slick", 409))
async def scenario_slick(id: str, services: Services) -> Response:
    """An R data file for the Slick viewer. 409 if today's engine gives other results."""
    scenario, spec = await services.lanes.records.run(partial(services.downloads.to_rerun, id))
    work = partial(services.downloads.slick, scenario, spec)
    return _send(await services.lanes.run(spec, work, saving=True), "slick")


@router.get("/scenarios/{id}/export", **_gives("json"))
async def export_scenario(id: str, services: Services) -> Response:
    """The whole scenario, for another server to import."""
    return _send(await services.lanes.records.run(partial(services.downloads.export, id)), "json")


@router.post(
    "/scenarios/import",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(413, 422, 429, 503),
    openapi_extra={
        "requestBody": {"required": True, "content": {"application/json": {"schema": _EXPORT}}}
    },
)
async def import_scenario(request: Request, services: Services) -> Link:
    """Save an exported file under a new link. Its `imported` says how far it was checked."""
    if not request.headers.get("content-type", "").lower().startswith("application/json"):
        raise InputError("Send the file as it is, with the header Content-Type: application/json.")
    # The body may be megabytes, so it is parsed in a lane and not on the event loop.
    body, simulator = await request.body(), services.simulator
    token = new_token()

    adopted: list[str] = []

    def adopt(fishery: FisheryFile) -> str:
        adopted.append(services.own_fisheries.save(fishery, token).id)
        return adopted[0]

    def keep() -> Link:
        return services.sharing.keep(arrival.file.title, vouch_for(arrival, simulator), token)

    try:
        arrival = await services.lanes.tables.run(lambda: receive(parse(body), simulator, adopt))
        return await services.lanes.run(arrival.spec, keep, saving=True)
    except Exception:
        # Nobody is given the token, so nobody else could take the fishery back.
        for fishery_id in adopted:
            await to_thread.run_sync(services.deletions.delete, "fishery", fishery_id, token)
        raise
