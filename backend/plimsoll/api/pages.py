"""The frontend's files, and Plotly from its Python package."""

import gzip
import hashlib
import mimetypes
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from plimsoll.bundled import bundled_folder

router = APIRouter(include_in_schema=False)


def package_folder(name: str) -> Path:
    """Where a package is installed, found without the cost of importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The package {name} is not installed.")
    return Path(spec.origin).parent


@cache
def _compressed_plotly() -> tuple[bytes, str]:
    script = (package_folder("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return gzip.compress(script, compresslevel=6), f'W/"{hashlib.sha256(script).hexdigest()[:32]}"'


@router.api_route("/", methods=["GET", "HEAD"])
@router.api_route("/s/{id}", methods=["GET", "HEAD"])
@router.api_route("/c/{id}", methods=["GET", "HEAD"])
async def page() -> FileResponse:
    return FileResponse(bundled_folder("frontend") / "index.html")


@router.get("/vendor/plotly.min.js")
def plotly(request: Request) -> Response:
    compressed, tag = _compressed_plotly()
    headers = {"ETag": tag, "Cache-Control": "public, max-age=86400", "Vary": "Accept-Encoding"}
    if request.headers.get("if-none-match") == tag:
        return Response(status_code=304, headers=headers)
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(gzip.decompress(compressed), 200, headers, "text/javascript")
    return Response(compressed, 200, headers | {"Content-Encoding": "gzip"}, "text/javascript")


def serve_pages(app: FastAPI) -> None:
    # Windows may call .js files plain text, which browsers refuse to run as modules.
    mimetypes.add_type("text/javascript", ".js")
    app.include_router(router)
    app.mount("/static", StaticFiles(directory=bundled_folder("frontend")))
