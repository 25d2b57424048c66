import pytest

import plimsoll
from tests.support.specs import constant, spec_of, trend

KINDS = [trend(max_tac=1000), {"kind": "split-trend"}, {"kind": "index-ratio"}, constant(700)]


def rerun(tuned, statistic, **settings):
    spec = spec_of(tuned.rule.model_dump(), replicates=50, **settings)
    return plimsoll.simulate(spec).candidates[0].headline(statistic)


@pytest.mark.parametrize(("statistic", "target"), [("mean_catch", 650), ("biomass_ratio", 0.95)])
def test_every_kind_meets_the_target_when_simulated_on_its_own(statistic, target):
    result = plimsoll.tune(spec_of(*KINDS, replicates=50, statistic=statistic, target=target))
    for tuned in result.candidates:
        assert tuned.reached
        assert rerun(tuned, statistic) == tuned.achieved == pytest.approx(target, rel=0.002)
        assert rerun(tuned, statistic, seed=result.fresh_seed) == tuned.fresh != tuned.achieved


def test_a_constant_catch_tunes_to_the_value_worked_out_by_hand():
    exact = {"tib_sigma": 0, "tvh_sigma": 0, "png_sigma": 0}
    spec = spec_of(constant(100), assumptions=exact, statistic="mean_catch", target=500)
    assert plimsoll.tune(spec).candidates[0].rule.tac == pytest.approx((20 * 500 - 769) / 19, 1e-3)


def test_a_risk_is_tuned_to_the_nearest_future_below_it():
    spec = spec_of(*KINDS, replicates=50, statistic="ever_below_limit", target=0.203)
    for tuned in plimsoll.tune(spec).candidates:
        assert rerun(tuned, "ever_below_limit") == 40 / 200


def test_an_aav_is_tuned():
    tuned = plimsoll.tune(spec_of(replicates=50, statistic="aav", target=0.12)).candidates[0]
    assert rerun(tuned, "aav") == pytest.approx(0.12, rel=0.002)


def test_a_capped_rule_reports_what_it_can_reach():
    spec = spec_of(trend(max_tac=600), statistic="mean_tac", target=900)
    tuned = plimsoll.tune(spec).candidates[0]
    assert not tuned.reached
    assert (tuned.reachable.low, tuned.reachable.high) == pytest.approx((38.45, 608.45))
    assert "out of reach" in tuned.message
    assert "608 t" in tuned.message


def test_one_failing_candidate_does_not_end_the_rest():
    spec = spec_of(
        constant(700), trend(), parameter="multiplier", statistic="mean_catch", target=650
    )
    failed, tuned = plimsoll.tune(spec).candidates
    assert "Unknown constant-catch parameter 'multiplier'" in failed.error
    assert (failed.reached, failed.rule.tac, tuned.reached) == (False, 700, True)


def test_a_rule_that_never_closes_is_left_alone_when_tuned_to_never_close():
    tuned = plimsoll.tune(spec_of(trend(max_tac=1000), statistic="ever_closed", target=0))
    assert (tuned.candidates[0].reached, tuned.candidates[0].value) == (True, 1)


def test_at_the_same_risk_the_steady_tuning_lands_more_and_does_not_drift():
    spec = spec_of(trend(max_tac=1000), replicates=200, statistic="ever_below_limit", target=0.1)
    (usual,) = plimsoll.tune(spec).candidates
    (steady,) = plimsoll.tune(spec | {"steady": True}).candidates
    assert (usual.parameter, steady.parameter) == ("multiplier", "reference_catch")
    assert (usual.catch, steady.catch) == pytest.approx((355, 427), rel=0.04)
    assert [alert.kind for alert in usual.alerts] == ["drift"]
    assert steady.alerts == []


@pytest.mark.parametrize(
    ("statistic", "target"), [("ends_below_limit", 0.02), ("biomass_ratio", 1)]
)
def test_a_noisy_level_gives_an_interval_that_holds_what_other_seeds_find(statistic, target):
    spec = spec_of(trend(max_tac=1000), replicates=200, statistic=statistic, target=target)
    found = [plimsoll.tune(spec | {"seed": seed}).candidates[0] for seed in range(1, 9)]
    usual = sum(each.catch for each in found) / len(found)
    assert all("noisy" in each.caution for each in found)
    assert sum(each.catch_interval.low < usual < each.catch_interval.high for each in found) >= 6


def test_a_precise_level_has_no_caution():
    spec = spec_of(replicates=200, statistic="mean_catch", target=650, steady=True)
    assert plimsoll.tune(spec).candidates[0].caution is None


def test_a_chance_that_should_be_high_is_tuned_from_above():
    spec = spec_of(*KINDS, replicates=50, statistic="years_in_green", target=0.6)
    for tuned in plimsoll.tune(spec).candidates:
        assert 0.6 - 1e-9 <= rerun(tuned, "years_in_green") < 0.605


def test_a_tuned_rule_that_fails_a_standard_is_marked():
    standards = [{"measure": "mean_catch", "at_least": 700}]
    spec = spec_of(statistic="mean_catch", target=650, standards=standards)
    assert plimsoll.tune(spec).candidates[0].unmet_standards == ["mean_catch"]
