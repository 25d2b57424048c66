"""The same job gives the same result wherever it runs, also when a worker is killed."""

import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import closing
from functools import partial

import pytest

import plimsoll
from plimsoll.services.jobs import kinds, runners
from plimsoll.services.jobs.runners import PoolRunner, WorkersUnavailable, runner_for
from plimsoll.services.jobs.work import Work
from plimsoll.settings import Settings
from tests.support.server import free_port
from tests.support.specs import spec_of
from tests.support.waiting import wait_until

SEARCH = spec_of(replicates=200, rules=400)


@pytest.fixture(scope="module")
def expected():
    return plimsoll.search_frontier(SEARCH)


@pytest.fixture
def cluster(tmp_path):
    distributed = pytest.importorskip("distributed", reason="Dask is not installed")
    address = f"tcp://127.0.0.1:{free_port()}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    scheduler = ["scheduler", "--port", address.rpartition(":")[2], *local]
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", *local]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *command], cwd=tmp_path)
        for command in (scheduler, worker, worker)
    ]
    try:
        with distributed.Client(address, timeout=60, set_as_default=False) as client:
            wait_until(lambda: len(client.nthreads()) == 2)
        yield address, processes[1]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def search_killing_a_worker(runner, kill):
    killed = []

    def report(progress):
        if progress > 0.1 and not killed:
            killed.append(kill())

    result = kinds.FRONTIER.perform(SEARCH, Work(runner, report))
    assert killed
    return result


def test_the_pool_survives_a_killed_worker(expected):
    others = set(multiprocessing.active_children())
    with closing(PoolRunner(2)) as runner:
        result = search_killing_a_worker(
            runner, lambda: (set(multiprocessing.active_children()) - others).pop().kill()
        )
    assert result == expected


def test_dask_gives_identical_results_also_when_a_worker_is_killed(cluster, expected):
    address, worker = cluster
    with closing(runner_for(Settings(dask_scheduler=address))) as runner:
        assert kinds.FRONTIER.perform(SEARCH, Work(runner)) == expected
        assert search_killing_a_worker(runner, worker.kill) == expected
    assert worker.poll() is not None


def test_a_scheduler_that_is_down_fails_the_job_in_plain_words(monkeypatch):
    monkeypatch.setattr(runners, "_CONNECT_SECONDS", 0.2)
    runner = runner_for(Settings(dask_scheduler=f"tcp://127.0.0.1:{free_port()}"))
    with closing(runner), pytest.raises(WorkersUnavailable, match="Dask"):
        kinds.FRONTIER.perform(SEARCH, Work(runner))


def test_cancelling_ends_a_task_that_would_never_have_finished():
    others = set(multiprocessing.active_children())
    with closing(PoolRunner(1)) as runner:
        (worker,) = Work(runner).run([os.getpid], 1)
        news = runner.run([partial(time.sleep, 3600)])
        next(news), next(news)
        news.close()
        assert Work(runner).run([os.getpid], 1) != [worker]
        next(runner.run([partial(time.sleep, 3600)]))
    wait_until(lambda: set(multiprocessing.active_children()) <= others)
