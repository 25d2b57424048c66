"""Keeps simulation off the event loop, and large runs out of the sliders' way."""

import ctypes
import platform
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from anyio import CapacityLimiter, to_thread

from plimsoll.errors import BusyError
from plimsoll.evaluation.spec import Spec
from plimsoll.services.library import Library, Request

Value = TypeVar("Value")

# Candidates × futures × years: a full page of twelve candidates at the Torres Strait default.
_QUICK_WORK = 200_000


def _then_release_memory(work: Callable[[], Value]) -> Value:
    """glibc would otherwise keep a large run's freed arrays for as long as the server lives."""
    try:
        return work()
    finally:
        if platform.libc_ver()[0] == "glibc":
            ctypes.CDLL(None).malloc_trim(0)


class Lane:
    """One thread at a time: small NumPy calls on several only fight over the interpreter."""

    def __init__(self, most_waiting: int) -> None:
        self._limiter = CapacityLimiter(1)
        self._most_waiting = most_waiting
        self._admitted = 0

    async def run(self, work: Callable[[], Value]) -> Value:
        if self._admitted > self._most_waiting:
            raise BusyError("The server has too much work waiting. Try again in a moment.")
        self._admitted += 1
        try:
            return await to_thread.run_sync(work, limiter=self._limiter)
        finally:
            self._admitted -= 1


class Lanes:
    def __init__(self, library: Library | None = None) -> None:
        self._library = library or Library()
        self._quick = Lane(most_waiting=500)
        self.saving = Lane(most_waiting=200)
        self._large = Lane(most_waiting=30)
        # One upload at a time also bounds the memory that workbooks take.
        self.tables = Lane(most_waiting=16)
        self.advice = Lane(most_waiting=100)

    async def resolve(self, request: Request) -> Request:
        """Checks a request and fills in its defaults, without blocking on the database."""
        if not request.is_resolved and not self._library.at_hand(request.fishery):
            await to_thread.run_sync(self._library.fishery, request.fishery)
        return self._library.resolve(request)

    async def run(self, spec: Spec, work: Callable[[], Value], saving: bool = False) -> Value:
        """Checks `spec` first, so that a bad request does not wait in line to be refused."""
        spec = await self.resolve(spec)
        if spec.size() * len(spec.candidates) > _QUICK_WORK:
            return await self._large.run(partial(_then_release_memory, work))
        return await (self.saving if saving else self._quick).run(work)
