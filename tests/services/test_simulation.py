"""The cache may save time, and may never change an answer."""

import pytest

from plimsoll import Spec
from plimsoll.models.ensemble import Ensemble
from plimsoll.services import candidate_run
from plimsoll.services.simulation import Simulator

TREND = {"name": "Trend", "rule": {"kind": "index-trend"}}
FIXED = {"name": "Fixed", "rule": {"kind": "constant-catch", "tac": 700}}


def spec(*candidates, **settings):
    fields = {"fishery": "torres-lobster", "replicates": 5, "candidates": list(candidates)}
    return Spec.model_validate(fields | settings)


@pytest.fixture
def projected(monkeypatch):
    kinds, project = [], candidate_run.project
    monkeypatch.setattr(
        candidate_run, "project", lambda f, rule: kinds.append(rule.kind) or project(f, rule)
    )
    return kinds


def test_a_used_simulator_answers_as_a_new_one_does():
    used = Simulator()
    trial = next(iter(used.library.fishery("torres-lobster").trials))
    changes = [
        {},
        {"seed": 2},
        {"assumptions": {"pre1_sigma": 0.5}},
        {"trial": trial},
        {"smoothed": True},
        {"priorities": {"aav": 1}},
    ]
    for settings in changes:
        for detail in ({}, {"differences": True, "by_model": True, "trajectories": ["catch"]}):
            request = spec(TREND, FIXED, **settings)
            assert used.simulate(request, **detail) == Simulator().simulate(request, **detail)


def test_only_the_candidate_that_changed_is_projected(projected):
    simulator = Simulator()
    simulator.simulate(spec(TREND, FIXED), ["catch"], differences=True)
    assert projected == ["index-trend", "constant-catch"]
    moved = {"name": "Fixed", "rule": {"kind": "constant-catch", "tac": 710}}
    simulator.simulate(spec(TREND, moved), ["catch"], differences=True)
    assert projected[2:] == ["constant-catch"]


def test_an_index_that_nobody_reads_is_not_drawn_until_it_is_charted(monkeypatch):
    drawn, normal = [], Ensemble.normal
    monkeypatch.setattr(Ensemble, "normal", lambda e, name: drawn.append(name) or normal(e, name))
    simulator = Simulator()
    simulator.simulate(spec(TREND))
    assert "observation of pre1" in drawn
    assert "observation of mid1" not in drawn
    simulator.simulate(spec(TREND), ["index_mid1"])
    assert drawn.count("observation of mid1") == 1
