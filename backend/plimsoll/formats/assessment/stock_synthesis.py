"""A Stock Synthesis 3.30 report as an assessed stock. Methot & Wetzel (2013)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.imported.assessed import (
    Assessed,
    Growth,
    Outlook,
    PastFleet,
    PastSurvey,
    Reported,
)
from plimsoll.fitting.imported.curves import correlation_of
from plimsoll.fitting.imported.outlook import recent_outlook
from plimsoll.fitting.reference_set import listed
from plimsoll.formats.assessment.report_cells import Cells, Morph, Year
from plimsoll.formats.assessment.report_tables import Report, read_report
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.grid import quoted, visible
from plimsoll.models.cohorts.equations import Deaths
from plimsoll.models.cohorts.equilibrium import per_recruit
from plimsoll.models.cohorts.stock import Gear, Recruitment
from plimsoll.series import Array

_POINTS = {
    "unfished_biomass": "SSB_Virgin",
    "msy": "Dead_Catch_MSY",
    "biomass_at_msy": "SSB_MSY",
    "spr_at_msy": "SPR_MSY",
}
_LEAST_INDEX_YEARS = 3


def read_stock_synthesis(source: Source, recent_years: int) -> Assessed:
    report = read_report(source)
    try:
        return _assessed(report, Cells(report), recent_years)
    except InputError:
        raise
    except (KeyError, IndexError) as error:
        cause = f"something that Plimsoll needs is not in its tables: {quoted(str(error))}"
    except (ValueError, ArithmeticError) as error:
        cause = f"a row or a value cannot be used: {quoted(str(error))}"
    raise InputError(f"{source.name} is damaged or unusual, since {cause}.")


def _assessed(report: Report, cells: Cells, recent_years: int) -> Assessed:
    years = [cells.annual(year) for year in cells.years]
    numbers, mortality, fecundity, fishing, weight = (
        np.array([getattr(year, part) for year in years]) for part in Year.__annotations__
    )
    for table in (numbers, mortality, fecundity, fishing, weight):
        if not (np.isfinite(table) & (table >= 0)).all():
            raise ValueError("a negative or infinite value by age")
    labels = _labels(cells)
    fleets = [
        PastFleet(labels[fleet], fishing[:, column], weight[:, column])
        for column, fleet in enumerate(cells.fishing)
    ]
    pope, reported = cells.pope and not cells.folded, _reported(report, cells)
    deaths = Deaths.under(mortality, fishing.sum(axis=1), pope)
    simplified: list[str] = []
    surveys = dict(_surveys(report, cells, numbers, deaths, simplified))
    recruits = numbers[0, :: cells.ages]
    sexes = (recruits / recruits.sum()).tolist()
    if cells.folded:
        outlook = recent_outlook(mortality, fecundity, fleets, [*surveys.values()], recent_years)
        simplified.insert(0, _folding(cells, recent_years))
    else:
        outlook = _benchmark(report, cells, sexes, list(surveys), fishing)
    if any(row["fleet_type"] == "2" for row in cells.fleets.values()):
        simplified.append("Bycatch fleets take a share of the TAC, like the others.")
    virgin = cells.annual(cells.years.start, virgin=True)
    before = np.full_like(numbers, cells.spawning_time)
    return Assessed(
        origin=report.name,
        program=f"Stock Synthesis {report.version}",
        years=cells.years,
        ages=range(cells.ages),
        sexes=sexes,
        plus_group=True,
        numbers=numbers,
        mortality=mortality,
        fecundity=fecundity,
        mortality_before_spawning=before,
        fishing_before_spawning=before * (not pope),
        fleets=fleets,
        surveys=list(surveys.values()),
        outlook=outlook,
        reported=reported,
        recruitment=_recruitment(report, reported),
        growth=_growth(report, cells),
        virgin=(virgin.mortality, virgin.fecundity) if cells.folded else None,
        pope=pope,
        folded=cells.folded,
        in_tonnes=_in_tonnes(report, cells),
        simplified=simplified,
    )


def _labels(cells: Cells) -> dict[int, str]:
    names = {fleet: visible(row["Fleet_name"])[:100] for fleet, row in cells.fleets.items()}
    repeats = Counter(names.values())
    return {f: name if name and repeats[name] == 1 else f"{name} {f}" for f, name in names.items()}


def _folding(cells: Cells, recent_years: int) -> str:
    groups = len(cells.morphs) // cells.sexes
    counts = {"areas": cells.areas, "seasons": len(cells.durations), "growth groups": groups}
    parts = " and ".join(f"{count} {what}" for what, count in counts.items() if count > 1)
    return (
        f"Its {parts} are folded into one annual stock, with yearly rates that kill the same fish. "
        f"The future has the last {recent_years} years' mix of them, and nothing moves. The match "
        "of MSY shows how well that holds at other levels of fishing."
    )


def _reported(report: Report, cells: Cells) -> Reported:
    derived = {row["Label"]: row for row in report.tables["DERIVED_QUANTITIES"].rows()}

    def cv(*labels: str) -> float | None:
        row = next((derived[label] for label in labels if label in derived), {})
        value, error = (float(row.get(column, 0)) for column in ("Value", "StdDev"))
        return error / value if np.inf > value > 0 < error < np.inf else None

    reported, last = Reported(), cells.years[-1]
    for (_, year, _), row in cells.series.items():
        if year in cells.years:
            dead = sum(float(row[f"dead(B):_{fleet}"]) for fleet in cells.fishing)
            reported.catch[year] = reported.catch.get(year, 0) + dead
            spawning = 0 if row["SpawnBio"] == "_" else float(row["SpawnBio"])
            reported.biomass[year] = reported.biomass.get(year, 0) + spawning
    reported.points = {
        name: float(derived[label]["Value"]) for name, label in _POINTS.items() if label in derived
    }
    reported.biomass_cv = cv(f"SSB_{last + 1}", f"SSB_{last}")
    reported.unfished_cv = cv("SSB_Virgin")
    reported.depletion_cv = cv(f"Bratio_{last + 1}", f"Bratio_{last}")
    reported.deviations = {
        int(row["Yr"]): float(row["dev"])
        for row in report.tables["SPAWN_RECRUIT"].rows()
        if row.get("era") == "Main"
    }
    figures = (reported.catch, reported.biomass, reported.points, reported.deviations)
    if not all(np.isfinite(list(each.values())).all() for each in figures):
        raise ValueError("a figure that is not a number")
    return reported


def _recruitment(report: Report, reported: Reported) -> Recruitment:
    values = {row["Label"]: float(row["Value"]) for row in report.tables["PARAMETERS"].rows()}
    shape: dict[str, object]
    match code := report.settings["curve"]:
        case "3":
            shape = {"curve": "beverton-holt", "steepness": values["SR_BH_steep"]}
        case "4":
            shape = {"curve": "beverton-holt", "steepness": 1.0}
        case "2":
            power = next(value for label, value in values.items() if "Ricker" in label)
            shape = {"curve": "ricker", "steepness": np.exp(0.8 * power) / 5}
        case "7":
            gain, power = values["SR_surv_zfrac"], values["SR_surv_Beta"]
            shape = {"curve": "survival", "survival_gain": gain, "survival_shape": power}
        case _:
            raise InputError(
                f"{report.name} uses stock–recruit function {code}. Plimsoll has Ricker (2), "
                "Beverton–Holt (3), none (4) and survival-based (7)."
            )
    # Most models leave the autocorrelation at 0 without estimating it.
    link = min(max(values.get("SR_autocorr", 0), 0), 0.95) or correlation_of(reported.deviations)
    given = {"unfished_recruits": np.exp(values["SR_LN(R0)"]), "sigma": values["SR_sigmaR"]}
    return Recruitment.model_validate(shape | given | {"correlation": link})


def _surveys(
    report: Report, cells: Cells, numbers: Array, deaths: Deaths, notes: list[str]
) -> Iterator[tuple[int, PastSurvey]]:
    rows = defaultdict(list)
    for row in report.tables["INDEX_2"].rows() if "INDEX_2" in report.tables else ():
        if int(row["Yr"]) in cells.years and row.get("Use", "1") == "1":
            rows[int(row["Fleet"])].append(row)
    for fleet, its_rows in rows.items():
        facts, label = cells.fleets[fleet], _labels(cells)[fleet]
        # An index is one series, so it keeps only the season in which it is now taken.
        season = Counter(row["Seas"] for row in its_rows[-5:]).most_common(1)[0][0]
        usual = [row for row in its_rows if row["Seas"] == season]
        values = {int(r["Yr"]): float(r["Obs"]) for r in usual if 0 < float(r["Obs"]) < 1e15}
        if facts["survey_units"] not in ("0", "1", "30") or len(values) < _LEAST_INDEX_YEARS:
            notes.append(f"{label} is left out: it is no abundance index of three years or more.")
            continue
        month = float(np.median([float(row["Month"]) for row in usual]))
        timing = None if facts["timing"] == "-1" else round(min((month - 1) / 12, 1), 4)
        seen = np.array([cells.seen(fleet, year, timing, int(season)) for year in cells.years])
        selectivity = seen / (numbers * deaths.seen_at(timing))
        if not (np.isfinite(seen).all() and seen.min() >= 0 and seen.sum(axis=1).min() > 0):
            raise ValueError(f"the selectivity of {label}")
        is_fishery = fleet in cells.fishing
        yield (
            fleet,
            PastSurvey(label, "cpue" if is_fishery else "survey", values, selectivity, timing),
        )


def _benchmark(
    report: Report, cells: Cells, sexes: list[float], surveys: list[int], fishing: Array
) -> Outlook:
    """The averages that the report's own MSY rests on."""
    year = cells.benchmark

    def by_class(row: Callable[..., Array], *before: object) -> Array:
        return np.concatenate([row(*before, morph) for morph in cells.morphs])

    def gear(fleet: int) -> Gear | None:
        def ratio(part: str, whole: str) -> Array:
            return by_class(cells.ratio, part, whole, fleet, 1)

        selectivity = by_class(cells.factor, "Asel2", fleet, year, 1)
        kept, dying = ratio("sel*ret_nums", "sel_nums"), ratio("dead_nums", "sel_nums")
        weight, discards = by_class(cells.dead_weight, fleet, year, 1), {}
        if not (selectivity * dying) @ weight > 0:
            return None
        if kept.min() < 0.9999:
            landed = by_class(cells.factor, "bodywt", fleet, year, 1) * ratio(
                "sel*ret*wt", "sel*wt"
            )
            discards = {
                "retention": listed(kept.clip(0, 1)),
                "discard_mortality": listed(((dying - kept) / (1 - kept + 1e-12)).clip(0, 1)),
                "landed_weight": listed(landed / np.maximum(kept, 1e-12)),
            }
        label = _labels(cells)[fleet]
        return Gear(
            label=label, share=0, selectivity=listed(selectivity), weight=listed(weight), **discards
        )

    mortality, gears = by_class(cells.mortality, 1, year, 1), [gear(f) for f in cells.fishing]
    deaths = Deaths.under(mortality[:, None], np.zeros(1), cells.pope)
    exposed = (per_recruit(deaths.survival, sexes, True) * deaths.exposure)[:, 0]
    profile = report.tables.get("SPR/YPR_Profile")
    rows = profile.rows() if profile else ()
    # At an F too small to dent the stock, each fleet's catch gives away its share of F.
    slight = next((row for row in rows if row["Fmult"] == "0.0001"), None)
    shares = np.zeros(len(gears))
    for column, (fleet, each) in enumerate(zip(cells.fishing, gears, strict=True)):
        if each and slight:
            catch = sum(float(v) for name, v in slight.items() if name.endswith(f"({fleet})Dead"))
            shares[column] = catch / (exposed @ (each.deadliness() * each.weight))
        elif each:
            shares[column] = fishing[-3:, column].max(axis=1).mean() / each.deadliness().max()
    last = cells.years[-1]
    selectivities = [by_class(cells.index_selectivity, fleet, last, 1) for fleet in surveys]
    return Outlook(mortality, by_class(cells.fecundity, year), gears, shares, selectivities)


def _has_given_weights(report: Report) -> bool:
    return report.settings.get("Empirical_wt_at_age", "0") != "0"


def _growth(report: Report, cells: Cells) -> Growth | None:
    """None if weights are given as data, since the growth curve is then not fitted to anything."""
    table = report.tables.get("Biology_at_age_in_endyr")
    if table is None or cells.folded or _has_given_weights(report):
        return None
    rows = {(int(row["Morph"]), int(row["int_Age"])): row for row in table.rows()}
    morphs: list[Morph] = cells.morphs
    ordered = [rows[morph.number, age] for morph in morphs for age in range(cells.ages)]
    mean, spread = (np.array([float(row[n]) for row in ordered]) for n in ("Len_Mid", "SD_Mid"))
    return Growth(mean, spread) if np.isfinite([mean, spread]).all() else None


def _in_tonnes(report: Report, cells: Cells) -> bool:
    """Whether spawning output is the mature weight, or could be if weights are given as data."""
    first = cells.years.start
    row = next(r for r in report.tables["SPAWN_RECRUIT"].rows() if int(r["Yr"]) == first)
    spawning = float(row["SpawnBio"])
    if _has_given_weights(report) or cells.folded or "mature_bio" not in row:
        whole = sum(float(r["Bio_all"]) for k, r in cells.series.items() if k[1:] == (first, 1))
        return 0.05 < spawning / whole < 1.5
    return abs(float(row["mature_bio"]) / spawning - 1) < 0.05
