"""The services of one server process, wired together."""

import gc
from datetime import UTC, datetime, timedelta

from threadpoolctl import threadpool_limits

from plimsoll.evaluation.spec import Conditions
from plimsoll.services.advice import Calculations
from plimsoll.services.circumstances import Circumstances
from plimsoll.services.deletion import Deletions
from plimsoll.services.descriptions import list_fisheries
from plimsoll.services.jobs.dispatcher import Dispatcher
from plimsoll.services.jobs.queue import JobQueue
from plimsoll.services.jobs.runners import runner_for
from plimsoll.services.lanes import Lanes
from plimsoll.services.library import Library
from plimsoll.services.own_fisheries import OwnFisheries
from plimsoll.services.process import end_with_parent, raise_open_file_limit, when_told_to_stop
from plimsoll.services.rate_limit import RateLimit
from plimsoll.services.records.downloads import Downloads
from plimsoll.services.rooms.broadcast import Broadcaster
from plimsoll.services.rooms.facilitation import Facilitation
from plimsoll.services.rooms.participation import Participation
from plimsoll.services.rooms.shortlists import Shortlists
from plimsoll.services.sharing import Sharing
from plimsoll.services.shelf import Shelf
from plimsoll.services.simulation import Simulator
from plimsoll.services.tables import READS_PER_MINUTE
from plimsoll.settings import Settings
from plimsoll.store.database import Database
from plimsoll.store.holdings import Holdings
from plimsoll.store.jobs import JobStore
from plimsoll.store.rooms import RoomStore


class Application:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings.database_url, settings.storage_megabytes)
        self._holdings = Holdings(self.database)
        self.deletions = Deletions(self._holdings)
        self.own_fisheries = OwnFisheries(Shelf(self.database, "fishery", "/f/"))
        self.library = Library(
            self.own_fisheries.definition, self.own_fisheries.check_kept, settings.run_megabytes
        )
        self.simulator = Simulator(settings.cache_megabytes, self.library)
        self.dispatcher = Dispatcher(
            JobStore(self.database), runner_for(settings), self.library, self._tidy
        )
        self.jobs = JobQueue(
            JobStore(self.database),
            self.dispatcher.wake,
            self.library,
            self.dispatcher.unstored_failures,
        )
        self.sharing = Sharing(Shelf(self.database, "scenario", "/s/"), self.simulator, self.jobs)
        self.calculations = Calculations(Shelf(self.database, "calculation", "/c/"), self.library)
        reviews = Shelf(self.database, "review", "/e/")
        self.circumstances = Circumstances(self.sharing, self.simulator, reviews)
        rooms, shortlists = RoomStore(self.database), Shortlists(self.sharing, self.simulator)
        self.participation = Participation(rooms, shortlists)
        self.facilitation = Facilitation(rooms, shortlists)
        self.broadcaster = Broadcaster(rooms, raise_open_file_limit())
        self.room_limit = RateLimit(settings.room_writes_per_minute, "changes to rooms")
        self.read_limit = RateLimit(READS_PER_MINUTE, "tables to read")
        self.save_limit = RateLimit(settings.saves_per_minute, "saves and jobs")
        self.lanes = Lanes(self.library)
        self.downloads = Downloads(self.sharing, self.participation, self.simulator)

    def start(self) -> None:
        end_with_parent()
        self.database.migrate()
        self.facilitation.rescore_older_rooms()
        # So that the first visitor does not pay for imports and draws.
        for fishery in list_fisheries():
            self.simulator.futures(Conditions(fishery=fishery.id))
        # The arrays are too small for BLAS threads to do anything but spin.
        threadpool_limits(1)
        # Start-up's objects live for good, so the collector need not pause to look through them.
        gc.freeze()
        self.dispatcher.start()
        when_told_to_stop(self.lanes.close)

    def _tidy(self) -> None:
        self.database.tidy()
        if days := self.settings.job_days:
            self._holdings.expire_jobs(datetime.now(UTC) - timedelta(days=days))

    def stop(self) -> None:
        self.lanes.close()
        self.dispatcher.stop()
        self.database.close()
