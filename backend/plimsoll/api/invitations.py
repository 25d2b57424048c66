"""How people find a room: the server's address, a short link and its QR code."""

import io

import segno
from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import RedirectResponse

from plimsoll.api.dependencies import Services, limit_room_writes
from plimsoll.api.problems import refusals
from plimsoll.errors import DeletedError, NotFoundError
from plimsoll.services.network import Address, public_address
from plimsoll.services.rooms.participation import plain_code

router = APIRouter(tags=["Meetings"])
short_links = APIRouter(include_in_schema=False)


@router.get("/address")
def address(request: Request, services: Services) -> Address:
    """The address to put in links for other people."""
    return public_address(services.settings, str(request.base_url))


@router.get("/rooms/{id}/invitation", responses=refusals(404, 422, 503))
def invitation(id: str, request: Request, services: Services) -> Address:
    """The room's short link."""
    server = address(request, services)
    return server.model_copy(update={"url": f"{server.url}/j/{services.participation.code(id)}"})


@router.get(
    "/rooms/{id}/qr.svg",
    response_class=Response,
    responses=refusals(404, 422, 503) | {200: {"content": {"image/svg+xml": {}}}},
)
def qr_code(id: str, request: Request, services: Services) -> Response:
    """The short link as a QR code."""
    image = io.BytesIO()
    code = segno.make_qr(invitation(id, request, services).url, error="m")
    code.save(image, kind="svg", omitsize=True, light="#fff")
    return Response(image.getvalue(), media_type="image/svg+xml")


@short_links.get("/j/{code}", dependencies=[Depends(limit_room_writes)])
def follow_short_link(code: str, services: Services) -> RedirectResponse:
    try:
        return RedirectResponse(f"/r/{services.participation.find(code)}")
    except DeletedError:
        return RedirectResponse(f"/r/{plain_code(code)}")
    except NotFoundError:
        # The room's page says in plain words that there is none.
        return RedirectResponse("/r/unknown")
