"""Takes stored jobs and sees them through. Every server process runs one."""

import json
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.jobs.work import Work, cause_of
from plimsoll.services.lanes import release_memory
from plimsoll.services.library import Library
from plimsoll.store.errors import StoreFull, StoreUnavailable
from plimsoll.store.jobs import Claim, JobStore

# More than one, so that a tuning need not wait for a search to end.
_JOBS_AT_ONCE = 3
_IDLE_SECONDS = 1.0
_REPORT_SECONDS = 0.2
_TIDY_SECONDS = 10
_REPEAT_SECONDS = 60

_log = logging.getLogger("plimsoll")


class _Interrupted(BaseException):
    """The job was cancelled or taken over, or the server is stopping."""


def _perform(claim: Claim, work: Work, library: Library | None) -> str:
    request = json.loads(claim.request) | json.loads(claim.transient or "{}")
    return str(KINDS[claim.kind].perform(request, work, library).model_dump_json())


class Dispatcher:
    """`tidy` is called every few seconds, for the database's housekeeping."""

    def __init__(
        self,
        store: JobStore,
        runner: Runner,
        library: Library,
        tidy: Callable[[], None] = lambda: None,
    ) -> None:
        self._store, self._runner, self._library, self._tidy = store, runner, library, tidy
        self._submitted = [threading.Event() for _ in range(_JOBS_AT_ONCE)]
        # One job with a file at a time, which bounds the memory that they hold.
        self._file_in_hand = threading.Lock()
        self._stopping = threading.Event()
        self._progress: dict[Claim, float] = {}
        self._lost: set[Claim] = set()
        # By job, the causes that a full disk has kept from the database.
        self.unstored_failures: dict[str, str] = {}
        self._logged: dict[str, float] = {}
        self._threads = [
            *(threading.Thread(target=self._take_jobs, args=[n]) for n in range(_JOBS_AT_ONCE)),
            threading.Thread(target=self._report),
            threading.Thread(target=self._keep_tidy),
        ]

    def start(self) -> None:
        for thread in self._threads:
            thread.daemon = True
            thread.start()

    def is_alive(self) -> bool:
        return all(thread.is_alive() for thread in self._threads)

    def wake(self) -> None:
        for event in self._submitted:
            event.set()

    def stop(self) -> None:
        """Running jobs go back in the queue for the next server."""
        self._stopping.set()
        self.wake()
        deadline = time.monotonic() + 1.5
        for thread in filter(threading.Thread.is_alive, self._threads):
            thread.join(max(0, deadline - time.monotonic()))
        self._runner.close()

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        """Nothing may end a thread. A claimed job's lease runs out, and it is taken again."""
        try:
            yield
        except StoreUnavailable as error:
            if time.monotonic() > self._logged.get(str(error), 0):
                self._logged[str(error)] = time.monotonic() + _REPEAT_SECONDS
                _log.error("Jobs are held up. %s", error)
        except BaseException:
            _log.exception("The job dispatcher met a fault, and goes on.")

    def _take_jobs(self, number: int) -> None:
        while not self._stopping.is_set():
            self._submitted[number].clear()
            with self._surviving():
                if self._take_one():
                    continue
            self._submitted[number].wait(_IDLE_SECONDS)

    def _take_one(self) -> bool:
        with ExitStack() as holding:
            if with_file := self._file_in_hand.acquire(blocking=False):
                holding.callback(self._file_in_hand.release)
            if (claim := self._store.claim(with_file)) is None:
                return False
            if claim.parts:
                holding.callback(release_memory)
            else:
                holding.close()
            try:
                self._see_through(claim)
            finally:
                self._progress.pop(claim, None)
                self._lost.discard(claim)
                del claim
        return True

    def _see_through(self, claim: Claim) -> None:
        def report(progress: float) -> None:
            self._progress[claim] = progress
            if claim in self._lost or self._stopping.is_set():
                raise _Interrupted

        try:
            report(0)
            work = Work(self._runner, report)
            if claim.parts:
                # Wholly in a worker, so that the server never parses or copies a large file.
                (result,) = work.run([partial(_perform, claim, Work(Runner()), None)], 1)
            else:
                result = _perform(claim, work, self._library)
            self._store.finish(claim, result=result)
        except _Interrupted:
            self._store.release(claim)
        except StoreFull as error:
            _log.error("A job's result was not stored. %s", error)
            self._fail(claim, f"Its result was not stored. {error}")
        except StoreUnavailable:
            raise
        except BaseException as error:
            self._fail(claim, cause_of(error))

    def _fail(self, claim: Claim, cause: str) -> None:
        """On a full disk even this must wait. Giving up would count as the server stopping."""
        while not self._stopping.is_set():
            try:
                self._store.finish(claim, error=cause)
                self.unstored_failures.pop(claim.id, None)
                return
            except StoreFull:
                self.unstored_failures[claim.id] = cause
                self._stopping.wait(_IDLE_SECONDS)

    def _report(self) -> None:
        """Stores progress, which also renews each lease and finds out about cancellations."""
        while not self._stopping.wait(_REPORT_SECONDS):
            self._renew_claims()

    def _renew_claims(self) -> None:
        """Apart from the thread's loop, whose variable would keep the last job's file alive."""
        for claim, progress in self._progress.copy().items():
            with self._surviving():
                if not self._store.renew(claim, progress) and claim in self._progress:
                    self._lost.add(claim)

    def _keep_tidy(self) -> None:
        while True:
            with self._surviving():
                self._tidy()
            if self._stopping.wait(_TIDY_SECONDS):
                return
