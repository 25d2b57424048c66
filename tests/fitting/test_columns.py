import pytest

from plimsoll.fitting.columns import suggest_columns


@pytest.mark.parametrize(
    ("names", "catch", "indices"),
    [
        (["landings", "survey", "survey_cv", "tac"], ["landings"], {"survey": "survey_cv"}),
        (["catch", "index", "se", "effort"], ["catch"], {"index": "se"}),
        (["trawl catch", "total catch", "cpue"], ["total catch"], {"cpue": None}),
        (["snapper catch", "catch rate", "harvest rate"], ["snapper catch"], {"catch rate": None}),
        (["catch", "catch per unit effort"], ["catch"], {"catch per unit effort": None}),
        (["catch", "catch/hour"], ["catch"], {"catch/hour": None}),
        (["yield", "cpueX:a", "seX:a"], ["yield"], {"cpueX:a": "seX:a"}),
        (["catch", "seabass:a", "seabass_se:a"], ["catch"], {"seabass:a": "seabass_se:a"}),
    ],
)
def test_headings_suggest_their_roles(names, catch, indices):
    guess = suggest_columns(names)
    assert guess.catch == catch
    assert {each.series: each.errors for each in guess.indices} == indices


def test_a_files_name_stands_in_for_a_heading():
    guess = suggest_columns(["spain", "japan"], {"spain": "catches.csv", "japan": "cpue.csv"})
    assert (guess.catch, guess.indices[0].series) == (["spain"], "japan")
