"""Refuses a body that is too large or too deep before anything parses it."""

import numpy as np
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from plimsoll.api.problems import refuse
from plimsoll.services.records.scenario_file import MOST_FILE_BYTES

MOST_BODY_BYTES = 256 * 1024
# Files arrive in base64, which is a third larger than they are.
MOST_BODY_BYTES_BY_PATH = {
    "/api/fisheries": 4 * 2**20,
    "/api/scenarios/import": MOST_FILE_BYTES,
    "/api/tables": 7 * 2**20,
    **{f"/api/indices/{name}": 49 * 2**20 for name in ("preview", "survey", "cpue", "growth")},
}
MOST_DEPTH = 16


def json_depth(body: bytes) -> int:
    """The deepest nesting of brackets outside strings, in linear time and without recursion."""
    unescaped = body.replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = np.frombuffer(b"".join(unescaped.split(b'"')[::2]), dtype=np.uint8)
    opens, closes = np.isin(structure, list(b"[{")), np.isin(structure, list(b"]}"))
    return int(np.cumsum(opens.astype(np.int32) - closes).max(initial=0))


class BodyLimits:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            return await self._app(scope, receive, send)

        path = scope["path"].removeprefix(scope.get("root_path", ""))
        most = MOST_BODY_BYTES_BY_PATH.get(path, MOST_BODY_BYTES)
        declared = Headers(scope=scope).get("content-length", "")
        too_large = declared.isdecimal() and int(declared) > most
        body, more = bytearray(), True
        while more and not too_large:
            message = await receive()
            if message["type"] == "http.disconnect":
                return None
            body += message.get("body", b"")
            more, too_large = message.get("more_body", False), len(body) > most

        if too_large:
            cause = f"The body is too large: the limit is {most // 1024:,} KiB."
            return await refuse(413, [(("body",), cause, "too_large")])(scope, receive, send)
        # Most bodies have too few brackets to need a closer look.
        if (
            body.count(b"{") + body.count(b"[") > MOST_DEPTH
            and json_depth(bytes(body)) > MOST_DEPTH
        ):
            cause = f"The body is nested too deeply: the limit is {MOST_DEPTH} levels."
            return await refuse(422, [(("body",), cause, "too_deep")])(scope, receive, send)

        unread: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, replay, send)
