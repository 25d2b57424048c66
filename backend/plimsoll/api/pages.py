"""The page, and the files that it loads."""

import json
import mimetypes

from fastapi import APIRouter, FastAPI, HTTPException, Request, Response
from fastapi.responses import HTMLResponse
from starlette.concurrency import run_in_threadpool
from starlette.routing import Route

from plimsoll.api.frontend import PLOTLY, Edition, current_edition
from plimsoll.services.descriptions import fishery_names

router = APIRouter(include_in_schema=False)

_FOR_GOOD = "max-age=31536000, immutable"
_APPLICATION = "js/shell/app.js", "explore"
_ROOM = "js/features/meeting/app.js", "meeting"


def _page(request: Request, entry: str, feature: str) -> HTMLResponse:
    """Names the first screen's modules, or the browser would find them a level at a time."""
    edition = request.app.state.edition = current_edition()
    modules = edition.modules("js/main.js", entry)
    later = {
        part: [name for name in names if name not in modules]
        for part, names in edition.parts.items()
    }
    boot = json.dumps({"fisheries": fishery_names(), "parts": later}).replace("<", "\\u003c")
    head = [
        f'<link rel="stylesheet" href="/static/js/features/{feature}/{feature}.css">',
        *(f'<link rel="modulepreload" href="/static/{name}">' for name in modules),
        f'<script type="application/json" id="boot">{boot}</script>',
    ]
    text = (
        edition.files["index.html"].content.decode().replace("</head>", f"{''.join(head)}</head>")
    )
    return HTMLResponse(text.replace('"/static/', f'"/static/v-{edition.version}/'))


@router.api_route("/", methods=["GET", "HEAD"])
@router.api_route("/s/{id}", methods=["GET", "HEAD"])
@router.api_route("/c/{id}", methods=["GET", "HEAD"])
@router.api_route("/e/{id}", methods=["GET", "HEAD"])
@router.api_route("/f/{id}", methods=["GET", "HEAD"])
def page(request: Request) -> HTMLResponse:
    return _page(request, *_APPLICATION)


@router.api_route("/r/{id}", methods=["GET", "HEAD"])
def room_page(request: Request) -> HTMLResponse:
    return _page(request, *_ROOM)


def _served(request: Request) -> Edition:
    """The edition of the latest page, since looking at the disk for every file would be slow."""
    if not hasattr(request.app.state, "edition"):
        request.app.state.edition = current_edition()
    edition: Edition = request.app.state.edition
    return edition


async def _static(request: Request) -> Response:
    edition, version = _served(request), request.path_params.get("version")
    name = request.path_params.get("name", PLOTLY)
    if version not in (None, edition.version):
        raise HTTPException(404, "Plimsoll has been updated. Reload the page.")
    if name not in edition.files:
        raise HTTPException(404, "There is no such file.")
    file = edition.files[name]
    keeping = _FOR_GOOD if version else "no-cache"
    headers = {"ETag": file.tag, "Cache-Control": keeping, "Vary": "Accept-Encoding"}
    if request.headers.get("if-none-match") == file.tag:
        return Response(status_code=304, headers=headers)
    kind = mimetypes.guess_type(name)[0]
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(file.content, 200, headers, kind)
    content = await run_in_threadpool(file.compressed) if name == PLOTLY else file.compressed()
    return Response(content, 200, headers | {"Content-Encoding": "gzip"}, kind)


def serve_pages(app: FastAPI) -> None:
    # Windows may call .js files plain text, which browsers refuse to run as modules.
    mimetypes.add_type("text/javascript", ".js")
    app.include_router(router)
    paths = ("/static/v-{version}/{name:path}", "/static/{name:path}", f"/{PLOTLY}")
    app.router.routes[:0] = [Route(path, _static) for path in paths]
