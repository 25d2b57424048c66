"""A 70 mm male's growth in each season, from tags. OMP-2011, Appendix 1."""

from copy import deepcopy
from datetime import date, timedelta

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.indices import results
from plimsoll.indices.growth_options import PUBLISHED_AREAS, GrowthOptions
from plimsoll.indices.moult_model import MoultModel, Recaptures
from plimsoll.indices.results import Diagnostic, IndexSeries, PreparedIndex
from plimsoll.records import Codes, Records, matches
from plimsoll.series import Array, Mask

FEWEST_RECAPTURES = 30
MOST_RECAPTURES = 100_000
# A season with fewer moults than this, or a larger error in mm, counts as not estimated.
_FEWEST_MOULTS = 3
_LARGEST_ERROR = 2.0
_LONGEST_AT_LARGE = 25
_LEVELS = ("subarea", "macro_area", "super_area")
_SEXES = ["m", "male"], ["f", "female"]


def growth_index(records: Records, options: GrowthOptions) -> PreparedIndex:
    options = _as_the_model_asks(records, options)
    _classify(records)
    _clean(records, options)
    areas, area = np.unique(records["subarea"], return_inverse=True)
    macros, window = np.unique(records["macro_area"], return_inverse=True)
    length = records["release_length"]
    growth = records["recapture_length"] - length
    model = MoultModel(
        Recaptures(
            records["release_date"], records["recapture_date"], length, growth, area, window
        ),
        options.slope,
    )

    standard = options.standard_areas
    if not standard and options.model in ("1", 1) and _within(records, ["Dassen"]).any():
        standard = ["Dassen"]
    if not (among := _within(records, standard or ["*"])).any():
        raise InputError("No recapture is left in these areas.", ("options", "standard_areas"))
    name = f"All areas, at the level of {', '.join(standard)}" if standard else "All areas"
    series = [_series(name, model, np.unique(area[among]), options)]
    wholes = np.unique(records["super_area"])
    for whole in wholes if len(wholes) > 1 else ():
        own = np.unique(area[records["super_area"] == whole])
        series.append(_series(records.label("super_area", whole), model, own, options))
    notes = [
        f"A moult season runs from April to March, and is named by the year of its "
        f"{options.season_named_by}.",
        "Each index is for its median sub-area, and leaves out the random area-by-season effects.",
    ]
    result = results.prepared("Moult-probability model", "mm", series, records, notes)
    moult, measurement = model.sigmas
    estimates = {
        "slope": ("Change in growth for each mm of length (ρ)", model.slope),
        "sigma_growth": ("Spread of one moult (σg), mm", moult),
        "sigma_measurement": ("Spread of a measurement (σm), mm", measurement),
    } | (
        {"phi": ("Spread of area × season (φ), mm", model.phi)} if model.has_random_effects else {}
    )
    result.estimates = {name: value for name, (_, value) in estimates.items()}
    result.residuals = results.histogram(model.residuals())
    result.diagnostics = [
        Diagnostic(
            title="The fit",
            headings=["Quantity", "Value"],
            rows=[list(row) for row in estimates.values()],
        ),
        _window_table(model, [records.label("macro_area", code) for code in macros]),
        _area_table(model, [records.label("subarea", code) for code in areas], np.bincount(area)),
    ]
    if not model.converged:
        result.warnings.append(
            "The fit had not settled when it stopped, so its estimates are rough."
        )
    span = range(min(result.se), max(result.se) + 1)
    if gaps := [str(season) for season in span if season not in result.se]:
        done = "were interpolated" if options.fill_gaps else "have no value"
        result.warnings.append(
            f"These seasons have too few moults to estimate, and {done}: {', '.join(gaps)}."
        )
    return result


def _as_the_model_asks(records: Records, options: GrowthOptions) -> GrowthOptions:
    if options.model in ("1", 1):
        return options.model_copy(update={"exclude_areas": [*options.exclude_areas, "North"]})
    if options.model == "2b":
        slope = options.slope
        if slope is None:
            first = options.model_copy(update={"model": "1", "areas": [], "standard_areas": []})
            slope = growth_index(deepcopy(records), first).estimates["slope"]
            records.notes.append("The slope is fixed at Model 1's, fitted to the same file.")
        return options.model_copy(update={"areas": options.areas or ["Dassen"], "slope": slope})
    if options.model == "3b":
        return options.model_copy(update={"areas": options.areas or ["North"], "fill_gaps": True})
    return options


def _classify(records: Records) -> None:
    """Fills in the levels of area that the file lacks, from Table A1.1 where its codes are used."""
    records.levels = levels = dict(records.levels)
    if "subarea" not in records:
        records.columns["subarea"], levels["subarea"] = np.zeros(len(records)), ["All"]
    published = [PUBLISHED_AREAS.get(name.casefold()) for name in levels["subarea"]]
    for level in _LEVELS[1:]:
        if level not in records:
            names = [
                found[level] if found else "Other" if any(published) else "All"
                for found in published
            ]
            levels[level] = sorted(set(names))
            codes = np.array([*(levels[level].index(name) for name in names), np.nan])
            records.columns[level] = codes[np.nan_to_num(records["subarea"], nan=-1).astype(int)]
            how = "comes from the paper's Table A1.1" if any(published) else "is the same for all"
            records.notes.append(f"The file gives no {level.replace('_', '-')}, so it {how}.")


def _clean(records: Records, options: GrowthOptions) -> None:
    for name in ("release_length", "recapture_length"):
        records.refuse(
            name,
            (records[name] < 10) | (records[name] > 400),
            "a carapace length must be from 10 to 400 mm.",
        )
    at_large = records["recapture_date"] - records["release_date"]
    records.refuse(
        "recapture_date",
        at_large < 0,
        "it is before the release. Check the order of day and month.",
    )
    records.refuse(
        "recapture_date",
        at_large > _LONGEST_AT_LARGE,
        f"it is over {_LONGEST_AT_LARGE} years after the release.",
    )
    records.exclude_blanks(
        [*_LEVELS, "release_date", "recapture_date", "release_length", "recapture_length", "sex"]
    )

    if "sex" in records:
        male, female = (records.named("sex", names) for names in _SEXES)
        records.refuse("sex", ~male & ~female, "it must be M or F, or blank.")
        records.exclude("Female", female)
    if "damage" in records:
        records.exclude("More than two appendages missing or damaged", records["damage"] > 2)
    if "recapture_subarea" in records:
        records.exclude(
            "Recaptured in the factory", records.named("recapture_subarea", ["factory"])
        )
    # Without the place of release, nothing shows that a lobster moved.
    placed = "subarea" in records.headings
    if placed and "capture_subarea" in records:
        records.exclude(
            "Released away from where it was caught", _moved(records, "capture_subarea", [])
        )
    if placed and "recapture_subarea" in records:
        records.exclude(
            "Recaptured in an area that is not adjacent",
            _moved(records, "recapture_subarea", options.adjacent),
        )
    for reason, sign, bound in (
        ("Grew by more than 30 mm", 1, 30),
        ("Shrank by more than 3 mm", -1, 3),
    ):
        records.exclude(
            reason, sign * (records["recapture_length"] - records["release_length"]) > bound + 1e-9
        )

    known = list(dict.fromkeys(name for level in _LEVELS for name in records.levels[level]))
    for field in ("areas", "exclude_areas", "standard_areas"):
        for name in getattr(options, field):
            # Model 1 leaves out North whether or not the file has it.
            if (field, name) != ("exclude_areas", "North") and not any(
                matches(each, name) for each in known
            ):
                raise InputError(unknown_name("area", name, known), ("options", field))
    if options.areas or options.exclude_areas:
        outside = _within(records, options.exclude_areas) | ~_within(
            records, options.areas or ["*"]
        )
        records.exclude("Outside the chosen areas", outside)
    if not FEWEST_RECAPTURES <= len(records) <= MOST_RECAPTURES:
        raise InputError(
            f"{len(records):,} recaptures are left, and the model takes "
            f"{FEWEST_RECAPTURES} to {MOST_RECAPTURES:,}."
        )


def _within(records: Records, names: list[str]) -> Mask:
    return np.asarray(np.any([records.named(level, names) for level in _LEVELS], axis=0))


def _moved(records: Records, column: str, adjacent: list[list[str]]) -> Mask:
    """Whether the lobster was, by this column, away from its sub-area of release."""
    own = {name.casefold(): code for code, name in enumerate(records.levels["subarea"])}
    as_released: Array = np.array(
        [*(own.get(name.casefold(), -1) for name in records.levels[column]), np.nan]
    )
    there = as_released[np.nan_to_num(records[column], nan=-1).astype(int)]
    moved: Mask = ~np.isnan(there) & (there != records["subarea"])
    for group in adjacent:
        moved &= ~(records.named("subarea", group) & records.named(column, group))
    return moved


def _series(name: str, model: MoultModel, areas: Codes, options: GrowthOptions) -> IndexSeries:
    values, errors = model.increments(areas)
    known = (model.moults_seen() >= _FEWEST_MOULTS) & (errors < _LARGEST_ERROR)
    if not known.any():
        raise InputError("No season has enough moults to estimate its growth.")
    seasons = (model.seasons[known] - (options.season_named_by == "start")).tolist()
    index = dict(zip(seasons, values[known].tolist(), strict=True))
    if options.fill_gaps:
        every = range(seasons[0], seasons[-1] + 1)
        index = dict(zip(every, np.interp(every, seasons, values[known]).tolist(), strict=True))
    earlier = range(options.extend_back_to or seasons[0], seasons[0])
    index |= dict.fromkeys(earlier, float(np.mean(list(index.values()))))
    return results.index_series(
        name, index, dict(zip(seasons, errors[known].tolist(), strict=True)), lognormal=False
    )


def _window_table(model: MoultModel, names: list[str]) -> Diagnostic:
    def day(share: float) -> str:
        found = date(2001, 4, 1) + timedelta(days=364 * share)
        return f"{found.day} {found:%B}"

    return Diagnostic(
        title="Moult windows",
        headings=["Macro-area", "Peak", "Standard deviation, days"],
        rows=[
            [name, day(mean), 365 * spread]
            for name, mean, spread in zip(names, *model.windows, strict=True)
        ],
    )


def _area_table(model: MoultModel, names: list[str], counts: Codes) -> Diagnostic:
    effects = model.area_effects() - np.median(model.area_effects())
    return Diagnostic(
        title="Sub-areas",
        headings=["Sub-area", "Recaptures", "Growth against the median, mm"],
        rows=[list(row) for row in zip(names, counts.tolist(), effects.tolist(), strict=True)],
    )
