"""Made-up histories for the South African rules, and their advice through the public API."""

import numpy as np

import plimsoll

LAST_SEASON = {
    "other_catch": 0.0,
    "tac": 2400,
    "tac_offshore": 1500,
    "tac_nearshore": 460,
    "tac_subsistence": 255,
    "tac_recreational": 185,
    "offshore_base_a34": 70,
    "offshore_base_a7": 330,
    "offshore_base_a8": 1100,
    "commercial_base_a34": 250,
    "commercial_base_a7": 500,
    "commercial_base_a8": 1260,
    "catch": 2600,
    "poaching": 500,
    "catch_para": 100_000,
    "catch_cap": 30_000,
}


def history(rule, year, seed=0, trend=0.0, noise=0.2, growth=3.6):
    """Every series that the rule reads, from 1989. The indices follow `trend` from 2006."""
    random, data = np.random.default_rng(seed), {}
    years = np.arange(1989, year)
    for each in rule.inputs():
        errors = random.normal(size=len(years))
        if each.kind == "index":
            logs = trend * np.maximum(years - 2006, 0) + noise * errors
            values = random.uniform(0.5, 50) * np.exp(logs)
        elif each.kind == "growth":
            values = np.where(years > 2004, growth, 3.6) + 0.15 * errors + 6.5 * (each.id == "beta")
        elif each.kind == "flag":
            values = (errors > 0.5).astype(float)
        else:
            is_hake_tac = each.id == "tac" and rule.kind.startswith("hake")
            values = np.full(len(years), 130_000.0 if is_hake_tac else LAST_SEASON[each.id])
        data[each.id] = dict(zip(years.tolist(), values.tolist(), strict=True))
    return data


def advise(rule, year, data):
    return plimsoll.advise({"rule": rule, "year": year, "data": data})


def example(procedure_id):
    """A procedure's rule, year and a copy of its example's data."""
    (found,) = (each for each in plimsoll.list_procedures() if each.id == procedure_id)
    return found.rule, found.example.year, {n: dict(v) for n, v in found.example.data.items()}
