"""A limit on how often each client may do something."""

import threading
import time
from collections.abc import Callable

from cachetools import TTLCache

from plimsoll.errors import BusyError

_MOST_CLIENTS = 10_000


class RateLimit:
    """Counts a client's actions for a minute from its first, and then starts again."""

    def __init__(
        self, per_minute: int, what: str, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._per_minute = per_minute
        self._what = what
        self._lock = threading.Lock()
        # The count is changed in place, because storing it again would restart its minute.
        self._counts: TTLCache[str, list[int]] = TTLCache(_MOST_CLIENTS, ttl=60, timer=clock)

    def check(self, client: str) -> None:
        """Raises BusyError if the client has nothing left to spend."""
        with self._lock:
            spent = self._counts.get(client, [0])[0]
        if spent >= self._per_minute:
            raise BusyError(
                f"Too many {self._what}: the limit is {self._per_minute:,} a minute. "
                "Try again in a minute."
            )

    def spend(self, client: str) -> None:
        self.check(client)
        with self._lock:
            self._counts.setdefault(client, [0])[0] += 1
