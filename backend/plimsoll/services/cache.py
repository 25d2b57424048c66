"""A least-recently-used cache with a bound on its memory, safe across threads."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")


class MemoryCache:
    def __init__(self, megabytes: float) -> None:
        self._lock = threading.Lock()
        self._entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(
            megabytes * 2**20, getsizeof=lambda entry: entry[1]
        )

    def get(self, key: Hashable, make: Callable[[], Value], size: Callable[[Value], int]) -> Value:
        """The cached value, or else `make()`, which is kept if its `size` in bytes fits."""
        with self._lock:
            entry = self._entries.get(key)
        if entry is None:
            # Made outside the lock, so that one slow request holds up no other.
            made = make()
            entry = made, size(made)
            if entry[1] <= self._entries.maxsize:
                with self._lock:
                    self._entries[key] = entry
        value: Value = entry[0]
        return value

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
