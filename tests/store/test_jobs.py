from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from plimsoll.store.jobs import JobStore


def test_each_job_is_claimed_once_and_the_queue_is_bounded(database):
    store = JobStore(database, lease=timedelta(hours=1))
    *ids, refused = (store.add("tuning", "{}", most_unfinished=5) for _ in range(6))
    assert refused is None
    with ThreadPoolExecutor(4) as pool:
        claims = list(filter(None, pool.map(lambda _: store.claim(), range(8))))
    assert sorted(claim.id for claim in claims) == sorted(ids)

    store.cancel(claims[0].id)
    assert not store.renew(claims[0], 0.5)
    store.finish(claims[0], result="{}")
    assert store.get(claims[0].id).status == "cancelled"
    assert store.add("tuning", "{}", most_unfinished=5)
    assert store.get("\0") is None


def test_an_abandoned_job_is_retaken_and_in_the_end_fails_visibly(database):
    store = JobStore(database, lease=timedelta(seconds=-1))
    job_id = store.add("tuning", "{}", 5)
    store.release(store.claim())
    first, _, last = (store.claim() for _ in range(3))
    assert not store.renew(first, 0.5)
    assert store.renew(last, 0.5)
    assert store.claim() is None
    job = store.get(job_id)
    assert (job.status, job.error) == (
        "failed",
        "The server stopped 3 times while running this job.",
    )
