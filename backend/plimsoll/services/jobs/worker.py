"""One process that runs tasks, and is killed when its task is no longer wanted.

Each has an executor of its own, because killing one process of a shared pool breaks all of it.
"""

import multiprocessing
import os
import signal
import time
from collections.abc import Callable, MutableSequence
from concurrent.futures import CancelledError, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

import psutil
from threadpoolctl import threadpool_limits

from plimsoll.pacing import paced_by
from plimsoll.services.process import end_with_parent

Value = TypeVar("Value")

_POLL_SECONDS = 0.1
# A short task is left to finish, since a new process takes a second to start.
_GRACE_SECONDS = 0.4
_PROGRESS, _PID = 0, 1

# In the process: memory shared with its parent. It has no lock, which a kill could leave held.
_shared: MutableSequence[float] = []


@dataclass
class Assignment:
    """What a task's caller and its worker tell each other."""

    progress: float = 0
    wanted: bool = True


class Worker:
    def __init__(self) -> None:
        self._executor: ProcessPoolExecutor | None = None
        self._shared: Any = None
        self._retired = False

    def run(self, task: Callable[[], Value], assignment: Assignment) -> Value:
        """Raises BrokenProcessPool if the process dies. The next task starts another."""
        if self._retired or not assignment.wanted:
            raise CancelledError
        if self._executor is None:
            # Forking a process that has threads and database connections is not safe.
            context = multiprocessing.get_context("spawn")
            self._shared = context.RawArray("d", 2)
            self._executor = ProcessPoolExecutor(1, context, _prepare, (self._shared,))
        self._shared[_PROGRESS], last_wanted = 0, time.monotonic()
        try:
            future = self._executor.submit(_reporting_progress, task)
            # The executor keeps the last task that it sent, which may hold a whole file.
            self._executor.submit(int)
            while not wait([future], _POLL_SECONDS).done:
                assignment.progress = self._shared[_PROGRESS]
                if assignment.wanted:
                    last_wanted = time.monotonic()
                if self._retired or time.monotonic() > last_wanted + _GRACE_SECONDS:
                    self._kill()
            return future.result()
        except BrokenProcessPool:
            self.let_go()
            raise

    def retire(self) -> None:
        """Ends the task in hand, and takes no more."""
        self._retired = True

    def let_go(self) -> None:
        """Call it only while no task is in hand."""
        if executor := self._executor:
            self._executor = None
            executor.shutdown()

    def _kill(self) -> None:
        # A process that is still starting has not given its id, and is caught at the next poll.
        if pid := int(self._shared[_PID]):
            self._shared[_PID] = 0
            with suppress(psutil.Error):
                psutil.Process(pid).kill()


def _prepare(shared: MutableSequence[float]) -> None:
    global _shared
    _shared = shared
    shared[_PID] = os.getpid()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle.
    threadpool_limits(1)
    if hasattr(os, "nice"):
        os.nice(10)  # Sliders come first.
    end_with_parent()


def _reporting_progress(task: Callable[[], Value]) -> Value:
    def note(progress: float | None) -> None:
        if progress is not None:
            _shared[_PROGRESS] = progress

    with paced_by(note):
        return task()
