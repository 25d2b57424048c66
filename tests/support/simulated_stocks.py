"""Stocks with known parameters, in plain arithmetic that shares nothing with the product."""

from math import exp, log, sqrt

import numpy as np

STOCK = {"r": 0.35, "k": 12_000}
LOBSTER = {
    "k": 5700,
    "natural_mortality": 0.69,
    "selectivity": {1973: 0.43, 1989: 0.16, 2002: 0.02},
}


def production_stock(seed, shape=2, years=35, process_sigma=0.0):
    """Fished down and partly rebuilt, with a catch rate and a survey that has gaps and errors."""
    random, r, k = np.random.default_rng(seed), STOCK["r"], STOCK["k"]
    data = {name: {} for name in ("catch", "cpue", "survey", "survey_se")}
    biomass = k
    for step, year in enumerate(range(2025 - years, 2025)):
        rate = r / shape * np.interp(step / years, [0, 0.5, 0.75, 1], [0.2, 1.9, 0.8, 0.8])
        data["catch"][year] = round(biomass * rate * exp(random.normal(0, 0.1)))
        if step >= 3:
            data["cpue"][year] = round(2e-4 * biomass * exp(random.normal(0, 0.2)), 3)
        if step >= 8 and step % 2 == 0:
            data["survey_se"][year] = error = round(random.uniform(0.1, 0.25), 2)
            data["survey"][year] = round(0.5 * biomass * exp(random.normal(0, error)))
        growth = (
            log(k / biomass) if shape == 1 else (1 - (biomass / k) ** (shape - 1)) / (shape - 1)
        )
        biomass = (biomass + r * biomass * growth - data["catch"][year]) * exp(
            random.normal(0, process_sigma)
        )
    return data, biomass / k


def lobster_stock(seed, noise=1.0, extra_young=0.0, correlation=0.0):
    """Appendix 1 of Plagányi et al. (2016), from 1973 to 2015, and its spawning stock each year."""
    random, k = np.random.default_rng(seed), LOBSTER["k"]
    m1, m2 = (LOBSTER["natural_mortality"] + extra_young / age for age in (1, 2))
    beta = k * 0.3 / 2.5
    n1 = k / (1.459 * exp(-m1 - m2))
    alpha, n2, n3 = n1 * (beta + k) / k, n1 * exp(-m1), k / 1.459
    data, spawners, residual = {}, [], 0

    def note(name, value, sigma=0.0):
        data.setdefault(name, {})[year] = float(
            f"{value * exp(random.normal(0, noise * sigma)):.4g}"
        )

    def note_share(name, share):
        odds = share / (1 - share) * exp(random.normal(0, noise * 0.2))
        note(name, odds / (1 + odds))

    for year in range(1973, 2016):
        selectivity = LOBSTER["selectivity"][max(y for y in LOBSTER["selectivity"] if y <= year)]
        young, old = selectivity * n1 * exp(-0.75 * m1), n2 * exp(-m2 / 2)
        exploitable = 0.617 * young + 1.124 * old
        note("catch", exploitable * min(0.03 + 0.005 * (year - 1973), 0.14))
        rate, trawl = data["catch"][year] / exploitable, 150 if year < 1985 else 0
        if trawl:
            note("trawl_catch", trawl)
        left1, left2 = n1 * exp(-0.75 * m1) - rate * young, old * (1 - rate) - trawl / 1.124
        spawners.append(1.459 * n3)
        recruits = alpha * spawners[-1] / (beta + spawners[-1])
        if year + 1 >= 1985:
            residual = correlation * residual + sqrt(1 - correlation**2) * random.normal(0, 0.35)
            recruits *= exp(residual - 0.35**2 / 2)
        surveys = {"mid1": n1 * exp(-m1 / 2), "mid2": left2} if 1989 <= year <= 2014 else {}
        if year in (2005, 2006, 2007, 2008, 2014, 2015):
            surveys |= {"pre1": left1 * exp(-m1 / 6), "pre0": 0.4 * recruits}
        for name, numbers in surveys.items():
            note(name, numbers * 3e-4, 0.2)
            note(f"{name}_cv", max(0.2 * noise, 0.02))
        if "mid1" in surveys:
            note_share("survey_age1", n1 / (n1 + n2))
        if year >= 1986:
            note_share("catch_age1", young / (young + old))
        if year >= 1994:
            note("cpue_tvh", 1.86e-3 * exploitable**0.75, 0.2)
        if year >= 2004:
            note("cpue_tib", 1.63e-2 * exploitable**0.5, 0.15)
        if year in (1989, 2002):
            note("benchmark", (n1 * exp(-m1 / 2) + left2) / 1000, 0.1)
            note("benchmark_cv", max(0.1 * noise, 0.01))
        n1, n2, n3 = recruits, left1 * exp(-m1 / 4), left2 * exp(-m2 / 2)
    return data, [*spawners, 1.459 * n3]


def production_request(data):
    """The body of a quick fit to `production_stock`'s data."""
    indices = [{"series": "cpue"}, {"series": "survey", "errors": "survey_se", "kind": "survey"}]
    return {"data": data, "catch": ["catch"], "indices": indices, "peels": 0}
