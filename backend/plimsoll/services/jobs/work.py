"""What a job is handed: somewhere to run tasks, and a way to say how far it has got."""

import logging
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from plimsoll.errors import DeletedError, InputError, printable
from plimsoll.services.jobs.runners import Runner, Task, Value, WorkersUnavailable


def _unheard(_progress: float) -> None:
    pass


class Work:
    """`report` gets the progress from 0 to 1, and may raise to stop the job."""

    def __init__(self, runner: Runner, report: Callable[[float], None] | None = None) -> None:
        self._runner = runner
        self._report = report or _unheard
        self._done = 0.0

    def run(self, tasks: Sequence[Task[Value]], share: float) -> list[Value]:
        """The results in the order of `tasks`, which make up `share` of the whole job."""
        results: dict[int, Value] = {}
        before = self._done
        # Closed at once if `report` raises, since closing is what stops the tasks.
        with closing(self._runner.run(tasks)) as news:
            for each in news:
                underway = 0.0
                if isinstance(each, tuple):
                    results[each[0]] = each[1]
                else:
                    underway = each
                done = before + share * (len(results) + underway) / len(tasks)
                self._done = max(self._done, done)
                self._report(min(self._done, 1))
        return [results[position] for position in range(len(tasks))]

    def run_each(self, tasks: Sequence[Task[Value]], share: float) -> list[Value | str]:
        """As `run`, but a task that fails gives its cause and the others go on."""
        return self.run([partial(_or_cause, task) for task in tasks], share)


def _or_cause(task: Task[Value]) -> Value | str:
    try:
        return task()
    except Exception as error:
        return cause_of(error)


def cause_of(error: BaseException) -> str:
    """Words for the user. A fault of ours goes to the log, since its text may say anything."""
    if isinstance(error, InputError | DeletedError | WorkersUnavailable):
        return printable(str(error))
    if isinstance(error, MemoryError):
        return "The server ran out of memory. Use fewer replicates, years or records."
    logging.getLogger("plimsoll").error("A job failed.", exc_info=error)
    return f"The calculation failed ({type(error).__name__}). The server's log has the details."
