"""What a server or worker process asks of its operating system."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

WANTED_OPEN_FILES = 16_384
_GRACE_SECONDS = 5


def raise_open_file_limit() -> int:
    """Raises the limit as far as it usefully can, and gives it. macOS starts at 256."""
    if sys.platform == "win32":
        return WANTED_OPEN_FILES
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return WANTED_OPEN_FILES
    most = WANTED_OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, WANTED_OPEN_FILES)
    # macOS reports no hard limit, and then refuses more than it has.
    for wanted in (most, min(most, 10_240), min(most, 2048)):
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
            break
    return resource.getrlimit(resource.RLIMIT_NOFILE)[0]


def end_with_parent() -> None:
    """For a process that `multiprocessing` started, whose parent may be killed outright."""

    def watch(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(_GRACE_SECONDS)
        os._exit(1)

    if parent := multiprocessing.parent_process():
        threading.Thread(target=watch, args=[parent], daemon=True).start()


def when_told_to_stop(act: Callable[[], None]) -> None:
    """The web server waits for its requests before it tells the application, which is too late."""
    if threading.current_thread() is not threading.main_thread():
        return

    def first_act(handler: Callable[..., object], *arguments: object) -> None:
        act()
        handler(*arguments)

    for number in (signal.SIGINT, signal.SIGTERM):
        if callable(handler := signal.getsignal(number)):
            signal.signal(number, partial(first_act, handler))
