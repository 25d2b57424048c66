"""A real Plimsoll server in its own process, on a free loopback port."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

START_TIMEOUT_SECONDS = 90


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def clean_environment():
    """This process's environment without the developer's own Plimsoll settings."""
    return {name: value for name, value in os.environ.items() if not name.startswith("PLIMSOLL_")}


class Server:
    """Use as `with Server({"PLIMSOLL_DATABASE_URL": url}) as server`, or call start and stop."""

    def __init__(self, env, *, workers=None, command=None, cwd=None):
        if "PLIMSOLL_DATABASE_URL" not in env:
            raise ValueError("Name a database, or the test would write to the user's own.")
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None
        self._command = [*(command or [sys.executable, "-m", "plimsoll", "serve"])]
        self._command += ["--port", str(self.port)]
        if workers:
            self._command += ["--workers", str(workers)]
        self._env = clean_environment() | {"PYTHONUNBUFFERED": "1"} | env
        self._cwd = cwd
        self._log = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    def start(self):
        """Start, or start again on the same port, and wait until the server is healthy."""
        if self.process:
            return self
        descriptor, log = tempfile.mkstemp(prefix="plimsoll-server-", suffix=".log")
        self._log = Path(log)
        self.process = psutil.Popen(
            self._command, env=self._env, cwd=self._cwd, stdout=descriptor, stderr=subprocess.STDOUT
        )
        os.close(descriptor)
        deadline = time.monotonic() + START_TIMEOUT_SECONDS
        with httpx.Client(trust_env=False) as client:
            while self.process.poll() is None and time.monotonic() < deadline:
                with suppress(httpx.TransportError):
                    if client.get(f"{self.url}/api/health").is_success:
                        return self
                time.sleep(0.05)
        output = self.output()
        self.kill()
        raise RuntimeError(f"The server did not become healthy:\n{output}")

    def output(self):
        """What the running server has printed."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    def stop(self):
        """Ask the server to shut down, and kill it if it will not."""
        self._end(grace_seconds=10)

    def kill(self):
        """kill -9 the server and its workers."""
        self._end(grace_seconds=0)

    def _end(self, grace_seconds):
        if not self.process:
            return
        family = [self.process]
        with suppress(psutil.NoSuchProcess, psutil.TimeoutExpired):
            family += self.process.children(recursive=True)
            if grace_seconds:
                self.process.terminate()
                self.process.wait(grace_seconds)
        for member in family:
            with suppress(psutil.NoSuchProcess):
                member.kill()
        self.process.wait()
        self.process = None
        self._log.unlink()
