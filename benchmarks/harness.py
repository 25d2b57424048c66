"""What the benchmarks share: a scratch server, a client and the report's lines."""

import http.client
import json
import os
import socket
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
import psutil

_TURN_SECONDS = 0.2
_GAUGE = "The machine, on fixed work"


class Client:
    """One kept-alive connection, from the standard library so that it costs little itself."""

    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)

    def call(self, path: str, body: object = None, method: str = "POST", token: str = "") -> Any:
        content = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        headers = {"content-type": "application/json"}
        if token:
            headers["authorization"] = f"Bearer {token}"
        self._connection.request("GET" if body is None else method, path, content, headers)
        response = self._connection.getresponse()
        answer = json.loads(response.read())
        if response.status >= 300:
            raise RuntimeError(f"{response.status}: {answer}")
        return answer

    def fetch(self, path: str) -> bytes:
        self._connection.request("GET", path)
        return self._connection.getresponse().read()


@contextmanager
def scratch_server() -> Iterator[tuple[int, psutil.Process]]:
    """`plimsoll serve` on a free loopback port with an empty database."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        process = psutil.Popen(
            [sys.executable, "-m", "plimsoll", "serve", "--port", str(port)],
            env=os.environ | {"PLIMSOLL_DATABASE_URL": f"sqlite:///{folder}/bench.sqlite3"},
        )
        try:
            for _ in range(300):
                with suppress(ConnectionError):
                    Client(port).call("/api/health")
                    break
                time.sleep(0.1)
            yield port, process
        finally:
            process.terminate()
            process.wait()


def milliseconds(work: Callable[[int], object], repeats: int) -> list[float]:
    """How long each call takes. It is given its number, so that it can defeat a cache."""
    times = []
    for number in range(repeats):
        started = time.perf_counter()
        work(number)
        times.append(1000 * (time.perf_counter() - started))
    return times


def in_turns(
    cases: Mapping[str, Callable[[int], object]], seconds: float
) -> dict[str, list[float]]:
    """Times the cases in short turns, so that a shared host's slow spells fall on all alike.

    Fixed work takes turns too, and its spread is printed to show how steady the machine was.
    """
    cases = {**cases, _GAUGE: lambda _: sum(range(100_000))}
    times: dict[str, list[float]] = {name: [] for name in cases}
    end = time.perf_counter() + seconds
    while time.perf_counter() < end:
        for name, work in cases.items():
            turn_ends = time.perf_counter() + _TURN_SECONDS
            while (started := time.perf_counter()) < turn_ends:
                work(len(times[name]))
                times[name].append(1000 * (time.perf_counter() - started))
    report_times(_GAUGE, times.pop(_GAUGE))
    return times


def megabytes_in_use(process: psutil.Process) -> float:
    """The resident memory of a process and its children."""
    total = 0
    for member in (process, *process.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += member.memory_info().rss
    return total / 1e6


def report(what: str, value: float, unit: str, budget: float | None = None) -> None:
    verdict = "" if budget is None else f"{'within' if value <= budget else 'OVER'} {budget:g}"
    print(f"{what:<68}{value:>9.1f} {unit:<6}{verdict}")


def report_times(what: str, times: list[float], budget: float | None = None) -> None:
    """The median against the budget, after the 10th and 90th percentiles."""
    spread = f"({percentile(times, 10):.1f} to {percentile(times, 90):.1f})"
    report(f"{what:<50}{spread:>18}", percentile(times), "ms", budget)


def percentile(times: list[float], level: float = 50) -> float:
    return float(np.percentile(times, level))
