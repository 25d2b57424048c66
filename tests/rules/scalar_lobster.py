"""The lobster procedures again, in plain arithmetic on dictionaries. It shares no product code."""

from math import exp, log
from statistics import correlation, geometric_mean, linear_regression

import numpy as np
from scipy.optimize import minimize

WEIGHTS = {
    "trap": {"a7": 0.174, "a8": 0.826},
    "hoop": {"a12": 0.034, "a34": 0.231, "a56": 0.187, "a8": 0.548},
    "fims": {"a34": 0.214, "a56": 0.173, "a7": 0.107, "a8": 0.507},
    "growth": {"a12": 0.031, "a34": 0.207, "a56": 0.168, "a7": 0.103, "a8": 0.491},
}
GEARS = ("trap", "hoop", "fims")
MAIN = ("a34", "a7", "a8")
AREAS = ("a12", "a34", "a56", "a7", "a8")


def held(value, least, most):
    return min(max(value, least), most)


def mean_of(series, years):
    return geometric_mean(series[y] for y in years)


def prepared(raw, years, cap_from=9999, least=0, most=0):
    series = {}
    for y in years:
        before = max(k for k in raw if k <= y)
        after = min((k for k in raw if k >= y), default=None)
        if after is None:
            series[y] = series[y - 1]
            continue
        value = raw[before] + (raw[after] - raw[before]) * (y - before) / max(after - before, 1)
        previous = [series[k] for k in range(y - 5, y) if k in series]
        if y >= cap_from and len(previous) >= 3:
            value = held(value, least * geometric_mean(previous), most * geometric_mean(previous))
        series[y] = value
    return series


def combined(parts, years):
    """From [(weight, series)]."""
    return {y: sum(w * each[y] for w, each in parts) / sum(w for w, _ in parts) for y in years}


def growth_index(data, areas, years):
    parts = [(WEIGHTS["growth"][a], prepared(data[f"growth_{a}"], years)) for a in areas]
    return combined(parts, years)


def trend(series, years):
    """The slope and its variance, by the correlation as under equation 25 of OMP-2011."""
    x, y = list(years), [log(series[k]) for k in years]
    slope, r = linear_regression(x, y).slope, correlation(x, y)
    return slope, slope**2 * (1 - r**2) / r**2 / (len(x) - 2)


def by_precision(trends):
    return sum(s / v for s, v in trends) / sum(1 / v for _, v in trends)


class Indices:
    def __init__(self, data, areas, years, base, cap):
        self.data, self.years, self.scaled, self.gear, self.level = data, years, {}, {}, {}
        for gear in GEARS:
            mine = [a for a in areas if a in WEIGHTS[gear]]
            for a in mine:
                series = prepared(data[f"{gear}_{a}"], years, *cap)
                usual = mean_of(series, base[gear])
                self.scaled[gear, a] = {y: value / usual for y, value in series.items()}
            index = combined([(WEIGHTS[gear][a], self.scaled[gear, a]) for a in mine], years)
            self.gear[gear] = index
            self.level[gear] = mean_of(index, years[-3:]) / mean_of(index, base[gear])

    def area_level(self, area):
        parts = [(WEIGHTS[g][a], each) for (g, a), each in self.scaled.items() if a == area]
        return mean_of(combined(parts, self.years), self.years[-3:])

    def split(self, tonnes, prefix):
        moved = {}
        for area in MAIN:
            trends = [
                trend(each, sorted(self.data[f"{g}_{a}"])[-7:])
                for (g, a), each in self.scaled.items()
                if a == area
            ]
            last = self.data[f"{prefix}_base_{area}"][self.years[-1]]
            moved[area] = last * (1 + held(by_precision(trends), -0.15, 0.15))
        return {area: tonnes * part / sum(moved.values()) for area, part in moved.items()}


def biomass(initial, a, growth, removals):
    return initial + np.concatenate([[0], np.cumsum(a * growth - removals)])


def likelihood(stock, a, prior, logs, log_qs, log_sigmas):
    """Equation 8 of OMP-2003 as printed, with q and σ free."""
    if stock[:-1].min() <= 0:
        return 1e9
    errors = (logs - np.log(stock[:-1]) - log_qs[:, None]) / np.exp(log_sigmas)[:, None]
    return np.nansum(log_sigmas[:, None] + errors**2 / 2) + (a - prior) ** 2 / 2e6


def best_nuisances(stock, logs):
    errors = logs - np.log(stock[:-1])
    return np.nanmean(errors, axis=1), np.log(np.nanstd(errors, axis=1))


def scipy_fit(logs, growth, removals, prior, start=20_000):
    """The least value of the likelihood, B(1992), a and the ratio, with all parameters free."""
    count = len(logs)

    def objective(x):
        stock = biomass(exp(x[0]), 1000 * x[1], growth, removals)
        return likelihood(stock, 1000 * x[1], prior, logs, x[2 : 2 + count] - x[0], x[2 + count :])

    start += max(-biomass(0, prior, growth, removals))
    log_qs, log_sigmas = best_nuisances(biomass(start, prior, growth, removals), logs)
    first = [log(start), prior / 1000, *(log_qs + log(start)), *log_sigmas]
    bounds = [(5, log(1e6)), (-5, 15)] + [(-12, 12)] * 2 * count
    best = minimize(objective, first, method="SLSQP", bounds=bounds, tol=1e-11)
    initial, a = exp(best.x[0]), 1000 * best.x[1]
    return best.fun, initial, a, max(biomass(initial, a, growth, removals)[-1], 0) / initial


def indices_2007(data, year):
    base = {"trap": range(1993, 1996), "hoop": range(1993, 1996), "fims": range(1992, 1996)}
    return Indices(data, MAIN, range(1992, year), base, (1992, 0, 4))


def formula_2007(data, year, alpha, window):
    """The TAC that the data point to, and the largest cut."""
    indices, growth = indices_2007(data, year), growth_index(data, MAIN, range(1989, year))
    x = mean_of(growth, range(year - window, year)) / mean_of(growth, range(1989, 2005))
    logs = np.log([list(indices.gear[gear].values()) for gear in GEARS])
    logs[:2, 0] = np.nan
    production = np.array([growth[y] - 2.5636 for y in indices.years])
    removals = np.array([data["catch"][y] + data["poaching"][y] for y in indices.years])
    ratio = scipy_fit(logs, production, removals, 3000)[-1]
    level = 0.4 * indices.level["trap"] + 0.4 * indices.level["hoop"] + 0.2 * indices.level["fims"]
    indicated = alpha * 1.15 / (1 + 0.15 * exp((1 - x) / 0.08)) * ratio * level**0.5
    return indicated, held(0.1 + (1 - x) / 2, 0.1, 0.2) if year >= 2009 else 0.1


def seven_steps(data, year, indicated, cut=0.1):
    """The TAC, and the main areas' commercial parts above their limited rights."""
    last, floors = data["tac"][year - 1], {"a34": 90, "a7": 0, "a8": 400}
    tac = held((last + indicated) / 2, (1 - cut) * last, 1.1 * last)
    commercial = max(held(tac - 320, (1 - cut) * (last - 320), 1.1 * (last - 320)), 560)
    split = indices_2007(data, year).split(commercial - 70, "commercial")
    short = sum(max(floors[a] - split[a], 0) for a in MAIN)
    spare = {a: max(split[a] - floors[a], 0) for a in MAIN}
    offshore = {a: spare[a] - short * spare[a] / sum(spare.values()) for a in MAIN}
    moved = min(0.02 * (offshore["a8"] + 400), offshore["a8"])
    offshore["a34"] += moved
    offshore["a8"] -= moved
    return commercial + 320, offshore


def omp_2011(data, year):
    years, last = range(2000, year), {name: each.get(year - 1) for name, each in data.items()}
    indices = Indices(data, AREAS, years, dict.fromkeys(GEARS, range(2005, 2010)), (2005, 0.33, 3))
    j = 0.45 * indices.level["trap"] + 0.35 * indices.level["hoop"] + 0.2 * indices.level["fims"]
    z = 2586 * (mean_of(growth_index(data, AREAS, years), years[-3:]) - 3.53) / (4.39 - 3.53)
    cut = held(0.1 + 2 * (0.95 - j), 0.1, 0.3)
    tac = held(2300 * (j - 0.2) + z, (1 - cut) * last["tac"], 1.1 * last["tac"])

    sectors = {}
    for sector, least, usual, most, tonnes in (
        ("recreational", 0.06, 0.08, 0.10, 400),
        ("subsistence", 0.08, 0.11, 0.14, 600),
        ("nearshore", 0.16, 0.197, 0.24, 800),
    ):
        before = last[f"tac_{sector}"]
        sectors[sector] = min(before if least <= before / tac <= most else usual * tac, tonnes)
    before = last["tac_offshore"]
    sectors["offshore"] = held(tac - sum(sectors.values()), (1 - cut) * before, 1.1 * before)

    base = indices.split(sectors["offshore"], "offshore")
    moved = {2012: 0.1, 2013: 0.15}.get(year, 0.2) * base["a8"]
    offshore = {
        "a34": base["a34"] + 0.3 * (moved - 20),
        "a56": 60,
        "a7": base["a7"] + 0.7 * (moved - 20) - 40,
        "a8": base["a8"] - moved,
    }
    values = {"j": j, "z": z, "max_decrease": cut}
    values["recreational_days"] = sectors["recreational"] * 80 / 257
    values |= {f"j_{area}": indices.area_level(area) for area in AREAS}
    for sector in ("offshore", "nearshore", "subsistence"):
        values[f"quota_change_{sector}"] = sectors[sector] / last[f"tac_{sector}"] - 1
    return sectors, base, offshore, values
