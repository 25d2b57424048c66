"""The state-space fit, against JAGS and against hand calculations."""

import numpy as np
import pytest

import plimsoll
from plimsoll.fitting.columns import suggest_columns
from plimsoll.fitting.provenance import samples
from plimsoll.fitting.state_space.checklist import runs_test
from plimsoll.formats.tables import read_tables
from tests.support import SHARED

SAMPLE = {
    "data": samples()["production"].data,
    "catch": ["catch"],
    "indices": [{"series": "cpue"}, {"series": "survey", "errors": "survey_se"}],
    "method": "state-space",
}
MEYER_AND_MILLAR = {
    "process_prior": {"shape": 3.785518, "rate": 0.010223},
    "observation_prior": {"shape": 1.708603, "rate": 0.008613854},
}


def prior(median, sd, low, high):
    return {"median": median, "cv": np.sqrt(np.expm1(sd**2)), "low": low, "high": high}


ALBACORE = {
    "k": prior(np.exp(5.042905), 0.5157, 10, 1000),
    "r": prior(np.exp(-1.38), 0.51, 0.01, 1.2),
}
HAKE = {"k": prior(3000, 1, 100, 100_000), "r": prior(0.3, 0.5, 0.01, 2)}
QUANTITIES = ("k", "r", "msy", "process_sigma", "tau cpue", "last_depletion")
# The 2.5%, 50% and 97.5% points of an independent JAGS model, with 4 chains of 100,000.
JAGS = {
    (
        "albacore",
        "schaefer",
    ): (
        "179.7 266.8 420.1; .148 .293 .488; 14.27 19.57 23.76; .034 .051 .089; .076 .107 "
        ".153; .257 .325 .413"
    ),
    (
        "namibian_hake",
        "schaefer",
    ): (
        "2342 3372 6462; .158 .315 .481; 206.9 266.6 341.6; .040 .077 .135; .044 .087 "
        ".145; .375 .506 .633"
    ),
    (
        "namibian_hake",
        "fox",
    ): (
        "2374 3193 5050; .134 .223 .320; 217.3 262.8 315.8; .037 .065 .123; .048 .093 "
        ".144; .383 .497 .611"
    ),
}


@pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")
@pytest.mark.parametrize(("stock", "model"), JAGS)
def test_the_posterior_is_that_of_jags(stock, model):
    file = SHARED / "data" / "series" / f"polacheck_{stock}.csv"
    data = read_tables([(file.name, file.read_bytes())]).series
    priors = ALBACORE if stock == "albacore" else HAKE
    spec = (
        SAMPLE
        | MEYER_AND_MILLAR
        | {"data": data, "indices": [{"series": "cpue"}], "priors": priors}
    )

    found = {each.id: each for each in plimsoll.fit(spec | {"model": model, "peels": 0}).quantities}

    for name, row in zip(QUANTITIES, JAGS[stock, model].split(";"), strict=True):
        low, median, high = map(float, row.split())
        assert found[name].estimate == pytest.approx(median, rel=0.02), name
        assert (found[name].low, found[name].high) == pytest.approx((low, high), rel=0.06), name


def test_a_fit_holds_the_truth_and_comes_with_its_checklist():
    fit = plimsoll.fit(SAMPLE)

    size = next(each for each in fit.quantities if each.id == "k")
    assert size.low < 12_000 < size.high
    kinds = {check.id.split()[0] for check in fit.checks}
    assert kinds == {"draws", "size", "intervals", "curve", "retrospective", "runs", "hindcast"}
    assert len(fit.status.b_over_b_msy) == len(fit.catch)
    for density in fit.densities:
        step = np.log(density.values[1] / density.values[0])
        assert sum(density.posterior) * step == pytest.approx(1, abs=0.02)


def test_the_runs_test_is_wald_and_wolfowitzs():
    # Two runs in 5 and 5: the mean is 6 and the variance 20/9, so z = −2.683.
    assert runs_test([1] * 5 + [-1] * 5) == pytest.approx(0.00365, abs=1e-5)


@pytest.mark.parametrize("replicates", [25, 200])
def test_a_simulation_starts_where_the_fit_ends_and_goes_on_with_its_swings(replicates):
    spec = SAMPLE | {"peels": 0}
    fit = plimsoll.fit(spec)
    fishery = plimsoll.add_fishery(plimsoll.build_fishery({"name": "Mine", "fit": spec}))
    none = {"name": "A", "rule": {"kind": "constant-catch", "tac": 0}}
    run = {"fishery": fishery, "replicates": replicates, "candidates": [none]}

    bands = (
        plimsoll.simulate(run, trajectories=["depletion"]).candidates[0].trajectories["depletion"]
    )

    start = bands.median[bands.years.index(fit.years[-1])]
    assert start == pytest.approx(fit.estimates["depletion"], rel=0.02)
    assert "a simulated sample" in plimsoll.describe_fishery(fishery).caveat
    usual, larger = (
        plimsoll.simulate(run | trial).candidates[0].statistics["final_depletion"]
        for trial in ({}, {"trial": "larger_swings"})
    )
    assert np.log(larger.p95 / larger.p5) / np.log(usual.p95 / usual.p5) == pytest.approx(
        1.5, abs=0.2
    )


def test_twenty_indices_either_fit_or_say_that_the_draws_are_too_few():
    random, cpue = np.random.default_rng(1), SAMPLE["data"]["cpue"]
    many = {f"i{n}": {y: v * random.lognormal(0, 0.2) for y, v in cpue.items()} for n in range(20)}
    spec = SAMPLE | {
        "data": SAMPLE["data"] | many,
        "indices": [{"series": n} for n in many],
        "peels": 0,
    }

    fit = plimsoll.fit(spec)

    assert (fit.effective_draws >= 400) != any("too few" in warning for warning in fit.warnings)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")
def test_swordfish_matches_jabba_once_its_prior_on_catchability_is_allowed_for():
    paths = [SHARED / "data" / "as-saved" / f"{part}SWO_SA.csv" for part in ("Catch", "cpue", "se")]
    table = read_tables([(path.name, path.read_bytes()) for path in paths])
    found = suggest_columns(list(table.series), table.files(), table.series)
    indices = [each.model_dump() for each in found.indices if "bra_ll1" not in each.series]
    # Flat in q is 1/K for each of 7 indices, which moves a lognormal with a CV of 1 by 2^−7.
    priors = {"k": {"median": 200_000 / 2**7, "cv": 1}, "r": {"median": 0.42, "cv": 0.383}}
    priors["initial_depletion"] = {"median": 1, "cv": 0.25}
    jabba = {"model": "pella-tomlinson", "shape": 1.188, "initial_depletion": "free"}
    jabba |= {"observation_floor": 0.2, "process_prior": {"shape": 4, "rate": 0.01}}
    data = {"data": table.series, "catch": found.catch, "indices": indices}

    fit = plimsoll.fit(data | jabba | {"method": "state-space", "priors": priors, "peels": 0})

    assert [fit.estimates[name] for name in ("k", "r", "msy")] == pytest.approx(
        [111_469, 0.372, 13_978], rel=0.03
    )


def test_a_fitted_fishery_with_draws_offers_the_general_rules():
    file = plimsoll.build_fishery({"name": "Mine", "fit": SAMPLE | {"peels": 0}})
    offered = {
        each.kind: each.start
        for each in plimsoll.describe_fishery(plimsoll.add_fishery(file)).rules
    }
    assert offered["hockey-stick"].harvest_rate == pytest.approx(
        file["definition"]["target_harvest_rate"], rel=0.01
    )
