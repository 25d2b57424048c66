import math

import pytest

RISING = {str(2011 + n): math.exp(0.1 * n) for n in range(5)}
BODY = {
    "rule": {"kind": "index-trend", "weights": {"pre1": 1}, "max_tac": 800},
    "year": 2016,
    "data": {"pre1": RISING, "catch": dict.fromkeys(RISING, 700), "tac": {"2015": 750}},
}


def with_data(**series):
    return BODY | {"data": BODY["data"] | series}


def advise(client, body):
    response = client.post("/api/advice", json=body)
    assert response.status_code == 200, response.text
    return response.json()


def test_the_what_if_table_moves_the_latest_index_by_its_error(client):
    advice = advise(client, BODY | {"sigmas": {"pre1": 0.5}})
    assert (advice["tac"], advice["previous_tac"], advice["held_by"]) == (
        pytest.approx(770),
        750,
        [],
    )
    cases = {row["case"]: row for row in advice["what_if"]}
    # The last of five years has a lever of 0.2 on the slope.
    assert cases["low"]["tac"] == pytest.approx(770 - 700 * 0.2 * 1.96 * 0.5)
    assert (cases["high"]["tac"], cases["high"]["unconstrained_tac"]) == pytest.approx((800, 907.2))
    assert cases["missing"]["tac"] == pytest.approx(770)


def test_the_preliminary_tac_does_not_see_the_latest_survey(client):
    advice = advise(
        client,
        with_data(pre1=RISING | {"2015": 9})
        | {"rule": BODY["rule"] | {"missing_data_discount": 0.2}},
    )
    assert advice["held_by"] == ["After the highest TAC"]
    assert [each["tac"] for each in advice["preliminary"]] == pytest.approx([770, 654.5])


def test_data_that_are_not_read_are_listed_and_change_nothing(client):
    advice = advise(client, with_data(pre1=RISING | {"2016": 9, "2010": None}, other={"2015": -1}))
    assert advice["tac"] == pytest.approx(770)
    assert ["other" in advice["unused"][0], "pre1" in advice["unused"][1]] == [True, True]


def test_every_procedures_example_works_and_fits_its_template(client):
    for procedure in client.get("/api/procedures").json():
        example = procedure["example"]
        advice = advise(
            client, {"rule": procedure["rule"], "year": example["year"], "data": example["data"]}
        )
        assert (
            [step for step in advice["steps"] if step["sets_tac"]][-1]["value"] == advice["tac"] > 0
        )
        needed = {each["id"] for each in procedure["inputs"] if each["required"]}
        assert needed <= example["data"].keys()
        assert example["illustrative"] == (procedure["id"] != "lobster-2011")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (with_data(pre1=RISING | {"2013": 0}), "pre1 is 0 in 2013. It must be above zero"),
        (with_data(catch={"2015": -5}), "catch is -5 in 2015"),
        (with_data(catch={}), "needs values before 2016 of: catch"),
        (with_data(catch={"1990": 5}), "needs a catch in the 5 years before 2016"),
        (with_data(catch={"last year": 5}), "last year"),
        (with_data(catch={"2015": "1/267"}), "must be a number"),
        (BODY | {"rule": {"kind": "hake-omp-2010"}}, "wc_cpue_para"),
        (BODY | {"sigmas": {"fims": 1}}, "'fims'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_data_are_refused_with_the_series_and_the_year(client, body, cause):
    response = client.post("/api/advice", json=body)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]


def test_a_calculation_is_saved_with_its_data(stored_client):
    link = stored_client.post("/api/calculations", json=BODY | {"title": "2016"}).json()
    saved = stored_client.get(f"/api/calculations/{link['id']}").json()
    assert (link["url"], saved["title"]) == (f"/c/{link['id']}", "2016")
    assert (saved["request"]["data"], saved["advice"]) == (
        BODY["data"],
        advise(stored_client, BODY),
    )
    assert stored_client.get(f"/api/scenarios/{link['id']}").status_code == 404
