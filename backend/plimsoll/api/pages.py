"""The frontend's files, and Plotly from its Python package."""

import gzip
import hashlib
import mimetypes
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fastapi import APIRouter, FastAPI, HTTPException, Request, Response
from fastapi.responses import HTMLResponse
from starlette.routing import Route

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


def _frontend_file(name: str) -> Path:
    folder = bundled_folder("frontend").resolve()
    with suppress(OSError, ValueError):
        file = (folder / name).resolve()
        if file.is_relative_to(folder) and file.is_file():
            return file
    raise HTTPException(404, "There is no such file.")


@lru_cache(maxsize=1024)
def _content(file: Path, _changed: int) -> tuple[bytes, str]:
    content = file.read_bytes()
    return content, f'W/"{hashlib.sha256(content).hexdigest()[:32]}"'


@router.api_route("/", methods=["GET", "HEAD"])
@router.api_route("/s/{id}", methods=["GET", "HEAD"])
@router.api_route("/c/{id}", methods=["GET", "HEAD"])
@router.api_route("/e/{id}", methods=["GET", "HEAD"])
@router.api_route("/r/{id}", methods=["GET", "HEAD"])
@router.api_route("/f/{id}", methods=["GET", "HEAD"])
def page() -> HTMLResponse:
    """Names every module at once, or the browser would find them one level of imports at a time."""
    folder = bundled_folder("frontend")
    modules = sorted(file.relative_to(folder).as_posix() for file in folder.glob("js/**/*.js"))
    links = "".join(f'<link rel="modulepreload" href="/static/{name}">' for name in modules)
    text = (folder / "index.html").read_text(encoding="utf-8")
    return HTMLResponse(text.replace("</head>", f"{links}</head>"))


async def _static(request: Request) -> Response:
    """From memory, because a roomful of phones each asks for a hundred small modules."""
    file = _frontend_file(request.path_params["name"])
    content, tag = _content(file, file.stat().st_mtime_ns)
    if request.headers.get("if-none-match") == tag:
        return Response(status_code=304, headers={"ETag": tag})
    return Response(content, 200, {"ETag": tag}, mimetypes.guess_type(file)[0])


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
    app.router.routes.insert(0, Route("/static/{name:path}", _static))
