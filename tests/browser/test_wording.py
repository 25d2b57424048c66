"""The frontend's own arithmetic and wording, against hand calculations."""

import pytest


@pytest.mark.parametrize(
    ("p", "futures", "words"),
    [
        (0, 800, "none of the 800 futures"),
        (1 / 800, 800, "under 1 future of 100"),
        (8 / 800, 800, "1 future of 100"),
        (99 / 800, 800, "12 futures of 100"),
        (799 / 800, 800, "over 99 futures of 100"),
        (1, 4000, "all 4,000 futures"),
        (3 / 8, 8, "3 of the 8 futures"),
    ],
)
def test_risks_read_as_counts(call, p, futures, words):
    assert call("base/format.js", "futuresInWords", p, futures) == words


@pytest.mark.parametrize(
    ("percent", "patterns", "expected"),
    [
        (40, [[0.7, 0.2, 0.1, 0]], [40, 40, 20, 0]),
        (50, [[0.7, 0.1, 0.1, 0.1]], [50, 17, 17, 16]),
        (80, [[1, 0, 0, 0], [0.6, 0.3, 0.1, 0]], [80, 15, 5, 0]),
        (70, [[1, 0, 0, 0], [1, 0, 0, 0]], [70, 10, 10, 10]),
        (30, [[1]], [100]),
    ],
)
def test_the_other_weights_share_what_is_left(call, percent, patterns, expected):
    assert call("widgets/shares.js", "rebalance", 0, percent, patterns) == expected


@pytest.mark.parametrize(
    ("low", "high", "heading", "detail"),
    [
        (0.011, 0.019, "A real difference", "1.5 percentage points higher than A (+1.1 to +1.9)"),
        (-0.01, 0.04, "Too close to call", "from −1 to +4"),
    ],
)
def test_a_difference_is_real_only_if_its_interval_excludes_zero(call, low, high, heading, detail):
    gap = {"mean": 0.015, "low": low, "high": high, "higher": 0.6, "lower": 0.4}
    measure = {"format": "percent", "unit": ""}
    verdict = call("charts/differences.js", "verdict", gap, measure, {"letter": "A"}, 800)
    assert verdict["heading"] == heading
    assert detail in verdict["detail"].replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (-0.0312, "% a year", "−3.12% a year"),
        (0.85, "%", "85%"),
        (1234.56, "t", "1,234.6\u00a0t"),
        (0.98765, "", "0.9877"),
        (None, "t", "missing"),
    ],
)
def test_steps_read_in_their_units(call, value, unit, text):
    assert call("base/format.js", "formatStep", {"value": value, "unit": unit}) == text


def test_the_waterfall_runs_from_last_season_through_the_steps_that_set_the_tac(call):
    steps = [
        {"label": "Recent catch", "value": 640, "sets_tac": False},
        {"label": "Formula", "value": 560, "sets_tac": True},
        {"label": "Limit", "value": 630, "sets_tac": True},
    ]
    working = {"steps": steps, "tac": 630, "lastTac": 700, "year": 2020}
    bars = call("charts/waterfall.js", "waterfallBars", working)
    assert [(bar["label"], bar["from"], bar["to"]) for bar in bars] == [
        ("TAC for 2019", 0, 700),
        ("Formula", 700, 560),
        ("Limit", 560, 630),
        ("TAC for 2020", 0, 630),
    ]


def test_a_real_difference_is_set_against_the_baseline(call):
    gap = {"mean": 1.7, "low": 1.2, "high": 2.2, "higher": 0.6, "lower": 0.4}
    measure, baseline = {"format": "number", "unit": "t"}, {"letter": "A", "level": 707}
    verdict = call("charts/differences.js", "verdict", gap, measure, baseline, 800)
    assert verdict["heading"] == "Real but tiny"
    assert "0.2% of A's average" in verdict["detail"]


def test_the_noise_in_a_median(call):
    noise = call("features/compare/by-model-chart.js", "medianNoise", {"p25": 600, "p75": 700}, 100)
    assert noise == pytest.approx(15.7)


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("multiplier must be at least 0.", "“Tuning” must be at least 0."),
        ("max_change must be at most 1.", "“Largest change” must be at most 100%."),
        ("Above the maximum (max_tac, 900 t).", "Above the maximum (“Highest TAC”, 900 t)."),
        ("Highest TAC (max_tac) is too low.", "Highest TAC is too low."),
        (
            "Over the limit. Use fewer replicates or years.",
            "Over the limit. Use fewer futures for each model or years.",
        ),
    ],
)
def test_refusals_name_the_control_and_leave_plain_words_alone(call, message, expected):
    parameters = [
        {"name": "multiplier", "label": "Tuning"},
        {"name": "max_change", "label": "Largest change", "percent": True},
        {"name": "max_tac", "label": "Highest TAC"},
        {"name": "limit", "label": "Close below"},
    ]
    assert call("base/labels.js", "withLabels", message, parameters) == expected
