"""What a job is handed: somewhere to run tasks, and a way to say how far it has got."""

import logging
from collections.abc import Callable, Sequence
from functools import partial

from plimsoll.errors import InputError
from plimsoll.services.jobs.runners import Runner, Task, Value, WorkersUnavailable


class Work:
    """`report` gets the progress from 0 to 1, and may raise to stop the job."""

    def __init__(self, runner: Runner, report: Callable[[float], None] = lambda _: None) -> None:
        self._runner = runner
        self._report = report
        self._done = 0.0

    def run(self, tasks: Sequence[Task[Value]], share: float) -> list[Value]:
        """The results in the order of `tasks`, which make up `share` of the whole job."""
        results: dict[int, Value] = {}
        for finished in self._runner.run(tasks):
            if finished:
                results[finished[0]] = finished[1]
                self._done += share / len(tasks)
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


def cause_of(error: Exception) -> str:
    """Words for the user. A fault of ours goes to the log, since its text may say anything."""
    if isinstance(error, InputError | WorkersUnavailable):
        return str(error)
    logging.getLogger("plimsoll").error("A job failed.", exc_info=error)
    return f"The calculation failed ({type(error).__name__}). The server's log has the details."
