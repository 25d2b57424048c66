from plimsoll.rules.registry import RULES


def test_every_parameter_of_every_rule_describes_its_control(client):
    for rule in client.get("/api/rules").json():
        described = {parameter["name"]: parameter for parameter in rule["parameters"]}
        # A formula's own parameters come with its result.
        undescribed = {"kind", "values", "tuned_with"}
        assert described.keys() == RULES[rule["kind"]].model_fields.keys() - undescribed
        assert described[rule["tuning_parameter"]]["group"] == "tuning"
        for parameter in described.values():
            assert parameter["label"]
            assert parameter["help"]
            if slider := parameter["slider"]:
                assert (
                    parameter["minimum"] <= slider["low"] < slider["high"] <= parameter["maximum"]
                )


def test_an_optional_limit_is_described_as_off(client):
    rules = {rule["kind"]: rule for rule in client.get("/api/rules").json()}
    cap = next(p for p in rules["index-trend"]["parameters"] if p["name"] == "max_tac")
    assert (cap["type"], cap["optional"], cap["default"], cap["unit"]) == (
        "number",
        True,
        None,
        "t",
    )
