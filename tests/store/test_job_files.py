"""A job's uploaded file, which the store holds only while the job may still need it."""

from contextlib import closing

import pytest
from alembic import command
from sqlalchemy import select, text

from plimsoll.store.database import Database
from plimsoll.store.jobs import JobStore
from plimsoll.store.tables import jobs


def test_a_file_outlasts_a_restart_but_not_its_job(database):
    store = JobStore(database)
    for end in (
        lambda claim: store.finish(claim, result="{}"),
        lambda claim: store.finish(claim, error="No."),
        lambda claim: store.cancel(claim.id),
    ):
        store.add("cpue", "{}", 5, "records")
        store.release(store.claim())
        claim = store.claim()
        assert claim.transient == "records"
        end(claim)
    with database.transaction() as connection:
        assert connection.scalars(select(jobs.c.transient)).all() == [None] * 3


def test_a_job_that_was_waiting_at_schema_0003_can_be_taken_after_the_upgrade(database_url):
    upgrade = command.upgrade
    with closing(Database(database_url)) as database:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(command, "upgrade", lambda config, _: upgrade(config, "0003"))
            database.migrate()
        with database.transaction() as connection:
            assert connection.scalar(text("SELECT version_num FROM alembic_version")) == "0003"
            connection.exec_driver_sql(
                "INSERT INTO jobs (id, kind, request, created_at, status, progress, attempts) "
                "VALUES ('old', 'tuning', '{}', '2026-01-01 00:00:00', 'queued', 0, 0)"
            )
        database.migrate()
        store = JobStore(database)
        store.add("cpue", "{}", 5, "records")
        old, new = store.claim(), store.claim()
    assert (old.id, old.request, old.transient, new.transient) == ("old", "{}", None, "records")
