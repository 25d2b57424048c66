"""The web application, put together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI
from starlette.middleware.gzip import GZipMiddleware

from plimsoll.api import (
    advice,
    assessment_imports,
    circumstances,
    deletion,
    fisheries,
    fits,
    health,
    indices,
    invitations,
    jobs,
    records,
    rooms,
    rules,
    scenarios,
    simulations,
    tables,
)
from plimsoll.api.body_limits import BodyLimits
from plimsoll.api.interactive_docs import serve_docs
from plimsoll.api.pages import serve_pages
from plimsoll.api.passphrase import Passphrase
from plimsoll.api.problems import handle_problems
from plimsoll.api.security_headers import SecurityHeaders
from plimsoll.services.application import Application
from plimsoll.settings import Settings
from plimsoll.version import __version__


def create_app(settings: Settings | None = None) -> FastAPI:
    """The ASGI application. It migrates its database when it starts."""
    chosen = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.application = application = Application(chosen)
        try:
            application.start()
            yield
        finally:
            application.stop()

    app = FastAPI(
        title="Plimsoll",
        summary="Test harvest control rules in closed-loop simulation.",
        description="Quantities of fish are in tonnes. Ratios and probabilities are fractions.",
        version=__version__,
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
    )
    for resource in (
        health,
        fisheries,
        rules,
        simulations,
        scenarios,
        records,
        jobs,
        advice,
        tables,
        circumstances,
        rooms,
        invitations,
        fits,
        assessment_imports,
        indices,
        deletion,
    ):
        app.include_router(resource.router, prefix="/api")
    app.include_router(invitations.short_links)
    serve_pages(app)
    serve_docs(app)
    handle_problems(app)
    app.add_middleware(BodyLimits)
    if chosen.passphrase:
        app.add_middleware(Passphrase, chosen.passphrase.get_secret_value())
    app.add_middleware(GZipMiddleware, minimum_size=8192, compresslevel=3)
    app.add_middleware(SecurityHeaders)
    return app
