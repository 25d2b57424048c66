"""Takes stored jobs and sees them through. Every server process runs one."""

import json
import logging
import threading
import time
from contextlib import suppress

from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.jobs.work import Work, cause_of
from plimsoll.services.library import Library
from plimsoll.store.database import StoreUnavailable
from plimsoll.store.jobs import Claim, JobStore

# More than one, so that a tuning need not wait for a search to end.
_JOBS_AT_ONCE = 3
_IDLE_SECONDS = 1.0
_REPORT_SECONDS = 0.2


class _Interrupted(BaseException):
    """The job was cancelled or taken over, or the server is stopping."""


class Dispatcher:
    def __init__(self, store: JobStore, runner: Runner, library: Library) -> None:
        self._library = library
        self._store = store
        self._runner = runner
        self._submitted = threading.Semaphore(0)
        self._stopping = threading.Event()
        self._progress: dict[Claim, float] = {}
        self._lost: set[Claim] = set()
        jobs = [self._take_jobs] * _JOBS_AT_ONCE
        self._threads = [threading.Thread(target=run, daemon=True) for run in (*jobs, self._report)]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def wake(self) -> None:
        self._submitted.release()

    def stop(self) -> None:
        """Running jobs go back in the queue for the next server."""
        self._stopping.set()
        self._submitted.release(_JOBS_AT_ONCE)
        deadline = time.monotonic() + 5
        for thread in filter(threading.Thread.is_alive, self._threads):
            thread.join(max(0, deadline - time.monotonic()))
        self._runner.close()

    def _take_jobs(self) -> None:
        while not self._stopping.is_set():
            # If the database is away, a claimed job's lease runs out and it is taken again.
            with suppress(StoreUnavailable):
                if claim := self._store.claim():
                    self._see_through(claim)
                    continue
            self._submitted.acquire(timeout=_IDLE_SECONDS)

    def _see_through(self, claim: Claim) -> None:
        def report(progress: float) -> None:
            self._progress[claim] = progress
            if claim in self._lost or self._stopping.is_set():
                raise _Interrupted

        try:
            report(0)
            kind = KINDS[claim.kind]
            request = json.loads(claim.request) | json.loads(claim.transient or "{}")
            result = kind.perform(
                request, Work(self._runner, report), self._library
            ).model_dump_json()
        except _Interrupted:
            self._store.release(claim)
        except Exception as error:
            self._store.finish(claim, error=cause_of(error))
        else:
            self._store.finish(claim, result=result)
        finally:
            del self._progress[claim]
            self._lost.discard(claim)

    def _report(self) -> None:
        """Stores progress, which also renews each lease and finds out about cancellations."""
        while not self._stopping.wait(_REPORT_SECONDS):
            for claim, progress in self._progress.copy().items():
                try:
                    if not self._store.renew(claim, progress) and claim in self._progress:
                        self._lost.add(claim)
                except StoreUnavailable as error:
                    logging.getLogger("plimsoll").warning("%s", error)
