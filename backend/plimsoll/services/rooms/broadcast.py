"""Live updates. Each process watches the database, so any of them can serve any room."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import dataclass, field

from anyio import CapacityLimiter, to_thread

from plimsoll.errors import BusyError, NotFoundError
from plimsoll.services.rooms.state import view_of
from plimsoll.store.database import StoreUnavailable
from plimsoll.store.rooms import RoomStore

MOST_LISTENERS = 2000
# A browser keeps six connections to a server. The database and job workers need files too.
_FILES_A_PHONE, _FILES_OF_OUR_OWN = 6, 64
_FULL_ROOM = 500
_POLL_SECONDS = 0.1
# A version above all others, which ends the streams of a deleted room.
_GONE = 2**62


@dataclass
class _Channel:
    """A room's latest view. Each is whole, so a listener that misses one has lost nothing."""

    version: int = 0
    view: str = ""
    listeners: int = 0
    changed: asyncio.Event = field(default_factory=asyncio.Event)

    def publish(self, version: int, view: str) -> None:
        if version > self.version:
            self.version, self.view = version, view
            self.changed.set()
            self.changed = asyncio.Event()


class Broadcaster:
    def __init__(self, store: RoomStore, open_files: int) -> None:
        self._most = min(MOST_LISTENERS, max(1, (open_files - _FILES_OF_OUR_OWN) // _FILES_A_PHONE))
        if self._most < _FULL_ROOM:
            logging.getLogger("plimsoll").warning(
                "This process may open only %d files, which is enough for %d phones in meetings. "
                "Raise the hard limit (ulimit -Hn) for more.",
                open_files,
                self._most,
            )
        self._store, self._quiet_until = store, 0.0
        self._channels: dict[str, _Channel] = {}
        self._watcher: asyncio.Task[None] | None = None
        # Its own thread, so that a burst of votes filling the usual pool cannot hold it up.
        self._thread = CapacityLimiter(1)

    def check_room_for_one_more(self) -> None:
        if sum(channel.listeners for channel in self._channels.values()) >= self._most:
            cause = f"The server has its limit of {self._most:,} live connections."
            if time.monotonic() > self._quiet_until:
                self._quiet_until = time.monotonic() + 60
                logging.getLogger("plimsoll").warning("A phone was turned away. %s", cause)
            raise BusyError(cause)

    async def listen(self, room_id: str) -> AsyncIterator[tuple[int, str]]:
        """(version, view as JSON): the present one, and then one after each change."""
        channel = self._channels.setdefault(room_id, _Channel())
        channel.listeners += 1
        if self._watcher is None or self._watcher.done():
            self._watcher = asyncio.create_task(self._watch())
        try:
            sent = 0
            while True:
                if channel.version == _GONE:
                    return
                if channel.version > sent:
                    sent = channel.version
                    yield sent, channel.view
                else:
                    await channel.changed.wait()
        finally:
            channel.listeners -= 1
            if not channel.listeners:
                del self._channels[room_id]

    async def _watch(self) -> None:
        while self._channels:
            known = {room_id: channel.version for room_id, channel in self._channels.items()}
            try:
                changes = await to_thread.run_sync(self._changes, known, limiter=self._thread)
            except StoreUnavailable as error:
                logging.getLogger("plimsoll").warning("%s", error)
                changes = {}
                await asyncio.sleep(1)
            for room_id in changes.keys() & self._channels.keys():
                self._channels[room_id].publish(*changes[room_id])
            await asyncio.sleep(_POLL_SECONDS)

    def _changes(self, known: dict[str, int]) -> dict[str, tuple[int, str]]:
        versions = self._store.versions(known)
        changes = dict.fromkeys(known.keys() - versions.keys(), (_GONE, ""))
        for room_id, version in versions.items():
            if version > known[room_id]:
                with suppress(NotFoundError), self._store.reading(room_id) as record:
                    changes[room_id] = record.room.version, view_of(record).model_dump_json()
        return changes
