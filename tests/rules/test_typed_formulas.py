import random

import numpy as np
import pytest
from pydantic import ValidationError

import plimsoll
from plimsoll import Formula, IndexTrend
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.rules.formula.examples import TORRES_STRAIT, examples_for

DATA = {
    "s": {2016: 1, 2017: 2, 2018: 4, 2019: 8, 2020: 999},
    "catch": dict.fromkeys(range(2015, 2020), 50),
    "tac": {2019: 70},
}


def advise(text, **settings):
    return plimsoll.advise(
        {"rule": {"kind": "formula", "formula": text, **settings}, "year": 2020, "data": DATA}
    )


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2 / 2 / 4 - 1 - 1", 62),
        ("2 * 3^2 + 15%", 18.15),
        ("IF(AND(s > 7, s <> 9, NOT(s = 1)), 1, 2) + OR(0, s <= 7)", 1),
        ("mean(s, 2) + MEAN(s, 2, 2)", 7.5),
        ("GEOMEAN(s, 3) + LOWEST(s, 9) + HIGHEST(s, 2, 1)", 9),
        ("EXP(TREND(s, 3)) + LN(1) + SQRT(ABS(-9)) + FLOOR(0.3 / 0.1)", 8),
        ("CLAMP(9, 1, 3) + RAMP(3, 2, 6) + MIN(4, 5, 6) + MAX(1, 2)", 9.25),
        ("STEPS(s, 1, 4, 2, 8, 3, 9, 4)", 3),
        ("WEIGHTED(1, 10, 5, MEAN(s, 1, 30), 3, 30) + IFMISSING(1 / 0, 2)", 27),
        ("YEAR() - tac", 1950),
    ],
)
def test_arithmetic(text, value):
    assert advise(f"x = {text} # why\n\ntac = 1").values["x"] == pytest.approx(value)


def test_each_line_is_a_step_and_the_limits_apply():
    advice = advise(
        "gain = PARAMETER(2, 0, 5)\nbase = catch\ntac = gain * base",
        values={"gain": 3},
        max_change=0.1,
    )
    assert [(step.label, step.value) for step in advice.steps[:3]] == [
        ("gain", 3),
        ("base", 50),
        ("tac", 150),
    ]
    assert advice.tac == pytest.approx(77)


@pytest.mark.parametrize("text", ["1 / 0", "LN(-s)", "9^9^9", "IF(MEAN(s, 1, 30) > 1, 1, 2)"])
def test_a_tac_that_is_not_finite_keeps_last_years(text):
    advice = advise(f"tac = {text}")
    assert (advice.tac, "no finite TAC" in advice.warnings[-1]) == (70, True)
    assert "Infinity" not in advice.model_dump_json()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "a = 1\ntac = MEEN(catch, 5)",
            "Line 2, column 7: there is no function MEEN. Did you mean MEAN",
        ),
        ("tac = 2 * cacth", "Line 1, column 11: .* named cacth. Did you mean catch"),
        ("tac = (1 + 2", "column 13: a closing bracket is missing"),
        ("tac = 1 +", "a value is missing"),
        ("tac = 1,500", "column 8: a comma"),
        ("tac = 2 s", "column 9: something such as"),
        ("tac = s.fill(0)", "column 8: '.' cannot be used"),
        ("tac = __import__('os')", "cannot be used"),
        ("a = b\nb = 1\ntac = a", "b is used before its own line"),
        ("a = 1", "the last line must give the TAC"),
        ("tac = MEAN(s, -1)", "whole number from 1 to 50"),
        ("tac = MEAN(s, 2, -1)", "whole number from 0 to 50"),
        ("tac = MEAN(s + 1, 2)", "needs the name of a series"),
        ("tac = " + "-" * 900 + "1", "at most 30 levels"),
        ("tac = " + "1+" * 900 + "1", "500 parts"),
        ("tac = 1" + " " * 4000, "at most 4000"),
        ("limit = PARAMETER(1, 0, 2)\ntac = limit", "a setting of every rule"),
    ],
)
def test_a_mistake_says_where_it_is(text, message):
    with pytest.raises(ValueError, match=message):
        advise(text)


@pytest.mark.parametrize("trial", [None, *load_fishery("torres-lobster").trials])
def test_the_torres_strait_rule_as_a_formula_is_index_trend_in_every_future(trial):
    fishery = load_fishery("torres-lobster")
    futures = Futures(fishery, Conditions(fishery=fishery.id, replicates=20, trial=trial))
    limits = {"trigger": 1.25, "limit": 0.8, "max_change": 0.3}
    typed, built_in = (
        project(futures, rule).true("tac")
        for rule in (Formula(formula=TORRES_STRAIT, **limits), IndexTrend(**limits))
    )
    np.testing.assert_allclose(typed, built_in, rtol=1e-9, atol=1e-9)


def test_a_declared_parameter_is_tuned_and_searched():
    rule = {
        "kind": "formula",
        "formula": "base = PARAMETER(500, 0, 1500)\ntac = base * (1 + TREND(pre1, 5))",
    }
    spec = {
        "fishery": "torres-lobster",
        "replicates": 10,
        "candidates": [{"name": "A", "rule": rule}],
    }
    (tuned,) = plimsoll.tune(spec | {"statistic": "mean_catch", "target": 600}).candidates
    assert tuned.rule.values["base"] == tuned.value == pytest.approx(600, rel=0.05)
    points = plimsoll.search_frontier(
        spec | {"rules": 20, "objectives": ["mean_catch", "final_depletion"]}
    ).points
    assert len({point.rule.values["base"] for point in points}) > 5


def test_damaged_formulas_give_a_tac_or_a_plain_refusal():
    chance, outcomes = random.Random(18), set()
    texts = [text for _, _, text in examples_for([], "s", 50, 4)]
    pieces = [*"()^,=<>-+*/%#\n.\0é", "1e999", "0", "tac", "FIRST(", "PARAMETER(", "\ud800", ""]
    for _ in range(1500):
        text = chance.choice(texts)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(3) :]
        try:
            advice = advise(text)
        except (ValidationError, plimsoll.InputError):
            outcomes.add("refused")
        else:
            outcomes.add("ran")
            assert 0 <= advice.tac <= 1e8, text
    assert outcomes == {"refused", "ran"}
