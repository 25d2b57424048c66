"""Keeps work off the event loop, and long work out of the sliders' way.

Simulations have three lanes. A run starts in the one that its size suggests, but size is a poor
guide to cost. So one that outstays its lane while another waits is begun again in the next, and
every other lane stands still at its checkpoints while the quick one is working.
"""

import ctypes
import gc
import math
import platform
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import TypeVar

from anyio import CapacityLimiter, to_thread

from plimsoll.errors import BusyError
from plimsoll.evaluation.spec import Spec
from plimsoll.pacing import paced_by
from plimsoll.services.library import Library, Request

Value = TypeVar("Value")

# Candidates × futures × years: a full page of twelve candidates at the Torres Strait default.
_QUICK_WORK = 200_000
# Futures × years with the history, which bounds the memory of the two faster lanes.
_QUICK_HOLDING = 400_000
_QUICK_SECONDS = 0.04
_MEDIUM_SECONDS = 2
_CLOSING_SECONDS = 0.5
_WORTH_RELEASING_SECONDS = 0.2
# So that a roomful of sliders slows the rest and does not stop it.
_LONGEST_STANDSTILL = 0.1
_LEAST_HEADWAY = 0.01
# NumPy lets go of the interpreter at every call, and waits this long to take it from a thread
# that is running Python.
_SWITCH_SECONDS = {"usual": 0.001, "quick": 0.00002}


class _Overrun(BaseException):
    """Not an Exception, so that nothing on its way out takes it for a failure."""


def release_memory() -> None:
    """glibc would otherwise keep a large run's freed arrays for as long as the server lives."""
    gc.collect()
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)


class RightOfWay:
    """Held by the quick lane, and heeded by the others."""

    def __init__(self) -> None:
        self._clear = threading.Event()
        self._clear.set()
        # When the server is stopping, the moment at which work must end.
        self.closes_at = math.inf

    @contextmanager
    def taken(self) -> Iterator[None]:
        self._clear.clear()
        sys.setswitchinterval(_SWITCH_SECONDS["quick"])
        try:
            yield
        finally:
            sys.setswitchinterval(_SWITCH_SECONDS["usual"])
            self._clear.set()

    def give(self) -> bool:
        """Waits for a while. False if the way is still not clear."""
        return self._clear.is_set() or self._clear.wait(_LONGEST_STANDSTILL)


class Lane:
    """One thread at a time: small NumPy calls on several only fight over the interpreter."""

    def __init__(self, most_waiting: int, way: RightOfWay, *, first: bool = False) -> None:
        self._limiter = CapacityLimiter(1)
        self._most_waiting, self._way, self._first = most_waiting, way, first
        self._admitted = 0

    async def run(self, work: Callable[[], Value], seconds: float | None = None) -> Value:
        """With `seconds`, raises _Overrun if it keeps another waiting after that long."""
        if self._admitted > self._most_waiting:
            raise BusyError("The server has too much work waiting. Try again in a moment.")
        self._admitted += 1
        try:
            return await to_thread.run_sync(self._paced, work, seconds, limiter=self._limiter)
        finally:
            self._admitted -= 1

    def _paced(self, work: Callable[[], Value], seconds: float | None) -> Value:
        started = headway_ends = time.perf_counter()

        def pace(_progress: float | None) -> None:
            nonlocal headway_ends
            now = time.perf_counter()
            if now > self._way.closes_at:
                raise BusyError("The server is stopping, and nothing was saved. Try again soon.")
            if seconds and now - started > seconds and self._admitted > 1:
                raise _Overrun
            if not self._first and now > headway_ends and not self._way.give():
                headway_ends = time.perf_counter() + _LEAST_HEADWAY

        try:
            with paced_by(pace), self._way.taken() if self._first else nullcontext():
                return work()
        except _Overrun as overrun:
            # Its frames hold the abandoned run's arrays.
            traceback.clear_frames(overrun.__traceback__)
            raise
        finally:
            if time.perf_counter() - started > _WORTH_RELEASING_SECONDS:
                release_memory()


class Lanes:
    def __init__(self, library: Library | None = None) -> None:
        self._library = library or Library()
        self._way = way = RightOfWay()
        self._quick = Lane(500, way, first=True)
        self.saving = Lane(200, way)
        self._large = Lane(30, way)
        # One upload at a time also bounds the memory that workbooks take.
        self.tables = Lane(16, way)
        self.advice = Lane(100, way)
        # A whole room may ask for its report at once.
        self.records = Lane(500, way)
        # A large workbook takes seconds, and must not hold up those reports.
        self.workbooks = Lane(30, way)

    def close(self) -> None:
        """Short work is left to finish. The rest is refused at its next checkpoint."""
        self._way.closes_at = min(self._way.closes_at, time.perf_counter() + _CLOSING_SECONDS)

    async def resolve(self, request: Request) -> Request:
        """Checks a request and fills in its defaults, without blocking on the database."""
        if request.is_resolved or self._library.at_hand(request.fishery):
            return self._library.resolve(request)
        return await to_thread.run_sync(self._library.resolve, request)

    async def run(self, spec: Spec, work: Callable[[], Value], saving: bool = False) -> Value:
        """Checks `spec` first, so that a bad request does not wait in line to be refused.

        `work` may be begun again, so it must store nothing before its last checkpoint.
        """
        spec = await self.resolve(spec)
        if _looks_small(spec):
            if not saving:
                with suppress(_Overrun):
                    return await self._quick.run(work, _QUICK_SECONDS)
            with suppress(_Overrun):
                return await self.saving.run(work, _MEDIUM_SECONDS)
        return await self._large.run(work)


def _looks_small(spec: Spec) -> bool:
    years, past = spec.years or 1, spec.ground.first_year - spec.ground.start_year
    return (
        spec.size() * len(spec.candidates) <= _QUICK_WORK
        and spec.size() / years * (years + past) <= _QUICK_HOLDING
    )
