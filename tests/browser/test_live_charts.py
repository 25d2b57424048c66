"""The boxes and bars that follow a slider."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.browser.driver import LAPTOP, PHONE

PLACES = "[...plot.querySelectorAll('{}')].map(each => each.getBoundingClientRect().toJSON())"


def test_a_box_stands_where_its_axis_says(app):
    ticks = app.chart("mean_catch").locator(".axis-value")
    values = [float(text.replace(",", "")) for text in ticks.all_text_contents()]
    low, high = (float(tick.get_attribute("y")) for tick in (ticks.first, ticks.last))
    sizes = "map(({ y, height }) => [y.baseVal.value, height.baseVal.value])"
    drawn = app.plotted("mean_catch", f"[...plot.querySelectorAll('.box rect')].{sizes}")

    for (top, height), (_, p25, _, p75, _) in zip(drawn, app.boxes("mean_catch"), strict=True):
        read = [(low - y) / (low - high) * values[-1] for y in (top + height, top)]
        assert read == pytest.approx([p25, p75], abs=0.1)


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE])
def test_twelve_long_values_all_show_and_none_touch(visit, viewport):
    app = visit("/f/sa-hake", viewport=viewport)
    for _ in range(8):
        app.press("Add a candidate")
    app.settle()

    for chart in ("mean_catch", "aav"):
        places = app.plotted(chart, PLACES.format(".value"))
        assert len(places) == 12
        for one, other in combinations(places, 2):
            assert one["right"] <= other["left"] or abs(one["top"] - other["top"]) >= 13


def test_a_tap_explains_a_box_and_a_risk(visit):
    app = visit(viewport=PHONE, has_touch=True)
    for chart, mark, words in (
        ("mean_catch", ".box rect", "9 in 10:"),
        ("risks", ".bar", "in 100"),
    ):
        card = app.chart(chart)
        card.locator(mark).first.tap(force=True)
        expect(card.locator(".tip")).to_contain_text("A · Survey 70%")
        expect(card.locator(".tip")).to_contain_text(words)
    expect(app.page.locator(".tip:visible")).to_have_count(1)
