"""`plimsoll job`: follow or cancel a job that a server has stored."""

import time
from typing import Annotated

import typer

from plimsoll.cli.terminal import fail, open_database, print_json, progress_bar
from plimsoll.errors import NotFoundError


def job(
    job_id: Annotated[str, typer.Argument(metavar="ID")],
    cancel: Annotated[bool, typer.Option("--cancel", help="Stop it.")] = False,
) -> None:
    """Follow a server's job to its end and print it as JSON. It reads PLIMSOLL_DATABASE_URL."""
    from plimsoll.services.jobs.queue import JobQueue
    from plimsoll.store.jobs import JobStore

    with open_database() as database, progress_bar("Waiting") as report:
        queue = JobQueue(JobStore(database))
        try:
            found = queue.cancel(job_id) if cancel else queue.get(job_id)
        except NotFoundError as error:
            fail(str(error))
        while found.status in ("queued", "running"):
            report(found.progress)
            time.sleep(0.2)
            found = queue.get(job_id)
    print_json(found)
    if found.status == "failed":
        raise typer.Exit(1)
