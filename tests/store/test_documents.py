import re
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest


def test_a_scenario_reads_back_exactly(store):
    title = "Plagányi's 🦞 \"rule\"'); DROP TABLE documents; -- %s :id\r\n "
    document = '{"z": 1.10,\r\n "a": 1e2, "a": "\\u0000 é", "long": "' + "x" * 2_000_000 + '"} '
    before = datetime.now(UTC)

    scenario_id = store.add(title, document)

    stored = store.get(scenario_id)
    assert (stored.id, stored.title, stored.format_version) == (scenario_id, title, 1)
    assert stored.document == document
    assert stored.created_at.tzinfo is UTC
    assert before <= stored.created_at <= datetime.now(UTC)


def test_simultaneous_saves_each_get_their_own_128_bit_id(store):
    titles = [str(number) for number in range(40)]
    with ThreadPoolExecutor(20) as pool:
        ids = list(pool.map(lambda title: store.add(title, "{}"), titles))

    assert [store.get(scenario_id).title for scenario_id in ids] == titles
    assert all(re.fullmatch("[0-9a-f]{32}", scenario_id) for scenario_id in ids)


def test_other_ids_find_nothing(store):
    saved = store.add("A", "{}")
    near_misses = [saved[:-1], saved.upper(), saved + " ", saved + "\n", saved + "\0"]
    for odd in [*near_misses, "", "\0", "%", "' OR ''='", "\ud800", "a" * 100_000]:
        assert store.get(odd) is None


def test_text_that_one_database_cannot_hold_is_refused_by_both(store):
    for title, document in [("a\0", "{}"), ("a", "{}\0"), ("\ud800", "{}"), ("a", '"\ud800"')]:
        with pytest.raises(ValueError, match=r"NUL|surrogate"):
            store.add(title, document)
    assert store.get(store.add("A", "{}")).title == "A"
