"""The services of one server process, wired together."""

import gc
import sys

from threadpoolctl import threadpool_limits

from plimsoll.evaluation.spec import Conditions
from plimsoll.services.advice import Calculations
from plimsoll.services.circumstances import Circumstances
from plimsoll.services.descriptions import list_fisheries
from plimsoll.services.jobs.dispatcher import Dispatcher
from plimsoll.services.jobs.queue import JobQueue
from plimsoll.services.jobs.runners import runner_for
from plimsoll.services.lanes import Lane, Lanes
from plimsoll.services.library import Library
from plimsoll.services.own_fisheries import OwnFisheries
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
from plimsoll.store.jobs import JobStore
from plimsoll.store.rooms import RoomStore


class Application:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings.database_url)
        self.own_fisheries = OwnFisheries(Shelf(self.database, "fishery", "/f/"))
        self.library = Library(self.own_fisheries.definition)
        self.simulator = Simulator(settings.cache_megabytes, self.library)
        self._dispatcher = Dispatcher(JobStore(self.database), runner_for(settings), self.library)
        self.jobs = JobQueue(JobStore(self.database), self._dispatcher.wake, self.library)
        self.sharing = Sharing(Shelf(self.database, "scenario", "/s/"), self.simulator, self.jobs)
        self.calculations = Calculations(Shelf(self.database, "calculation", "/c/"), self.library)
        reviews = Shelf(self.database, "review", "/e/")
        self.circumstances = Circumstances(self.sharing, self.simulator, reviews)
        rooms, shortlists = RoomStore(self.database), Shortlists(self.sharing, self.simulator)
        self.participation = Participation(rooms, shortlists)
        self.facilitation = Facilitation(rooms, shortlists)
        self.broadcaster = Broadcaster(rooms)
        self.room_limit = RateLimit(settings.room_writes_per_minute, "changes to rooms")
        self.read_limit = RateLimit(READS_PER_MINUTE, "tables to read")
        self.save_limit = RateLimit(settings.saves_per_minute, "saves and jobs")
        self.lanes = Lanes(self.library)
        self.downloads = Downloads(self.sharing, self.participation, self.simulator)
        # A whole room may ask for its report at once.
        self.records_lane = Lane(most_waiting=500)
        # A large workbook takes seconds, and must not hold up those reports.
        self.workbook_lane = Lane(most_waiting=30)

    def start(self) -> None:
        self.database.migrate()
        self.facilitation.rescore_older_rooms()
        # So that the first visitor does not pay for imports and draws.
        for fishery in list_fisheries():
            self.simulator.futures(Conditions(fishery=fishery.id))
        # The arrays are too small for BLAS threads to do anything but spin.
        threadpool_limits(1)
        # NumPy lets go of the interpreter at every call, and by default waits 5 ms to get it back.
        sys.setswitchinterval(0.001)
        # Start-up's objects live for good, so the collector need not pause to look through them.
        gc.freeze()
        self._dispatcher.start()

    def stop(self) -> None:
        self._dispatcher.stop()
        self.database.close()
