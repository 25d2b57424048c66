"""A nudged chart must be the one that Plotly would have drawn."""

from playwright.sync_api import expect

MARKS = """plot => [...plot.querySelectorAll(".cartesianlayer :is(path, text)")].map(mark =>
  [mark.getAttribute("d"), mark.getAttribute("x"), mark.textContent, mark.style.fill].join())"""

# Random results, thin boxes and risks of nought and one among them, against a fresh drawing.
AGAINST_PLOTLY = """async () => {
  const modules = ["views/nudge", "charts/boxes", "charts/risks", "palette"];
  const [{ nudge }, { boxChart }, { riskChart }, { LIGHT }] = await Promise.all(
    modules.map((name) => import(`/static/js/${name}.js`)));
  const marks = MARKS;
  let seed = 1;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const measure = { id: "m", label: "M", help: "", unit: "", format: "percent", lines: [] };
  function outcome(letter, p) {
    const [median, gap] = [0.3 + 0.4 * random(), pick(0, 0.002, 0.008, 0.1)];
    const p25 = median - gap * random();
    const p75 = median + gap * random();
    const m = { p5: p25 - gap, p25, median, p75, p95: p75 + gap, min: 0, max: 1, mean: median };
    const risk = { p, se: 0, low: p * random(), high: Math.min(1, p + 0.02 * random()) };
    return { letter, name: letter, statistics: { m }, risks: { m: risk } };
  }
  function figureOf(chart) {
    const outcomes = [outcome("A", pick(0, 0.001, 0.004, 0.3 * random())), outcome("B", 1)];
    const { figure } = chart({ measure, measures: [measure], outcomes, futures: 800 }, LIGHT, 321);
    if (chart === boxChart) figure.layout.yaxis.range = [0, 1];
    figure.layout.width = 321;
    return figure;
  }
  const [moved, fresh] = [0, 1].map(() => document.body.appendChild(document.createElement("div")));
  const draw = (plot, figure) => Plotly.react(plot, structuredClone(figure));
  const pairs = [];
  for (const chart of [boxChart, riskChart]) {
    let shown = figureOf(chart);
    await draw(moved, shown);
    for (let step = 0; step < 20; step++) {
      const next = figureOf(chart);
      await draw(fresh, next);
      pairs.push([nudge(moved, shown, next) && marks(moved), marks(fresh)]);
      shown = next;
    }
  }
  const [shown, next] = [figureOf(boxChart), figureOf(boxChart)];
  await draw(moved, shown);
  const rescaled = structuredClone(next);
  rescaled.layout.yaxis.range = [0, 2];
  const before = marks(moved);
  const refusals = [nudge(moved, shown, rescaled), nudge(moved, next, figureOf(boxChart))];
  return { pairs, refusals, untouched: String(before) === String(marks(moved)) };
}""".replace("MARKS", MARKS)


def hold_tuning(app, value):
    move = "(slider, value) => { slider.value = value; slider.dispatchEvent(new Event('input')); }"
    app.slider("Tuning: slider").evaluate(move, value)
    app.settle()


def test_a_nudge_gives_plotlys_own_drawing_or_changes_nothing(app):
    found = app.page.evaluate(AGAINST_PLOTLY)
    assert len(found["pairs"]) == 40
    for nudged, fresh in found["pairs"]:
        assert nudged == fresh
    assert found["refusals"] == [False, False]
    assert found["untouched"]


def test_a_held_slider_moves_the_marks_and_hover_labels_keep_up(app):
    plots = [app.chart(name).locator(".plot") for name in ("mean_catch", "aav", "risks")]
    at_first = [plot.evaluate(MARKS) for plot in plots]
    plots[0].evaluate("plot => plot.on('plotly_afterplot', () => { window.redrawn = true; })")

    def hold_at(value):
        hold_tuning(app, value)
        return [plot.evaluate(MARKS) for plot in plots]

    held = hold_at(0.99)
    assert all(now != was for now, was in zip(held, at_first, strict=True))
    assert hold_at(1) == at_first
    assert hold_at(0.99) == held
    assert not app.page.evaluate("window.redrawn")

    median = app.medians("mean_catch")[0]
    for plot in reversed(plots):
        plot.hover(position={"x": 80, "y": 80})
    expect(plots[0].locator(".hovertext")).to_contain_text(f"Middle future: {median:.0f} t")
    assert app.page.evaluate("window.redrawn")
    assert [plot.evaluate(MARKS) for plot in plots] == held


def test_no_tapped_label_or_line_out_of_view_goes_stale_under_a_held_slider(app):
    boxes = app.chart("mean_catch").locator(".plot")
    # A tap leaves a label with no pointer over it, but not in a headless shell.
    boxes.evaluate("plot => Plotly.Fx.hover(plot, {xval: 0})")
    boxes.locator(".hovertext").wait_for()
    hold_tuning(app, 0.9)
    expect(boxes.locator(".hovertext")).to_have_count(0)

    with app.page.expect_response(lambda r: "trajectories=catch" in r.url) as asked:
        app.chart("catch-over-time")
    app.settle()
    line = asked.value.json()["candidates"][0]["trajectories"]["catch"]["median"]
    assert line[-1] < 500
    assert line[-1] in app.plotted("catch-over-time", "plot.data.map(trace => trace.y.at(-1))")
