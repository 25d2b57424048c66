"""Where a job's tasks run: in this process, on a local pool, or on a Dask cluster.

Tasks are pure functions of their arguments, so all three give the same results, and a task
whose worker dies can simply run again.
"""

import os
import threading
import time
import uuid
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import partial
from queue import LifoQueue
from typing import Any, Generic, TypeVar

from plimsoll.pacing import paced_by
from plimsoll.services.jobs.worker import Assignment, Worker
from plimsoll.settings import Settings

Value = TypeVar("Value")
Task = Callable[[], Value]

# A task's position and result, or else how many tasks' worth is done of those still running.
News = Generator[tuple[int, Value] | float, None, None]

_MOST_CRASHES = 3
_POLL_SECONDS = 0.1
_CONNECT_SECONDS = 10
_DASK_CHECK_SECONDS = 0.5


class WorkersUnavailable(RuntimeError):
    """The tasks cannot be run. The message is fit to show to the user."""


class Runner:
    """Runs tasks one after another in the caller's thread."""

    def run(self, tasks: Sequence[Task[Value]]) -> News[Value]:
        """Closing the generator stops the tasks."""
        for position, task in enumerate(tasks):
            yield position, task()

    def close(self) -> None:
        """Lets the workers go."""


@dataclass(frozen=True)
class _Running(Generic[Value]):
    future: Future[Value]
    assignment: Assignment


def _run_on(
    submit: Callable[[Task[Value]], _Running[Value]], tasks: Sequence[Task[Value]], width: int
) -> News[Value]:
    """Only `width` are handed over at a time, so that a short job can slip in beside a long one."""
    waiting, crashes = list(range(len(tasks))), [0] * len(tasks)
    running: dict[int, _Running[Value]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < width:
                position = waiting.pop(0)
                running[position] = submit(tasks[position])
            places = {each.future: position for position, each in running.items()}
            for future in wait(places, _POLL_SECONDS, FIRST_COMPLETED).done:
                del running[position := places[future]]
                if not isinstance(future.exception(), BrokenProcessPool):
                    yield position, future.result()
                    continue
                crashes[position] += 1
                if crashes[position] >= _MOST_CRASHES:
                    raise WorkersUnavailable(
                        "The worker processes keep stopping. The machine may lack memory."
                    )
                waiting.insert(0, position)
            yield sum((each.assignment.progress for each in running.values()), 0.0)
    finally:
        for each in running.values():
            each.future.cancel()
            each.assignment.wanted = False


class PoolRunner(Runner):
    """Processes on this machine, each started when a task first needs it."""

    def __init__(self, processes: int | None = None) -> None:
        self._workers = [Worker() for _ in range(processes or min(os.cpu_count() or 1, 4))]
        self._threads = ThreadPoolExecutor(len(self._workers))
        # The last one used comes first, since its process is running and its cache is warm.
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def run(self, tasks: Sequence[Task[Value]]) -> News[Value]:
        return _run_on(self._submit, tasks, len(self._workers) + 1)

    def _submit(self, task: Task[Value]) -> _Running[Value]:
        def on_a_worker() -> Value:
            worker = self._idle.get()
            try:
                return worker.run(task, assignment)
            finally:
                self._idle.put(worker)

        assignment = Assignment()
        return _Running(self._threads.submit(on_a_worker), assignment)

    def close(self) -> None:
        for worker in self._workers:
            worker.retire()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.let_go()


class DaskRunner(Runner):
    """A Dask cluster whose workers have the same version of Plimsoll. It reruns lost tasks."""

    def __init__(self, scheduler: str) -> None:
        self._scheduler = scheduler
        self._lock = threading.Lock()
        self._client: Any = None

    def run(self, tasks: Sequence[Task[Value]]) -> News[Value]:
        with self._lock:
            if self._client is None or self._client.status != "running":
                self._connect()
        from distributed import Event

        try:
            if not (threads := sum(self._client.nthreads().values())):
                raise WorkersUnavailable("The Dask cluster has no workers.")
            executor, stop = self._client.get_executor(pure=False), f"stop-{uuid.uuid4()}"

            def submit(task: Task[Value]) -> _Running[Value]:
                return _Running(executor.submit(partial(_until_stopped, task, stop)), Assignment())

            yield from _run_on(submit, tasks, 2 * threads)
        except GeneratorExit:
            Event(stop, self._client).set()
            raise
        except (OSError, CancelledError) as error:
            raise WorkersUnavailable("The connection to the Dask scheduler was lost.") from error

    def _connect(self) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise WorkersUnavailable(
                "PLIMSOLL_DASK_SCHEDULER is set, but Dask is not installed. "
                "Install Plimsoll with its extra: pip install '.[dask]'."
            ) from None
        self.close()
        try:
            self._client = Client(self._scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise WorkersUnavailable("The Dask scheduler cannot be reached.") from error

    def close(self) -> None:
        if self._client is not None:
            self._client.close()


def _until_stopped(task: Task[Value], stop: str) -> Value:
    """Dask cannot end a running task, so the task asks at its checkpoints."""
    from distributed import Event

    due = time.monotonic() + _DASK_CHECK_SECONDS

    def ask(_progress: float | None) -> None:
        nonlocal due
        if time.monotonic() > due:
            if Event(stop).is_set():
                raise WorkersUnavailable("The job was cancelled.")
            due = time.monotonic() + _DASK_CHECK_SECONDS

    with paced_by(ask):
        return task()


def runner_for(settings: Settings) -> Runner:
    if settings.dask_scheduler:
        return DaskRunner(settings.dask_scheduler)
    return PoolRunner(settings.job_processes)
