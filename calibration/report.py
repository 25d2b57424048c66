"""Refreshes the simulated tables in the docs: `python -m calibration.report`.

Each stands between `<!-- table: NAME -->` and `<!-- end -->`.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import plimsoll
from calibration import omp_2007_tables as paper
from calibration.omp_2007_tables import Column
from plimsoll.evaluation import pooling
from plimsoll.rules.base import Rule
from plimsoll.rules.lobster.areas import AREAS, MAIN_AREAS

DOCS = Path(__file__).parents[1] / "docs"
# Ten times the default, so that the tails are steady.
REPLICATES = 1000
LOW_GROWTH = {"medium": 0, "high": 0}

_MEASURES = {
    "mean_catch": ("Commercial catch, t", 1, ",.0f"),
    "mean_catch_offshore": ("Offshore catch, t", 1, ",.0f"),
    "aav": ("AAV, %", 100, ".0f"),
    "biomass_ratio": ("Recovery", 1, ".2f"),
}


def _spec(rule: Rule, fishery: str = "west-coast-lobster", **settings: Any) -> dict[str, Any]:
    candidates = [{"name": "A", "rule": rule.model_dump()}]
    return {"fishery": fishery, "replicates": REPLICATES, "candidates": candidates} | settings


def _tuned(column: Column, **settings: Any) -> Rule:
    if column.rule.tuning_parameter == "tac":
        return column.rule
    spec = _spec(column.rule, statistic="mean_catch", target=column.catch, **settings)
    result = plimsoll.tune(spec).candidates[0]
    if not result.reached:
        raise RuntimeError(f"{column.name}: {result.message or result.error}")
    return result.rule


def _spreads(rule: Rule, tail: float, **settings: Any) -> dict[str, list[float]]:
    run = plimsoll.simulate_futures(_spec(rule, **settings))["A"]
    return {
        name: pooling.percentiles(values, run["weights"], [50, tail, 100 - tail]).tolist()
        for name, values in run["measures"].items()
    }


def _cell(row: Sequence[float], style: str = ".2f") -> str:
    return "{} [{}; {}]".format(*(format(value, style) for value in row))


def _tuning(rule: Rule) -> str:
    value = getattr(rule, rule.tuning_parameter)
    forms = {"alpha": f"α = {value:,.0f}", "offset": f"t = {value:.3f}".replace("-", "−")}
    return forms.get(rule.tuning_parameter, "")


def markdown(rows: Sequence[Sequence[str]]) -> str:
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _beside(
    columns: Sequence[Column], rules: Sequence[Rule], tail: float = 5, **settings: Any
) -> list[list[str]]:
    ours = [_spreads(rule, tail, **settings) for rule in rules]
    pairs = zip(columns, rules, strict=True)
    rows = [
        ["", *(f"{column.name}, {whose}" for column in columns for whose in ("paper", "ours"))],
        ["Tuning", *(_tuning(rule) for column, own in pairs for rule in (column.rule, own))],
    ]
    for measure in columns[0].printed:
        label, scale, style = _MEASURES[measure]
        areas = AREAS if measure == "biomass_ratio" else MAIN_AREAS
        parts = {f"{measure}_{area}": AREAS[area] for area in areas} | {measure: "**all**"}
        for position, (name, where) in enumerate(parts.items()):
            rows.append([f"{label}: {where}"])
            for column, spreads in zip(columns, ours, strict=True):
                rows[-1].append(_cell(column.printed[measure][position], style))
                rows[-1].append(_cell([scale * value for value in spreads[name]], style))
    return rows


def lobster_tables() -> Iterator[tuple[str, str]]:
    rules = [_tuned(column) for column in paper.TABLE_1]
    yield "lobster-1", markdown(_beside(paper.TABLE_1, rules))
    yield "lobster-2", markdown(_beside(paper.TABLE_2, rules, model_weights=LOW_GROWTH))
    yield "lobster-3", markdown(_beside(paper.TABLE_3, [_tuned(c) for c in paper.TABLE_3]))

    rows = _beside(paper.TABLE_4, rules[1:2], tail=10)
    old = plimsoll.LobsterOmp2003()
    rows[0] += ["OMP-2003, paper", "OMP-2003, ours"]
    rows[1] += [_tuning(old)] * 2
    rows[-1] += [_cell(paper.TABLE_4_OMP_2003), _cell(_spreads(old, 10)["biomass_ratio"])]
    yield "lobster-4", markdown([row + [""] * (5 - len(row)) for row in rows])

    halves = []
    for columns in (paper.TABLE_A2_1[:3], paper.TABLE_A2_1[3:]):
        low = [_tuned(column, model_weights=LOW_GROWTH) for column in columns]
        halves.append(markdown(_beside(columns, low, model_weights=LOW_GROWTH)))
    yield "lobster-a2", "\n".join(halves)

    rows = [["At the paper's own tuning", "Catch, paper", "Catch, ours", "Recovery, ours"]]
    for column in (paper.TABLE_1[1], *paper.TABLE_3):
        ours = _spreads(column.rule, 5)
        catches = [f"{each:,.0f} t" for each in (column.catch, ours["mean_catch"][0])]
        name = "OMP1" if column.name == "OMP1" else "OMP2"
        rows.append([f"{name}, {_tuning(column.rule)}", *catches, _cell(ours["biomass_ratio"])])
    yield "lobster-untuned", markdown(rows)

    found = plimsoll.simulate(_spec(rules[0]), replacement=True).replacement_yield
    assert found is not None
    rows = [["Replacement yield", "paper", "ours"]]
    rows.append(["All growth futures", "2,734 t", f"{found.overall:,.0f} t"])
    rows.append(["Low growth only", "2,088 t", f"{found.by_model['low']:,.0f} t"])
    yield "lobster-yields", markdown(rows)


def hake_tables() -> Iterator[tuple[str, str]]:
    names = [f"rob31{letter}" for letter in "abcdef"]
    spec = _spec(plimsoll.HakeOmp2010(), "sa-hake", trials=names)
    tried = plimsoll.run_trials(spec).candidates[0]
    assert tried.reference is not None
    columns = {
        "mean_catch": ("Average catch, t", 1, ",.0f"),
        "aav": ("AAV, %", 100, ".2f"),
        "final_depletion_para": ("Deep-water B/K in 2030, %", 100, ".2f"),
        "final_depletion_cap": ("Shallow-water B/K in 2030, %", 100, ".2f"),
        "ever_below_limit_para": ("Deep-water ever below the limit, %", 100, ".1f"),
    }
    means = {name: each.mean for name, each in tried.reference.statistics.items()}
    means |= {name: risk.p for name, risk in tried.reference.risks.items()}
    rows = [["", *(label for label, _, _ in columns.values())]]
    rows.append(
        ["Reference set, mean", *(format(k * means[m], f) for m, (_, k, f) in columns.items())]
    )
    for name in names:
        rows.append([name.capitalize()])
        for measure, (_, scale, style) in columns.items():
            gap = tried.trials[name].differences[measure]
            margin = gap.high - gap.mean
            text = f"{scale * gap.mean:+{style}} ± {scale * margin:{style}}"
            rows[-1].append(text.replace("-", "−"))
    yield "hake-trials", markdown(rows)


def refresh(page: Path, tables: dict[str, str]) -> None:
    text = re.sub(
        r"(<!-- table: (\S+) -->\n).*?(<!-- end -->)",
        lambda m: f"{m[1]}\n{tables[m[2]]}\n{m[3]}" if m[2] in tables else m[0],
        page.read_text(encoding="utf-8"),
        flags=re.DOTALL,
    )
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    refresh(DOCS / "science" / "hake.md", dict(hake_tables()))
    refresh(DOCS / "science" / "validation.md", dict(lobster_tables()))
