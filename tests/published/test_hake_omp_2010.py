"""Table 1 of Rademeyer & Butterworth (2012). Its index history is not printed; differences are."""

import pytest

from tests.rules.south_africa import advise, example

# The 2011 surveys of M. paradoxus and M. capensis.
UP = {"wc": (795.61, 186.77), "sc": (67.38, 233.16)}
DOWN = {"wc": (151.41, 42.68), "sc": (8.62, 58.93)}


def advice_with(surveys):
    rule, year, data = example("hake-2010")
    for coast, (para, cap) in surveys.items():
        data[f"{coast}_survey_para"][2011], data[f"{coast}_survey_cap"][2011] = para, cap
    return advise(rule, year, data)


@pytest.mark.parametrize(("sign", "table"), [(1, UP), (-1, DOWN)], ids=["up", "down"])
@pytest.mark.parametrize(
    ("coasts", "tonnes"), [(["wc"], 3670), (["sc"], 2904), (["wc", "sc"], 6575)]
)
def test_the_surveys_move_the_tac_as_in_table_1(coasts, tonnes, sign, table):
    moved = advice_with({coast: table[coast] for coast in coasts})
    change = moved.unconstrained_tac - advice_with({}).unconstrained_tac
    assert change == pytest.approx(sign * tonnes, abs=2)


def test_the_ceiling_is_144_958_tonnes():
    assert advice_with(UP).tac == pytest.approx(144_958)


def test_the_four_survey_errors():
    sigmas = advice_with({}).sigmas
    found = [sigmas[f"{coast}_survey_{s}"] for s in ("para", "cap") for coast in ("wc", "sc")]
    assert found == pytest.approx([0.42, 0.52, 0.38, 0.35], abs=0.005)
