"""Where a job's tasks run: in this process, on a local pool, or on a Dask cluster.

Tasks are pure functions of their arguments, so all three give the same results, and a task
whose worker dies can simply run again.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from plimsoll.settings import Settings

Value = TypeVar("Value")
Task = Callable[[], Value]

_MOST_CRASHES = 3
_POLL_SECONDS = 0.25
_CONNECT_SECONDS = 10


class WorkersUnavailable(RuntimeError):
    """The tasks cannot be run. The message is fit to show to the user."""


class Runner:
    """Runs tasks one after another in the caller's thread."""

    def run(self, tasks: Sequence[Task[Value]]) -> Iterator[tuple[int, Value] | None]:
        """Yields (position, result) as tasks finish, and None now and then while waiting."""
        for position, task in enumerate(tasks):
            yield position, task()

    def close(self) -> None:
        """Lets the workers go."""


class _ExecutorRunner(Runner):
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._executor: Executor | None = None

    def _connect(self) -> Executor:
        raise NotImplementedError

    def _width(self) -> int:
        """How many tasks one job may have in hand."""
        raise NotImplementedError

    def _current(self, broken: Executor | None = None) -> Executor:
        with self._lock:
            if self._executor is None or self._executor is broken:
                self._executor = self._connect()
            return self._executor

    def run(self, tasks: Sequence[Task[Value]]) -> Iterator[tuple[int, Value] | None]:
        executor, finished = self._current(), set[int]()
        for _ in range(_MOST_CRASHES):
            rest = [(place, task) for place, task in enumerate(tasks) if place not in finished]
            try:
                for done in self._run_on(executor, rest):
                    if done:
                        finished.add(done[0])
                    yield done
                return
            except BrokenProcessPool:
                executor = self._current(broken=executor)
        raise WorkersUnavailable("The worker processes keep stopping. The machine may lack memory.")

    def _run_on(
        self, executor: Executor, tasks: list[tuple[int, Task[Value]]]
    ) -> Iterator[tuple[int, Value] | None]:
        # Only a few are handed over at a time, so that a short job can slip in beside a long one.
        width, running = self._width(), dict[Future[Value], int]()
        try:
            while tasks or running:
                while tasks and len(running) < width:
                    position, task = tasks.pop(0)
                    running[executor.submit(task)] = position
                done = wait(running, _POLL_SECONDS, FIRST_COMPLETED).done
                for future in done:
                    yield running.pop(future), future.result()
                yield None
        finally:
            for future in running:
                future.cancel()


class PoolRunner(_ExecutorRunner):
    """Processes on this machine, started when the first job needs them."""

    def __init__(self, processes: int | None = None) -> None:
        super().__init__()
        self._processes = processes or min(os.cpu_count() or 1, 4)

    def _width(self) -> int:
        return self._processes + 1

    def _connect(self) -> Executor:
        # Forking a process that has threads and database connections is not safe.
        context = multiprocessing.get_context("spawn")
        return ProcessPoolExecutor(self._processes, context, initializer=_prepare_worker)

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle.
    threadpool_limits(1)
    if hasattr(os, "nice"):
        os.nice(10)  # Sliders come first.
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class DaskRunner(_ExecutorRunner):
    """A Dask cluster whose workers have the same version of Plimsoll. It reruns lost tasks."""

    def __init__(self, scheduler: str) -> None:
        super().__init__()
        self._scheduler = scheduler
        self._client: Any = None

    def run(self, tasks: Sequence[Task[Value]]) -> Iterator[tuple[int, Value] | None]:
        if self._client is not None and self._client.status != "running":
            self._current(broken=self._executor)
        try:
            yield from super().run(tasks)
        except (OSError, CancelledError) as error:
            raise WorkersUnavailable("The connection to the Dask scheduler was lost.") from error

    def _width(self) -> int:
        threads: int = sum(self._client.nthreads().values())
        if not threads:
            raise WorkersUnavailable("The Dask cluster has no workers.")
        return 2 * threads

    def _connect(self) -> Executor:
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
        executor: Executor = self._client.get_executor(pure=False)
        return executor

    def close(self) -> None:
        if self._client is not None:
            self._client.close()


def runner_for(settings: Settings) -> Runner:
    if settings.dask_scheduler:
        return DaskRunner(settings.dask_scheduler)
    return PoolRunner(settings.job_processes)
