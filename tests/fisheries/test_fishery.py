import pytest

from plimsoll import ConstantCatch, IndexRatio, IndexTrend, InputError, SplitTrend
from plimsoll.fisheries.catalogue import FISHERY_IDS, load_fishery

TORRES = load_fishery("torres-lobster")


@pytest.mark.parametrize("fishery", [*map(load_fishery, FISHERY_IDS)], ids=FISHERY_IDS)
def test_a_built_in_fishery_is_consistent(fishery):
    defaults = fishery.resolve_assumptions({})
    assert fishery.resolve_assumptions(defaults) == defaults
    assert fishery.worlds(defaults) == fishery.worlds({})
    shares = [sector.share for sector in fishery.world.fleet.sectors.values()]
    assert not shares or sum(shares) == pytest.approx(1)
    assert len({preset.name for preset in fishery.presets}) == len(fishery.presets)
    for preset in fishery.presets:
        fishery.starting_in(fishery.start_for(preset.rule)).check_feeds(preset.rule)


def test_every_assumption_reaches_every_operating_model():
    for name, default in TORRES.resolve_assumptions({}).items():
        assumption = TORRES.all_assumptions[name]
        value = not default if isinstance(default, bool) else assumption.maximum
        worlds = TORRES.worlds({name: value}).values()
        assert [world.setting(assumption.path) for world in worlds] == [value] * 4
        assert TORRES.world.setting(assumption.path) == default


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"luck": 1}, "Unknown assumption 'luck'"),
        ({"natural_mortality": 0.29}, "from 0.3 to 1.2"),
        ({"natural_mortality": float("nan")}, "from 0.3 to 1.2"),
        ({"price": True}, "a number"),
        ({"price": "40"}, "a number"),
        ({"enforce_closure": 1}, "true or false"),
    ],
)
def test_a_bad_assumption_is_refused(given, words):
    with pytest.raises(InputError, match=words) as refusal:
        TORRES.resolve_assumptions(given)
    assert refusal.value.location == ("assumptions", *given)


@pytest.mark.parametrize(
    "rule",
    [
        IndexTrend(weights={"pre1": 1, "fims": 0}),
        IndexRatio(weights={"catch": 1}),
        SplitTrend(survey_series="fims"),
        ConstantCatch(tac=1, limit=1, trigger_series="fims"),
    ],
)
def test_a_rule_that_names_an_index_the_fishery_lacks_is_refused(rule):
    with pytest.raises(InputError, match="cannot feed"):
        TORRES.check_feeds(rule)


def test_an_unknown_fishery_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"Choose from:.*torres-lobster"):
        load_fishery("atlantis")
