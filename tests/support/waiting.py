"""Waiting for something that another thread or process does."""

import time


def wait_until(find, seconds=90):
    """The first truthy result of `find`. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return found


def wait_for_job(client, job_id, *statuses):
    """The job, once it has one of these statuses or, without any, once it has ended."""

    def job_if_there():
        job = client.get(f"/api/jobs/{job_id}").json()
        return job["status"] in (*statuses, "done", "failed", "cancelled") and job

    return wait_until(job_if_there)
