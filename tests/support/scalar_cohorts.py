"""An age-structured stock in plain arithmetic, sharing no code with the product.

It has what no real file does: discards that survive, spawning within the year, and Ricker's
curve. It can print its own history as Stock Synthesis would. All of it is made up.
"""

from math import exp, log

AGES = range(9)
CLASSES = [(sex, age) for sex in (1, 2) for age in AGES]
R0, RICKER, SPAWNING_TIME = 5000.0, 1.3, 0.4
YEARS = range(2000, 2020)


def logistic(age, middle):
    return 1 / (1 + exp(-2 * (age - middle)))


def length(sex, age):
    return (80 if sex == 1 else 70) * (1 - exp(-0.18 * (age + 1.5)))


M = {(sex, age): 0.2 + 0.05 * sex + 0.2 / (1 + age) for sex, age in CLASSES}
WEIGHT = {each: 1e-5 * length(*each) ** 3 for each in CLASSES}
EGGS = {(s, a): WEIGHT[s, a] * logistic(a, 3) * (s == 1 and a > 0) for s, a in CLASSES}
CAUGHT = {
    "trawl": {(s, a): logistic(a, 1.5) for s, a in CLASSES},
    "line": {(s, a): logistic(a, 4) for s, a in CLASSES},
}
KEPT = {"trawl": {(s, a): logistic(a, 2.5) for s, a in CLASSES}, "line": dict.fromkeys(CLASSES, 1)}
DISCARDS_DYING = 0.3
DEAD = {
    fleet: {c: CAUGHT[fleet][c] * (kept[c] + (1 - kept[c]) * DISCARDS_DYING) for c in CLASSES}
    for fleet, kept in KEPT.items()
}
NO_FISHING = dict.fromkeys(CAUGHT, 0.0)


def total_mortality(f):
    return {c: M[c] + sum(f[fleet] * DEAD[fleet][c] for fleet in f) for c in CLASSES}


def per_recruit(f):
    z, numbers = total_mortality(f), {}
    for sex, age in CLASSES:
        numbers[sex, age] = numbers[sex, age - 1] * exp(-z[sex, age - 1]) if age else 0.5
        if age == AGES[-1]:
            numbers[sex, age] /= 1 - exp(-z[sex, age])
    return numbers


def spawning(numbers, f):
    z = total_mortality(f)
    return sum(numbers[c] * EGGS[c] * exp(-SPAWNING_TIME * z[c]) for c in CLASSES)


S0 = R0 * spawning(per_recruit(NO_FISHING), NO_FISHING)


def with_recruits(numbers, f, luck=1):
    eggs = spawning(numbers, f)
    recruits = luck * R0 * eggs / S0 * exp(RICKER * (1 - eggs / S0))
    return numbers | {(1, 0): recruits / 2, (2, 0): recruits / 2}


def catch(numbers, f, fleet, landed=False):
    z = total_mortality(f)
    counted = {c: CAUGHT[fleet][c] * KEPT[fleet][c] for c in CLASSES} if landed else DEAD[fleet]
    return sum(
        numbers[c] * WEIGHT[c] * f[fleet] * counted[c] / z[c] * (1 - exp(-z[c])) for c in CLASSES
    )


def survey(numbers, f):
    z = total_mortality(f)
    return sum(numbers[c] * WEIGHT[c] * logistic(c[1], 1) * exp(-0.5 * z[c]) for c in CLASSES)


def next_year(numbers, f):
    z, after = total_mortality(f), dict.fromkeys(CLASSES, 0.0)
    for sex, age in CLASSES:
        after[sex, min(age + 1, AGES[-1])] += numbers[sex, age] * exp(-z[sex, age])
    return after


def f_that_takes(numbers, wanted):
    f = dict.fromkeys(wanted, 0.01)
    for _ in range(200):
        f = {g: f[g] * wanted[g] / catch(with_recruits(numbers, f), f, g) for g in f}
    return f


def equilibrium(level):
    """Spawning and the fleets' catches, by Ricker's closed form."""
    f = {"trawl": 0.6 * level, "line": 0.4 * level}
    each = per_recruit(f)
    eggs = S0 * (1 + log(spawning(each, f) * R0 / S0) / RICKER)
    return eggs, {g: catch(each, f, g) * eggs / spawning(each, f) for g in f}


def at_msy():
    return max(
        (equilibrium(step / 4000) for step in range(400, 2400)), key=lambda e: sum(e[1].values())
    )


def history():
    """{year: (numbers, f)}, and the numbers after it."""
    numbers, years = {c: R0 * n for c, n in per_recruit(NO_FISHING).items()}, {}
    for count, year in enumerate(YEARS):
        f = {"trawl": 0.009 * count, "line": 0.006 * count}
        years[year] = (with_recruits(numbers, f, exp(0.3 * (-1) ** (count // 2))), f)
        numbers = next_year(*years[year])
    return years, numbers


def report():
    years, fleets = history()[0], dict(enumerate(CAUGHT, 1))
    ages, (eggs, yields) = " ".join(map(str, AGES)), at_msy()

    def rows(start, values):
        for sex in (1, 2):
            yield f"{start.format(sex=sex)} {' '.join(f'{values[sex, a]:.6g}' for a in AGES)}"

    def factor(name, fleet, year, values):
        return rows(f"{name} {fleet} {year} 1 {{sex}} {{sex}} label", values)

    lines = [
        "#V3.30.22.00;_made_up_for_tests;_Stock_Synthesis",
        *("DEFINITIONS report:1", "N_seasons: 1", "Season_Durations: 1", "Spawn_seas: 1"),
        *(f"Spawn_timing_in_season: {SPAWNING_TIME}", "N_areas: 1", f"Max_age: {AGES[-1]}"),
        *(f"Start_year: {YEARS[0]}", f"End_year: {YEARS[-1]}"),
        "Fleet fleet_type timing area catch_units catch_mult survey_units survey_error Fleet_name",
        *("1 1 -1 1 1 0 1 0 Trawl", "2 1 -1 1 1 0 1 0 Line", "3 3 1 1 1 0 1 0 <b>Survey</b>", ""),
        *("PARAMETERS report:5", "Num Label Value", f"1 SR_LN(R0) {log(R0)}"),
        *(f"2 SR_Ricker_beta {RICKER}", "3 SR_sigmaR 0.4", ""),
        *("DERIVED_QUANTITIES report:6", "Label Value StdDev", f"SSB_Virgin {S0} {0.1 * S0}"),
        *("SSB_2020 1000 200", "Bratio_2020 0.5 0.075", f"SSB_MSY {eggs} 0"),
        *(f"Dead_Catch_MSY {sum(yields.values())} 0", "", "TIME_SERIES report:16"),
        "Area Yr Era Seas Bio_all SpawnBio dead(B):_1 F:_1 dead(B):_2 F:_2",
    ]
    for year, (numbers, f) in years.items():
        caught = " ".join(f"{catch(numbers, f, g):.6g} {f[g]:.6g}" for g in f)
        lines.append(f"1 {year} TIME 1 {3 * S0:.6g} {spawning(numbers, f):.6g} {caught}")
    lines += ["", "SPAWN_RECRUIT report:19 Function: 2", "Yr SpawnBio dev era"]
    lines += [f"{y} {spawning(*years[y]):.6g} {0.3 * (-1) ** (y // 2)} Main" for y in years]
    lines += ["", "INDEX_2 report:22", "Fleet Fleet_name Yr Seas Subseas Month Obs Use"]
    # Five years high and five low, twice over.
    errors = {year: 0.2 * (-1) ** (year // 5) for year in years}
    lines += [f"3 S {y} 1 2 7 {0.01 * survey(*years[y]) * exp(errors[y]):.6g} 1" for y in years]
    lines += ["", "AGE_SELEX report:32", f"Factor Fleet Yr Seas Sex Morph Label {ages}"]
    lines += factor("Fecund", "NA", 1997, EGGS)
    lines += factor("Asel2", 3, 1997, {c: logistic(c[1], 1) for c in CLASSES})
    lines += factor("bodywt", 3, 1997, WEIGHT)
    for number, fleet in fleets.items():
        lines += factor("Asel2", number, 1997, CAUGHT[fleet])
        lines += factor("bodywt", number, 1997, WEIGHT)
        kept = {c: CAUGHT[fleet][c] * KEPT[fleet][c] for c in CLASSES}
        for nums, wt, values in (
            ("sel_nums", "sel*wt", CAUGHT[fleet]),
            ("sel*ret_nums", "sel*ret*wt", kept),
            ("dead_nums", "dead*wt", DEAD[fleet]),
        ):
            lines += factor(nums, number, 2020, values)
            lines += factor(wt, number, 2020, {c: values[c] * WEIGHT[c] for c in CLASSES})
    lines += ["", "NUMBERS_AT_AGE report:35"]
    lines.append(f"Area Bio_Pattern Sex Settlement Morph Yr Seas Beg/Mid {ages}")
    for year, (numbers, _) in {1998: years[2000], **years}.items():
        lines += rows(f"1 1 {{sex}} 1 {{sex}} {year} 1 B", numbers)
    lines += ["", "Natural_Mortality report:43", f"Bio_Pattern Sex Settlement Seas {ages}"]
    lines += [*rows("1 {sex} 1 1", M), "", "Biology_at_age_in_endyr report:47"]
    lines.append("Seas Morph int_Age Len_Mid SD_Mid")
    lines += [f"1 {s} {a} {length(s, a):.5g} {length(s, a) / 10:.5g}" for s, a in CLASSES]
    slight = equilibrium(0.0001)[1]
    lines += ["", "SPR/YPR_Profile report:54", "SPRloop Iter Fmult Trawl(1)Dead Line(2)Dead"]
    lines += [f"2 1 0.0001 {slight['trawl']} {slight['line']}", "", "Z_AT_AGE_Annual_1 No_fishery"]
    return "\n".join(lines) + "\n"
