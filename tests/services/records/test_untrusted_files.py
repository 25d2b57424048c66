import random

from plimsoll.errors import InputError
from plimsoll.formats.record.report import write_report
from plimsoll.formats.record.workbook import write_workbook
from plimsoll.services.records.transfer import receive, vouch_for
from plimsoll.services.simulation import Simulator
from tests.support.records import first_export, from_elsewhere

TRIES = 60
DAMAGE = [None, "x", -1, 0, 1e18, [], {}, {"x": "y"}, "removed"]


def damaged(chance):
    """The export with one part replaced or removed, at any depth."""
    place = file = from_elsewhere(first_export())
    key = chance.choice(["spec", "result", "fishery", "jobs"])
    while isinstance(place[key], dict | list) and place[key] and chance.random() < 0.85:
        place = place[key]
        key = chance.choice(list(place) if isinstance(place, dict) else range(len(place)))
    place[key] = chance.choice(DAMAGE)
    if place[key] == "removed":
        del place[key]
    return file


def test_a_damaged_file_is_either_refused_or_fit_to_report():
    chance, simulator, accepted = random.Random(1), Simulator(), 0
    for _ in range(TRIES):
        try:
            scenario = vouch_for(receive(damaged(chance), simulator, repr), simulator)
        except InputError:
            continue
        accepted += 1
        scenario |= {"id": "", "title": "Damaged"}
        assert "Imported and unchecked" in write_report(scenario)
        assert write_workbook(scenario).startswith(b"PK")
    assert 0 < accepted < TRIES
