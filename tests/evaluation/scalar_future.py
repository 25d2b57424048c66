"""One Torres Strait future in plain arithmetic, from Plagányi et al. (2016).

It shares the random draws with the engine and nothing else: no parameter, formula or solver.
Equation numbers are those of Appendix 1. The choices are those of docs/science/torres-lobster.md.
"""

from math import exp, log
from statistics import fmean, linear_regression

M, W1, W2, W3, S1 = 0.69, 0.617, 1.124, 1.459, 0.02
# K, steepness, (q, power) for the TVH and TIB catch rates, and the chance of a poor year.
MODELS = {
    "om1": (5696, 0.7, (1.86e-3, 0.75), (1.63e-2, 0.5), 0),
    "om2": (5187, 0.5, (1.86e-3, 0.75), (1.63e-2, 0.5), 0),
    "om3": (4741, 0.7, (2.33e-4, 1), (2.67e-4, 1), 0),
    "om4": (5696, 0.7, (1.86e-3, 0.75), (1.63e-2, 0.5), 0.1),
}
CATCHES = dict(enumerate([874, 1118, 420, 764, 528, 387, 754, 869, 695, 597, 666], start=2004))
SECTORS = {"tib": (0.38, 0.06), "tvh": (0.29, 0.04), "png": (0.33, 0.10)}
SIGMAS = {"pre1": 0.2, "pre0": 0.38, "mid1": 0.19, "mid2": 0.41, "cpue_tvh": 0.4, "cpue_tib": 0.4}


def one_future(model, rule, draw, enforce_closure=False, sigma_r=0.32, first_tac=769):
    """{series: {year: value}}, where `draw(process, year)` gives this future's random numbers."""
    k, h, tvh, tib, poor_chance = MODELS[model]
    beta = k * (1 - 5 * h * 0.2) / (5 * h - 1)  # 6
    alpha = (beta + k) / (W3 * exp(-2 * M))  # 7 to 10
    r0 = k / (W3 * exp(-2 * M))

    def season(n1, n2, n3, wanted):
        exploitable = W1 * S1 * n1 * exp(-3 * M / 4) + W2 * n2 * exp(-M / 2)  # 12 to 14
        f = min(wanted / exploitable, 0.9)
        c1, c2 = S1 * f * n1 * exp(-3 * M / 4), f * n2 * exp(-M / 2)  # 24, 25
        following = (
            alpha * W3 * n3 / (beta + W3 * n3),  # 4, 5
            (n1 * exp(-3 * M / 4) - c1) * exp(-M / 4),  # 2
            (n2 * exp(-M / 2) - c2) * exp(-M / 2),  # 3
        )
        return following, exploitable, f, c1, c2

    numbers = r0, r0 * exp(-M), r0 * exp(-2 * M)
    for _ in range(200):
        numbers = season(*numbers, 699.25)[0]

    record = {"tac": {}}
    was_poor = False
    for year in range(2004, 2035):
        n1, n2, n3 = numbers
        now = {"biomass": W3 * n3, "depletion": W3 * n3 / k}
        if year < 2015:
            wanted = CATCHES[year]
        else:
            tac = first_tac if year == 2015 else advise(rule, record, year)
            low_years = sum(record["depletion"][year - back] < 0.32 for back in (1, 2, 3))
            now["tac"] = tac = 0 if enforce_closure and year > 2015 and low_years >= 2 else tac
            z = draw("implementation", year)
            parts = {name: tac * share * exp(s * z) for name, (share, s) in SECTORS.items()}
            wanted = sum(parts.values())
        (recruits, next2, next3), exploitable, f, c1, c2 = season(n1, n2, n3, wanted)
        now |= {"catch": W1 * c1 + W2 * c2, "harvest_rate": f}  # 11
        if year < 2015:
            # A rule reads the recorded catch, even where this future's stock could not give it.
            now["catch"] = wanted
        else:
            for name, part in parts.items():
                now[f"catch_{name}"] = part and part * now["catch"] / wanted

        recruits *= exp(sigma_r * draw("recruitment", year) - sigma_r**2 / 2)
        is_poor = year >= 2015 and draw("poor year", year) < poor_chance
        if is_poor:
            recruits *= 0.75
        if was_poor:
            rho = draw("carry-over", year)
            recruits = rho * n1 + (1 - rho) * recruits
        numbers, was_poor = (recruits, next2, next3), is_poor

        now["catch_rate_tvh"] = tvh[0] * exploitable ** tvh[1]
        now["catch_rate_tib"] = tib[0] * exploitable ** tib[1]
        indices = {"mid1": n1 / r0, "mid2": (n2 * exp(-M / 2) - c2) / (r0 * exp(-3 * M / 2))}
        if year in (2005, 2006, 2007, 2008) or year >= 2014:
            november = (n1 * exp(-3 * M / 4) - c1) * exp(-M / 6)  # 18
            indices |= {"pre1": 2.55 * november / (r0 * exp(-11 * M / 12)), "pre0": recruits / r0}
        if wanted:
            indices |= {"cpue_tvh": now["catch_rate_tvh"], "cpue_tib": now["catch_rate_tib"]}
        for name, expected in indices.items():
            now[name] = expected * exp(SIGMAS[name] * draw(f"observation of {name}", year))
        for name, value in now.items():
            record.setdefault(name, {})[year] = value
    return record


def advise(rule, record, year):
    def slope(name, count=5):
        years = sorted(record[name])[-count:]
        if years[-1] < year - 3:
            return None
        values = [record[name][y] for y in years]
        scaled = [log(v) if rule.get("log", True) else v / fmean(values) for v in values]
        return linear_regression(years, scaled).slope

    def blend(pairs):
        pairs = [(weight, value) for weight, value in pairs if value is not None]
        return fmean([v for _, v in pairs], [w for w, _ in pairs]) if pairs else None

    catches = [c for c in record["catch"].values() if c or not rule.get("skip_closed_years")]
    recent, weights = fmean(catches[-5:]), rule.get("weights", {})
    match rule["kind"]:
        case "constant-catch":
            tac = rule["tac"]
        case "index-ratio":
            tac = 600 * sum(
                weight * record[name][year - 1] / fmean(record[name].values())
                for name, weight in weights.items()
            )
        case "split-trend":
            cpue = blend([(1, slope("cpue_tvh")), (1, slope("cpue_tib"))])
            cpue_part = None if cpue is None else (1 + cpue) * recent
            tac = blend([(0.7, (1 + slope("pre1", 99)) * 708), (0.3, cpue_part)])
        case "index-trend":
            tac = (1 + blend((weight, slope(name)) for name, weight in weights.items())) * recent
    tac = max(tac, 0) * rule.get("multiplier", 1)
    if any(year - 1 not in record[name] for name in weights):
        tac *= 1 - rule.get("missing_data_discount", 0)
    uncut = record.setdefault("uncut", {})
    if "max_change" in rule and (last := uncut.get(year - 1, record["tac"][year - 1])):
        tac = min(max(tac, last * (1 - rule["max_change"])), last * (1 + rule["max_change"]))
    tac = min(max(tac, rule.get("min_tac", 0)), rule.get("max_tac", tac + 1e9))
    if "trigger" in rule:
        uncut[year] = tac
    if "trigger" in rule and (index := record["pre1"][year - 1]) < rule["trigger"]:
        tac *= max(index - rule["limit"], 0) / (rule["trigger"] - rule["limit"])
    return tac
