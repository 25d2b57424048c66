from math import log, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.fitting.assessment_likelihood import AssessmentLikelihood
from plimsoll.fitting.assessment_spec import AssessmentSpec
from tests.support.simulated_stocks import LOBSTER, lobster_stock


def fit(data, **settings):
    return plimsoll.fit({"data": data, "peels": 0} | settings)


@pytest.mark.parametrize(
    ("world", "settings"),
    [
        ({}, {}),
        ({"extra_young": 0.4}, {"age_dependent_mortality": True, "natural_mortality": 0.69}),
        ({"correlation": 0.6}, {"recruitment_correlation": 0.6}),
    ],
)
def test_known_parameters_are_recovered_from_nearly_exact_data(world, settings):
    data, spawners = lobster_stock(3, noise=0.02, **world)
    result = fit(data, recruitment_sigma=0.35, **settings)
    found = result.estimates
    for age in (1, 2):
        mortality = LOBSTER["natural_mortality"] + world.get("extra_young", 0) / age
        assert found["natural_mortality"] + found["age_mortality"] / age == approx(
            mortality, rel=0.1
        )
    # The first period has three years of ages and no survey, so it is the least certain.
    for year, within in ((1973, 0.2), (1989, 0.05), (2002, 0.05)):
        assert found[f"selectivity_{year}"] == approx(LOBSTER["selectivity"][year], rel=within)
    assert result.biomass[18:] == approx(spawners[18:], rel=0.08)
    # K rests on only 30 recruitments, so some seeds miss. calibration/coverage.py counts them.
    assert result.quantities[0].low < LOBSTER["k"] < result.quantities[0].high


def test_with_both_mortalities_free_their_sum_is_recovered():
    result = fit(lobster_stock(1, noise=0.02, extra_young=0.4)[0], age_dependent_mortality=True)
    found = result.estimates
    assert found["natural_mortality"] + found["age_mortality"] == approx(1.09, rel=0.05)
    assert "not its two parts" in str(result.notes)


def at_start(data, residuals=0, **settings):
    spec = AssessmentSpec(data=data, **settings)
    likelihood = AssessmentLikelihood(spec, spec.records())
    point = likelihood.start.copy()
    point[len(likelihood.free) :] = residuals
    return likelihood, point[:, None]


def test_trawling_gives_the_plain_models_stock_before_recruitment_varies():
    data, spawners = lobster_stock(1)
    likelihood, point = at_start(data, first_residual_year=1985)
    point[:3, 0] = np.log([LOBSTER["k"], LOBSTER["natural_mortality"], 0.43])
    assert likelihood.stock(point)["biomass"][:13, 0] == approx(spawners[:13], rel=1e-9)


def test_the_likelihood_is_the_papers_equations():
    data, residuals = lobster_stock(2)[0], [0.1, -0.2, 0.3]
    likelihood, point = at_start(
        data, residuals, first_residual_year=2014, recruitment_correlation=0.5
    )
    stock = {n: dict(enumerate(table[:, 0], 1973)) for n, table in likelihood.stock(point).items()}
    expected = (0.1**2 + (0.25**2 + 0.4**2) / 0.75) / (2 * 0.5**2)
    for name, seen, power in [
        ("mid1", "midyear_age1", 1),
        ("mid2", "midyear_age2", 1),
        ("pre1", "preseason_age1", 1),
        ("pre0", "next_recruits", 1),
        ("cpue_tvh", "exploitable_biomass", 0.75),
        ("cpue_tib", "exploitable_biomass", 0.5),
        ("benchmark", "benchmark", 1),
    ]:
        gaps = {year: log(value / stock[seen][year] ** power) for year, value in data[name].items()}
        log_q = 0 if name == "benchmark" else sum(gaps.values()) / len(gaps)
        spread = sqrt(sum((gap - log_q) ** 2 for gap in gaps.values()) / len(gaps))
        for year, gap in gaps.items():
            sigma = spread if "cpue" in name else sqrt(log(1 + data[f"{name}_cv"][year] ** 2))
            expected += log(sigma) + (gap - log_q) ** 2 / (2 * sigma**2)
    for name in ("catch_age1", "survey_age1"):
        pairs = [(share, stock[name][year]) for year, share in data[name].items()]
        pairs += [(1 - p, 1 - fitted) for p, fitted in pairs]
        sigma = sqrt(sum(p * log(p / fitted) ** 2 for p, fitted in pairs) / len(pairs))
        for p, fitted in pairs:
            expected += log(sigma / sqrt(p)) + p * log(p / fitted) ** 2 / (2 * sigma**2)
    assert likelihood.misfit(point)[0] == approx(expected)


def test_recruitment_does_not_trace_the_noise_in_the_catchs_ages():
    result = fit(lobster_stock(1)[0])
    # Their simulated error is 0.2.
    assert next(each.sigma for each in result.fits if each.series == "catch_age1") > 0.1
    assert result.warnings == []


def test_thin_data_are_warned_of():
    data = lobster_stock(1)[0]
    result = fit({name: data[name] for name in ("catch", "cpue_tvh")} | {"catch_age1": {2000: 0.1}})
    assert "no benchmark survey" in result.warnings[0]
    assert "follows cpue_tvh almost exactly" in result.warnings[-1]
    assert "catch_age1 has fewer than three values" in str(result.notes)


def test_an_unknown_series_is_refused():
    with pytest.raises(plimsoll.InputError, match="Unknown series 'mid3'"):
        fit(lobster_stock(1)[0] | {"mid3": {2000: 1}})
