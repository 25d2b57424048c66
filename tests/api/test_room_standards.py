import pytest

from tests.support.rooms import Room
from tests.support.specs import constant, spec_of


@pytest.mark.parametrize(("most", "offered"), [(900, "B"), (700, "A"), (100, None)])
def test_the_compromise_never_fails_a_standard(client, most, offered):
    standards = [{"measure": "mean_catch", "at_most": most}]
    room = Room(client, spec_of(constant(500), constant(800), standards=standards))
    for _ in range(3):
        room.call("PUT", "/priorities", room.join(), {"priorities": {"mean_catch": 1}})
    view = room.view()
    assert (view["compromise"] or {}).get("candidate") == offered
    report = client.get(f"{room.address}/report").text
    assert ("(fails a standard)" in report) == (offered != "B")
    assert ("No candidate meets the standards" in report) == (offered is None)
    assert client.get(f"/api/scenarios/{view['scenario']}/workbook").is_success
