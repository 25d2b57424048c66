"""Refuses a body that is too large, too deep or in too many pieces before anything parses it."""

import io
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

import anyio
import numpy as np
from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from plimsoll.api.problems import refuse
from plimsoll.services.lanes import release_memory
from plimsoll.services.records.scenario_file import MOST_FILE_BYTES

MOST_BODY_BYTES = 256 * 1024
MOST_DEPTH = 16
MOST_WAITING_BODIES = 32
_SILENCE_SECONDS = 30
_PIECE_BYTES = 256 * 1024


@dataclass(frozen=True)
class Limit:
    """Parsed, a value takes a hundred times the room of its text, so they are counted too."""

    size: int = MOST_BODY_BYTES
    values: int = MOST_BODY_BYTES


# Files arrive in base64, which is a third larger than they are.
_RECORDS = Limit(49 * 2**20, values=10_000)
LIMITS = {
    "/api/fisheries": Limit(4 * 2**20, values=1_000_000),
    "/api/scenarios/import": Limit(MOST_FILE_BYTES, values=2_000_000),
    "/api/assessment-imports": _RECORDS,
    "/api/tables": Limit(7 * 2**20, values=10_000),
    **{f"/api/indices/{name}": _RECORDS for name in ("preview", "survey", "cpue", "growth")},
}
MOST_BODY_BYTES_BY_PATH = {path: limit.size for path, limit in LIMITS.items()}


class Outline:
    """The depth and number of values of JSON that arrives in pieces."""

    def __init__(self, watch_from: int = MOST_DEPTH) -> None:
        self._watch_from = watch_from
        self.deepest = self.values = 0
        self._depth, self._in_string, self._escape = 0, False, b""

    def add(self, piece: bytes) -> None:
        # Without its NULs, UTF-16 has the same punctuation.
        text = (self._escape + piece).replace(b"\0", b"").replace(b"\\\\", b"")
        self._escape = b"\\" if text.endswith(b"\\") else b""
        parts = text.replace(b'\\"', b"").split(b'"')
        outside = b"".join(parts[self._in_string :: 2])
        self._in_string ^= len(parts) % 2 == 0
        self.values += outside.count(b",")
        change = outside.count(b"{") + outside.count(b"[")
        # Most bodies have too few brackets to need a closer look.
        if self._depth + change > self._watch_from:
            marks = np.frombuffer(outside, dtype=np.uint8)
            steps = np.isin(marks, list(b"[{")).astype(np.int32) - np.isin(marks, list(b"]}"))
            self.deepest = max(self.deepest, self._depth + int(np.cumsum(steps).max(initial=0)))
        self._depth += change - outside.count(b"}") - outside.count(b"]")


class _Refusal(Exception):
    def __init__(self, status: int, cause: str, kind: str) -> None:
        headers = {"Retry-After": "10"} if status == 429 else None
        self.response = refuse(status, [(("body",), cause, kind)], headers)


class BodyLimits:
    """Large bodies are taken one at a time. The others wait unread, which costs no memory."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._large = anyio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            return await self._app(scope, receive, send)
        limit = LIMITS.get(scope["path"].removeprefix(scope.get("root_path", "")), Limit())
        declared = Headers(scope=scope).get("content-length", "")
        size = int(declared) if declared.isdecimal() else limit.size
        try:
            _check_size(size, limit)
            async with self._room_for(size):
                unread: list[Message] = [
                    {"type": "http.request", "body": await _read(receive, limit)}
                ]

                async def replay() -> Message:
                    return unread.pop() if unread else await receive()

                await self._app(scope, replay, send)
        except _Refusal as refusal:
            await refusal.response(scope, receive, send)
        except ClientDisconnect:
            return None

    @asynccontextmanager
    async def _room_for(self, size: int) -> AsyncIterator[None]:
        if size <= MOST_BODY_BYTES:
            yield
            return
        if self._large.statistics().tasks_waiting >= MOST_WAITING_BODIES:
            raise _Refusal(429, "Too many large files are waiting. Try again in a moment.", "busy")
        async with self._large:
            try:
                yield
            finally:
                release_memory()


def _check_size(size: int, limit: Limit) -> None:
    if size > limit.size:
        cause = f"The body is too large: the limit is {limit.size // 1024:,} KiB."
        raise _Refusal(413, cause, "too_large")


async def _read(receive: Receive, limit: Limit) -> bytes:
    # One buffer, since a heap of freed pieces would stay in the server's memory.
    body, outline = io.BytesIO(), Outline()
    arriving = _pieces(receive, limit)
    async for piece in arriving:
        body.write(piece)
        outline.add(piece)
        if outline.deepest > MOST_DEPTH:
            cause, kind = f"is nested too deeply: the limit is {MOST_DEPTH} levels", "too_deep"
        elif outline.values > limit.values:
            cause, kind = f"has too many fields: the limit is {limit.values:,}", "too_many"
        else:
            continue
        # A client that is still sending would see a broken connection, and not the refusal.
        with suppress(_Refusal):
            async for _ in arriving:
                pass
        raise _Refusal(422, f"The body {cause}.", kind)
    return body.getvalue()


async def _pieces(receive: Receive, limit: Limit) -> AsyncIterator[bytes]:
    size, more = 0, True
    while more:
        try:
            with anyio.fail_after(_SILENCE_SECONDS):
                message = await receive()
        except TimeoutError:
            raise _Refusal(408, "The body stopped arriving. Send it again.", "timeout") from None
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        body, more = message.get("body", b""), message.get("more_body", False)
        _check_size(size := size + len(body), limit)
        for start in range(0, len(body), _PIECE_BYTES):
            yield body[start : start + _PIECE_BYTES]


def json_depth(body: bytes) -> int:
    """The deepest nesting of brackets outside strings."""
    outline = Outline(watch_from=0)
    outline.add(body)
    return outline.deepest
