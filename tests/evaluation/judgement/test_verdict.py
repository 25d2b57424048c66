import re

import numpy as np

import plimsoll
from plimsoll.evaluation.judgement.verdict import verdict_on
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.catalogue import load_fishery
from tests.support.judging import FISHERY, FUTURES, SCORECARD, made_up
from tests.support.specs import constant, spec_of, trend

# The catch, its yearly change, and the futures of 400 that are ever below the limit.
FIGURES = {"Wary": (600, 0.2, 20), "Middle": (700, 0.1, 60), "Bold": (850, 0.05, 160)}


def verdict(at_most, figures=FIGURES):
    standards = [] if at_most is None else [{"measure": "ever_below_limit", "at_most": at_most}]
    # Each candidate fails in futures of its own, so that a small gap in risk is noise.
    shuffled = np.random.default_rng(1).permutation
    made = {
        name: made_up(name, standards, mean_catch=c, aav=v, ever_below_limit=shuffled(FUTURES) < n)
        for name, (c, v, n) in figures.items()
    }
    results, scores = [r for r, _ in made.values()], {name: s for name, (_, s) in made.items()}
    candidates = [
        {"name": name, "letter": letter, "rule": constant(1)}
        for letter, name in zip("ABC", figures, strict=False)
    ]
    spec = Spec(**spec_of(candidates=candidates, standards=standards)).resolved(FISHERY)
    found = verdict_on(spec, results, SCORECARD, {}, FUTURES, scores)
    return found.acceptable, [text.replace("\u00a0", " ") for text in found.sentences]


def test_it_says_who_meets_the_standard_and_what_the_choice_among_them_trades():
    assert verdict(0.25) == (
        ["Wary", "Middle"],
        [
            "A (Wary) and B (Middle) meet the standard (ever below the limit: at most 25 in 100).",
            "A (Wary) is the safest: 600 t a year, changing 20%, at a risk of 5 in 100.",
            "B (Middle) lands the most and is the steadiest: 700 t a year, changing 10%, at a "
            "risk of 15 in 100.",
            "Risk here is “ever below the limit”.",
        ],
    )


def test_it_says_when_nobody_does_and_when_that_is_close():
    assert verdict(0.04) == (
        [],
        [
            "No candidate meets the standard (ever below the limit: at most 4 in 100).",
            "The nearest is A (Wary), which gives 5 in 100.",
            "For A the margin is within simulation error, so more futures could reverse it.",
        ],
    )


def test_it_names_no_winner_on_a_difference_that_is_noise():
    _, sentences = verdict(None, {"One": (700, 0.1, 100), "Two": (705, 0.1, 108)})
    assert sentences[:2] == [
        "They do not clearly differ in risk (25 to 27 in 100), catch (700 to 705 t) or "
        "steadiness (10%).",
        "No standard is set, so no candidate is ruled out.",
    ]


def test_it_does_not_praise_a_rule_without_its_drift():
    result = plimsoll.simulate(spec_of(trend(multiplier=0.8), constant(700)))
    assert any(
        text.startswith("Under A, ") and "winds down" in text for text in result.verdict.sentences
    )


def test_it_names_the_species_that_a_standard_on_the_whole_stock_lets_fall():
    standards = [{"measure": "ever_below_limit", "at_most": 0.1}]
    spec = spec_of(constant(130_000), constant(160_000), fishery="sa-hake", standards=standards)
    sentences = plimsoll.simulate(spec | {"replicates": 20}).verdict.sentences

    assert sentences[0].startswith("Every candidate meets")
    assert "species together" in sentences[0]
    (warning,) = (each for each in sentences if each.endswith("No standard covers that."))
    assert warning.startswith("Deep-water")


def test_it_does_not_call_risks_equal_when_an_area_fares_worse_under_one():
    rule = next(p.rule for p in load_fishery("west-coast-lobster").presets if "2,200 t" in p.name)
    spec = spec_of(rule, constant(2200), fishery="west-coast-lobster") | {"replicates": 50}
    text = " ".join(plimsoll.simulate(spec).verdict.sentences)

    assert "At about equal risk" not in text
    assert re.search("Area 8[+] halves: .* under B, against .* under A", text)


def test_it_agrees_with_the_paired_test_whatever_else_is_asked_for():
    spec = spec_of(constant(850), constant(1000), replicates=200)
    whole = plimsoll.simulate(spec, differences=True)
    gap = next(each for each in whole.differences if each.baseline == "A")
    assert gap.measures["ends_below_limit"].low > 0
    assert any("A is the safest" in sentence for sentence in whole.verdict.sentences)
    assert plimsoll.simulate(spec).verdict == whole.verdict
