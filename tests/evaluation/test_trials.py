import numpy as np
import pytest

import plimsoll
from tests.support.specs import constant, spec_of, trend


def paths(trial=None, rule=None):
    return plimsoll.simulate_futures(spec_of(rule or constant(600), trial=trial))["A"][
        "trajectories"
    ]


def seen(trial, year):
    spec = spec_of(trial=trial, year=year)
    return plimsoll.explain(spec).data


@pytest.fixture(scope="module")
def trials():
    midyear = trend(weights={"pre1": 1, "mid1": 1})
    return plimsoll.run_trials(spec_of(trend(), constant(600), midyear))


def test_surveys_go_missing_in_the_stated_years():
    missing = np.isnan(paths("surveys_missing_every_third_year")["index_pre1"]).all(axis=1)
    assert list(2015 + np.flatnonzero(missing)) == [2017, 2020, 2023, 2026, 2029, 2032]
    assert max(seen("no_surveys", 2020)["pre1"]) == 2014


def test_late_data_are_the_same_data_a_year_later():
    on_time, late = seen(None, 2016)["cpue_tvh"], seen("late_data", 2016)["cpue_tvh"]
    assert late == {year: value for year, value in on_time.items() if year < 2015}


def test_creep_raises_the_observed_catch_rate_and_not_the_stock():
    usual, crept = paths(), paths("catchability_creep")
    assert (crept["index_cpue_tib"] / usual["index_cpue_tib"])[9] == pytest.approx(1.03**10)
    assert (crept["biomass"] == usual["biomass"]).all()


def test_doubled_survey_error_doubles_the_log_residuals():
    exact = spec_of(constant(600), assumptions={"pre1_sigma": 0})
    true = plimsoll.simulate_futures(exact)["A"]["trajectories"]["index_pre1"]
    usual, noisy = (np.log(paths(t)["index_pre1"] / true) for t in (None, "noisier_surveys"))
    assert noisy == pytest.approx(2 * usual)


def test_failed_recruits_are_half_and_spawn_two_years_later():
    ratio = (
        paths("failed_recruitment", constant(0))["biomass"] / paths(None, constant(0))["biomass"]
    )
    assert ratio[:7] == pytest.approx(1)
    # OM4, the last ten, also carries poor years over.
    assert ratio[7:10, :30] == pytest.approx(0.5)


def test_higher_mortality_starts_with_the_projection():
    ratio = paths("higher_mortality")["index_mid1"] / paths()["index_mid1"]
    assert ratio[0] == pytest.approx(np.exp(-0.2 * 0.69 / 2))


def test_implementation_error_is_biased_or_stretched():
    usual = paths()["catch_png"][1] / (600 * 0.33)
    assert paths("overcatch")["catch_png"][1] == pytest.approx(600 * 0.33 * 1.1 * usual)
    assert paths("larger_implementation_error")["catch_png"][1] == pytest.approx(
        600 * 0.33 * usual**3
    )


def test_a_cell_is_the_trial_simulated_alone_and_paired_with_the_reference(trials):
    row = trials.candidates[0]
    cell = row.trials["late_data"]
    assert cell.statistics == plimsoll.simulate(spec_of(trial="late_data")).candidates[0].statistics
    expected = cell.statistics["aav"].mean - row.reference.statistics["aav"].mean
    assert cell.differences["aav"].mean == pytest.approx(expected)


def test_a_constant_catch_does_not_notice_its_data(trials):
    row = trials.candidates[1]
    assert list(row.trials) == trials.trials
    assert row.trials["no_surveys"].statistics == row.reference.statistics


def test_the_midyear_survey_is_lent_weight_only_by_a_rule_that_ignores_it(trials):
    ignoring, fixed, using = (row.trials["midyear_survey_on"].rule for row in trials.candidates)
    assert (ignoring.weights["mid1"], ignoring.weights["pre1"]) == pytest.approx((0.15, 0.49))
    assert fixed is using is None
    assert trials.candidates[2].trials["midyear_survey_off"].warnings


def test_the_preliminary_tac_matches_a_season_by_season_count():
    rule = plimsoll.IndexTrend(weights={"pre1": 1})
    spec = spec_of(rule, replicates=1, years=6)
    early, final = [], []
    for future in range(1, 5):
        for year in range(2016, 2021):
            season = plimsoll.explain(spec | {"future": future, "year": year})
            years = sorted(season.data["pre1"])[-6:-1]
            slope = np.polyfit(years, np.log([season.data["pre1"][y] for y in years]), 1)[0]
            early.append(season.values["base_catch"] * (1 + slope))
            final.append(season.tac)
    for found in plimsoll.run_trials(spec | {"trials": ["late_data"]}).candidates[0].preliminary:
        excess = found.multiplier * np.array(early) - final
        assert found.exceeds.p == pytest.approx((excess > 0).mean())
        assert found.mean_excess * found.exceeds.p == pytest.approx(excess.clip(0).mean())
