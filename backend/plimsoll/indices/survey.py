"""The stratified survey index and its standard error. OMP-2011, Appendix 4."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from statistics import fmean, pstdev
from typing import Literal

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.forms import form_field
from plimsoll.indices.results import Diagnostic, IndexSeries, PreparedIndex, index_series, prepared
from plimsoll.records import Column, Records, groups, matches
from plimsoll.schema import Frozen, Name

COLUMNS = (
    Column(id="season", label="Season", type="season", also=["year"]),
    Column(id="zone", label="Zone", type="label", required=False),
    Column(id="leg", label="Leg", type="label", required=False),
    Column(id="stratum", label="Stratum", type="label", required=False, also=["strata"]),
    Column(
        id="station",
        label="Station",
        type="label",
        required=False,
        help="Rows of one station, such as its traps, are put together.",
    ),
    Column(
        id="area",
        label="Station's area",
        type="number",
        required=False,
        also=["station_area", "transect_area", "section_area", "area_km2"],
        help="Of its transect section. Without it, stations weigh the same.",
    ),
    Column(
        id="stratum_area",
        label="Stratum's area",
        type="number",
        required=False,
        help="By default its stations' areas added up.",
    ),
    Column(
        id="catch",
        label="Lobsters caught",
        type="number",
        also=["lobsters", "count", "number", "cpue", "catch_per_trap"],
        help="Blank for a trap that was lost, open or not set.",
    ),
    Column(
        id="traps",
        label="Traps set",
        type="number",
        required=False,
        also=["effort", "traps_set"],
        help="By default 1.",
    ),
)

_WHOLE = "All"
_RATE_HEADING = re.compile(r"cpue|(per|/)[\W_]*trap", re.IGNORECASE)


_option = partial(form_field, group="Zones and strata")


class SurveyOptions(Frozen):
    zone: Name | None = _option(
        None,
        "Only this zone",
        "Each zone gets its own index in any case.",
        type="text",
        blank="Every zone",
    )
    merge_strata: list[Name] = _option(
        [],
        "Strata to treat as one",
        "A * matches anything, as in hotspot*.",
        type="names",
        blank="None",
        max_length=50,
    )
    merge_in: list[Name] = _option(
        [], "Zones in which to merge them", type="names", blank="Every zone", max_length=50
    )
    single_station: Literal["steadier", "sd", "cv"] = _option(
        "steadier",
        "A stratum with one station borrows",
        "One station shows no spread, so the stratum's other legs and seasons lend theirs.",
        type="choice",
        options={
            "steadier": "Whichever has varied less",
            "sd": "Its average standard deviation",
            "cv": "Its average CV",
        },
    )


@dataclass
class _Visit:
    """One stratum on one leg of one season."""

    season: int
    zone: str
    stratum: str
    leg: str
    stations: int
    mean: float  # A4.1
    plain_mean: float
    sd: float | None
    concentration: float  # √Σa² / Σa
    area: float
    borrowed: str = ""


def survey_index(records: Records, options: SurveyOptions) -> PreparedIndex:
    _clean(records, options)
    notes = _merge_strata(records, options)
    visits = _visits(records)
    notes += _lend_deviations(visits, options.single_station)
    zones = sorted({visit.zone for visit in visits})
    series = [_stratified(zone, [v for v in visits if v.zone == zone]) for zone in zones]
    if len(zones) > 1:
        series.insert(0, _stratified("All zones", visits))
        notes.append(
            "The paper gives each zone apart. All zones weights them by the areas sampled."
        )
    if "area" not in records and "stratum_area" not in records:
        notes.append("No areas were given, so every station stands for the same area.")
    result = prepared("Stratified mean", "lobsters a trap", series, records, notes)
    result.warnings = _coverage_warnings(visits) + _area_warnings(records)
    result.diagnostics = [
        Diagnostic(
            title="Each stratum on each leg",
            headings=[
                "Season",
                "Zone",
                "Stratum",
                "Leg",
                "Stations",
                "Mean",
                "Standard error",
                "SD from",
            ],
            rows=[
                [
                    str(v.season),
                    v.zone,
                    v.stratum,
                    v.leg,
                    v.stations,
                    v.mean,
                    (v.sd or 0) * v.concentration,
                    v.borrowed or "its stations",
                ]
                for v in visits[:5000]
            ],
        )
    ]
    return result


def _area_warnings(records: Records) -> list[str]:
    """In most files a column headed just "area" says where, not how large."""
    if "area" not in records or records.headings["area"].strip().lower() != "area":
        return []
    return [
        "The column “area” was used as each station's size, so larger numbers count for more. If "
        "it names places, match it to the zone or the stratum instead."
    ]


def _clean(records: Records, options: SurveyOptions) -> None:
    zones = records.levels.get("zone", [])
    for field, names in (("zone", [options.zone]), ("merge_in", options.merge_in)):
        for wanted in filter(None, names):
            if not any(matches(zone, wanted) for zone in zones):
                raise InputError(unknown_name("zone", wanted, zones), ("options", field))
    if options.zone is not None:
        records.exclude("In another zone", ~records.named("zone", [options.zone]))
    if "traps" in records and _RATE_HEADING.search(heading := records.headings.get("catch", "")):
        records.columns["catch"] = records["catch"] * records["traps"]
        records.notes.append(f"{heading} is already a catch a trap, so it was not divided again.")
    records.columns.setdefault("traps", np.ones(len(records)))
    for name in ("catch", "traps"):
        records.refuse(
            name, (records[name] < 0) | (records[name] > 1e12), "it must be zero or more."
        )
    for name in records.columns.keys() & {"area", "stratum_area"}:
        records.refuse(
            name, (records[name] < 1e-9) | (records[name] > 1e15), "an area must be above zero."
        )
    records.exclude(
        "The trap was lost, open or not set", np.isnan(records["catch"]) | (records["traps"] < 1e-9)
    )
    records.exclude_blanks(list(records.columns))
    levels = dict(records.levels)
    for name in ("zone", "leg", "stratum"):
        if name not in records:
            records.columns[name], levels[name] = np.zeros(len(records)), [_WHOLE]
    records.levels = levels
    # A station is known by its own stratum, whatever that is merged into.
    station = records["station"] if "station" in records else np.arange(len(records))
    records.columns["station"] = groups(records["stratum"], station)[1].astype(float)
    records.columns["own_stratum"] = records["stratum"].copy()


def _merge_strata(records: Records, options: SurveyOptions) -> list[str]:
    """Those named, and in a zone where several never have two stations, those as well."""
    chosen = records.named("stratum", options.merge_strata)
    if options.merge_strata and not chosen.any():
        problem = unknown_name("stratum", options.merge_strata[0], records.levels["stratum"])
        raise InputError(problem, ("options", "merge_strata"))
    if options.merge_in:
        chosen &= records.named("zone", options.merge_in)

    keys, visit = groups(*(records[name] for name in ("zone", "stratum", "season", "leg")))
    stations = np.bincount(groups(visit, records["station"])[0][0].astype(int))
    notes = []
    for zone in np.unique(keys[0]):
        here = records["zone"] == zone
        strata = np.unique(records["stratum"][here & ~chosen])
        lone = [s for s in strata if stations[(keys[0] == zone) & (keys[1] == s)].max() == 1]
        merged = here & (chosen | (np.isin(records["stratum"], lone) if len(lone) > 1 else False))
        if merged.any():
            names = [
                records.label("stratum", code) for code in np.unique(records["stratum"][merged])
            ]
            records["stratum"][merged] = len(records.levels["stratum"])
            records.levels["stratum"].append(" + ".join(names))
            notes.append(
                f"In {records.label('zone', zone)}, these are one stratum: {', '.join(names)}."
            )
    return notes


def _visits(records: Records) -> list[_Visit]:
    keys, visit = groups(*(records[name] for name in ("season", "zone", "stratum", "leg")))
    stations, station = groups(visit, records["station"])
    of_station = stations[0].astype(int)
    rate = np.bincount(station, records["catch"]) / np.bincount(station, records["traps"])
    given = records["area"] if "area" in records else np.ones(len(records))
    area = np.bincount(station, given) / np.bincount(station)
    records.refuse(
        "area", ~np.isclose(given, area[station]), "this station has more than one area."
    )

    count, whole = np.bincount(of_station), np.bincount(of_station, area)
    plain = np.bincount(of_station, rate) / count
    variance = np.bincount(of_station, (rate - plain[of_station]) ** 2) / np.maximum(count - 1, 1)
    mean = np.bincount(of_station, area * rate) / whole
    concentration = np.sqrt(np.bincount(of_station, area**2)) / whole
    if "stratum_area" in records:
        parts, part = groups(visit, records["own_stratum"])
        sizes = np.bincount(part, records["stratum_area"]) / np.bincount(part)
        records.refuse(
            "stratum_area",
            ~np.isclose(records["stratum_area"], sizes[part]),
            "this stratum has more than one area.",
        )
        whole = np.bincount(parts[0].astype(int), sizes)
    return [
        _Visit(
            season=int(season),
            zone=records.label("zone", zone),
            stratum=records.label("stratum", stratum),
            leg=records.label("leg", leg),
            stations=int(count[n]),
            mean=mean[n],
            plain_mean=plain[n],
            sd=float(np.sqrt(variance[n])) if count[n] > 1 else None,
            concentration=concentration[n],
            area=whole[n],
        )
        for n, (season, zone, stratum, leg) in enumerate(keys.T)
    ]


def _lend_deviations(visits: list[_Visit], choice: str) -> list[str]:
    """A lone station takes its stratum's average SD or CV, whichever has varied less."""
    strata: dict[tuple[str, str], list[_Visit]] = defaultdict(list)
    for visit in visits:
        strata[visit.zone, visit.stratum].append(visit)
    notes = []
    for (zone, stratum), own in strata.items():
        lone = [visit for visit in own if visit.sd is None]
        sds = [visit.sd for visit in own if visit.sd is not None]
        cvs = [v.sd / v.plain_mean for v in own if v.sd is not None and v.plain_mean > 0]
        if not lone:
            continue
        if not sds:
            raise InputError(
                f"The stratum {stratum} of zone {zone} never has two stations, so it has no "
                "standard error. Merge it with another.",
                ("options", "merge_strata"),
            )
        by_cv = bool(cvs) and (
            choice == "cv" or (choice == "steadier" and _spread(cvs) < _spread(sds))
        )
        for visit in lone:
            visit.sd = fmean(cvs) * visit.plain_mean if by_cv else fmean(sds)
            visit.borrowed = f"the stratum's average {'CV' if by_cv else 'SD'}"
        seasons = ", ".join(dict.fromkeys(str(visit.season) for visit in lone))
        notes.append(
            f"{zone}, {stratum} had one station on a leg in {seasons}, and took {lone[0].borrowed}."
        )
    return notes


def _spread(values: list[float]) -> float:
    return pstdev(values) / fmean(values) if any(values) else 0


def _stratified(name: str, visits: list[_Visit]) -> IndexSeries:
    """Legs are averaged within a stratum, and strata weighted by area. A4.2 to A4.4."""
    seasons: dict[int, dict[tuple[str, str], list[_Visit]]] = defaultdict(lambda: defaultdict(list))
    for visit in visits:
        seasons[visit.season][visit.zone, visit.stratum].append(visit)
    index, errors = {}, {}
    for season, strata in seasons.items():
        shares = np.array([fmean(v.area for v in legs) for legs in strata.values()])
        shares /= shares.sum()
        variances = [
            sum(((v.sd or 0) * v.concentration) ** 2 for v in legs) / len(legs) ** 2
            for legs in strata.values()
        ]
        index[season] = float(shares @ [fmean(v.mean for v in legs) for legs in strata.values()])
        errors[season] = float(np.sqrt(shares**2 @ variances))
    return index_series(name, index, errors)


def _coverage_warnings(visits: list[_Visit]) -> list[str]:
    warnings = []
    surveyed = {(visit.zone, visit.season) for visit in visits}
    years = sorted({season for _, season in surveyed})
    for zone in sorted({zone for zone, _ in surveyed}):
        if missed := [str(season) for season in years if (zone, season) not in surveyed]:
            warnings.append(
                f"Zone {zone} was not surveyed in {', '.join(missed)}, so All zones is not "
                "like for like there."
            )
    for part, words in (("stratum", "strata"), ("leg", "legs")):
        seen: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
        for visit in visits:
            seen[visit.zone][visit.season].add(getattr(visit, part))
        for zone, seasons in seen.items():
            every = set().union(*seasons.values())
            if short := [str(season) for season, found in seasons.items() if found != every]:
                warnings.append(
                    f"Zone {zone} lacks some of its {words} in {', '.join(short)}, so "
                    "those seasons are not like for like."
                )
    return warnings
