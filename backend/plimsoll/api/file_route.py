"""A route whose body holds a whole file. Parsing it stops the event loop, so it must be brief."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute
from pydantic_core import from_json


class _FileRequest(Request):
    async def json(self) -> Any:
        try:
            # Unlike the usual parser, this does not first copy the whole body as text.
            return from_json(await self.body())
        except ValueError:
            # The usual one takes UTF-16 and half a surrogate pair, and words the refusal.
            return await super().json()


class FileRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_file(request: Request) -> Response:
            return await handle(_FileRequest(request.scope, request.receive))

        return handle_file
