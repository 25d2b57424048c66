import threading

import anyio
import pytest

from plimsoll import Spec
from plimsoll.errors import BusyError
from plimsoll.services.cache import MemoryCache
from plimsoll.services.lanes import Lanes
from plimsoll.services.rate_limit import RateLimit
from tests.support.specs import spec_of


def test_the_cache_keeps_within_its_bound_and_drops_the_least_used():
    cache, made = MemoryCache(megabytes=2), []
    for key, megabytes in [("a", 1), ("b", 1), ("a", 1), ("c", 1), ("x", 3), ("a", 1), ("b", 1)]:
        cache.get(key, lambda key=key: made.append(key), lambda _, size=megabytes: size * 2**20)
    assert made == ["a", "b", "c", "x", "b"]


def test_a_rate_limit_is_for_one_client_and_one_minute():
    now = [0]
    limit = RateLimit(2, "saves", clock=lambda: now[0])
    limit.spend("one")
    now[0] = 59
    limit.spend("one")
    limit.spend("other")
    with pytest.raises(BusyError, match="2 a minute"):
        limit.spend("one")
    now[0] = 61
    limit.spend("one")


def test_the_queue_of_large_runs_is_bounded():
    lanes, released = Lanes(), threading.Event()
    large = Spec.model_validate(spec_of(replicates=5000))

    async def overfill():
        async with anyio.create_task_group() as group:
            for _ in range(31):
                group.start_soon(lanes.run, large, released.wait)
            await anyio.wait_all_tasks_blocked()
            try:
                with pytest.raises(BusyError):
                    await lanes.run(large, lambda: None)
            finally:
                released.set()

    anyio.run(overfill)
