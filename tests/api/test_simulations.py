import threading

import pytest

from tests.support.specs import constant, spec_of, trend

EXACT_CATCHES = {"tib_sigma": 0, "tvh_sigma": 0, "png_sigma": 0}


def simulate(client, spec, **query):
    response = client.post("/api/simulations", json=spec, params=query)
    assert response.status_code == 200, response.text
    return response.json()


def test_defaults_are_the_papers_800_futures_to_2034(client):
    result = simulate(client, spec_of(replicates=None))
    assert (result["futures"], result["first_year"], result["last_year"]) == (800, 2015, 2034)
    candidate = result["candidates"][0]
    assert candidate["rule"]["weights"]["pre1"] == 0.7
    assert candidate["trajectories"] == candidate["by_model"] == {}
    box = candidate["statistics"]["mean_catch"]
    ordered = [box[key] for key in ("min", "p5", "p25", "median", "p75", "p95", "max")]
    assert ordered == sorted(ordered)


def test_a_changed_assumption_reaches_the_result(client):
    spec = spec_of(constant(300), assumptions=EXACT_CATCHES | {"price": 10})
    statistics = simulate(client, spec)["candidates"][0]["statistics"]
    catch = (769 + 19 * 300) / 20
    assert statistics["mean_catch"]["median"] == pytest.approx(catch)
    assert statistics["mean_value_tib"]["median"] == pytest.approx(0.38 * catch * 10 / 1000)


def test_the_cache_tells_seeds_assumptions_and_rules_apart(client):
    specs = [
        spec_of(),
        spec_of(seed=2),
        spec_of(years=19),
        spec_of(replicates=11),
        spec_of(assumptions={"pre1_sigma": 0.3}),
        spec_of(trend(window=4)),
    ]

    def catches():
        return [simulate(client, s)["candidates"][0]["statistics"]["aav"]["mean"] for s in specs]

    first = catches()
    assert len(set(first)) == len(specs)
    assert catches() == first


def test_trajectories_start_with_the_recorded_history(client):
    result = simulate(client, spec_of(), trajectories=["catch", "index_pre1"])
    catch, survey = result["candidates"][0]["trajectories"].values()
    assert catch["years"] == list(range(2004, 2035))
    assert catch["median"][:3] == catch["examples"][1][:3] == [874, 1118, 420]
    unsurveyed = [y for y, v in zip(survey["years"], survey["p95"], strict=True) if v is None]
    assert unsurveyed == [2004, 2009, 2010, 2011, 2012, 2013]


def test_models_and_paired_differences_come_on_request(client):
    spec = spec_of(constant(300), constant(400), assumptions=EXACT_CATCHES)
    result = simulate(client, spec, by_model=True, differences=True)
    assert list(result["candidates"][0]["by_model"]) == ["om1", "om2", "om3", "om4"]
    pairs = {(d["candidate"], d["baseline"]): d["measures"] for d in result["differences"]}
    assert pairs["B", "A"]["mean_catch"]["mean"] == pytest.approx(95)
    assert pairs["A", "B"]["mean_catch"]["lower"] == 1


def test_every_preset_runs_and_has_every_described_measure(client):
    for fishery in client.get("/api/fisheries").json():
        for preset in fishery["presets"]:
            spec = spec_of(preset["rule"], fishery=fishery["id"])
            candidate = simulate(client, spec)["candidates"][0]
            for part in ("statistics", "risks"):
                assert list(candidate[part]) == [measure["id"] for measure in fishery[part]]


def test_the_server_answers_while_a_large_simulation_runs(client, monkeypatch):
    simulator = client.app.state.application.simulator
    started, released = threading.Event(), threading.Event()
    real = simulator.simulate

    def held(spec, **detail):
        if spec.replicates == 5000:
            started.set()
            assert released.wait(30)
        return real(spec, **detail)

    monkeypatch.setattr(simulator, "simulate", held)
    large = threading.Thread(target=simulate, args=(client, spec_of(replicates=5000)))
    large.start()
    try:
        assert started.wait(30)
        assert client.get("/api/health").json()["status"] == "ok"
        assert simulate(client, spec_of())["futures"] == 40
        assert large.is_alive()
    finally:
        released.set()
        large.join()


@pytest.mark.parametrize(
    ("rule", "caution"),
    [
        (constant(1500, max_tac=1000), "1,000 t, in 95% of seasons"),
        (constant(700, trigger=1.25, trigger_series="cpue_tvh"), "its own scale"),
        (trend(max_tac=1000, trigger=1.25), ""),
    ],
)
def test_a_limit_that_overrides_the_rule_is_pointed_out(client, rule, caution):
    warnings = simulate(client, spec_of(rule))["candidates"][0]["warnings"]
    assert len(warnings) == bool(caution)
    assert caution in "".join(warnings)


def test_a_whole_number_may_be_written_with_a_point(client):
    assert simulate(client, spec_of(replicates=5.0))["futures"] == 20
