"""A standardised catch rate from logbooks. OMP-2011, Appendices 2 and 3."""

import calendar
from dataclasses import replace
from itertools import product

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.indices import results
from plimsoll.indices.cpue_checks import (
    blank_warnings,
    leave_out_confounded,
    turnover_warnings,
    zero_warnings,
)
from plimsoll.indices.cpue_options import CpueOptions
from plimsoll.indices.linear_model import LinearModel, Term
from plimsoll.indices.presence import Presence
from plimsoll.indices.results import Diagnostic, PreparedIndex, Yearly
from plimsoll.records import Records, groups, matches
from plimsoll.series import Array, Mask

_FACTORS = ("season", "month", "area", "subarea", "gear")
_PAPERS_FORMS = ("glm", "glm-by-area", "glmm")
_LEFT_OUT_BY_NAME = {
    "vessel": "From a vessel that was left out",
    "area": "In an area that was left out",
    "subarea": "In a sub-area that was left out",
}


def cpue_index(records: Records, options: CpueOptions) -> PreparedIndex:
    is_papers, is_delta = options.form in _PAPERS_FORMS, options.form == "delta-lognormal"
    with_zeros = replace(records, columns=dict(records.columns), exclusions=[])
    _clean(with_zeros, options, keep_zeros=True)
    blanks = blank_warnings(records)
    warnings = _clean(records, options) + blanks + zero_warnings(with_zeros, kept=is_delta)
    for factor in ("month", "vessel")[: 1 + options.vessel_effect]:
        warnings += leave_out_confounded(records, factor)
    warnings += [] if options.vessel_effect else turnover_warnings(records)
    seasons = np.unique(records["season"])
    nominal = _nominal(with_zeros)
    fixed, random = _terms(records, options)
    small = 5 * is_papers if options.small_cell is None else options.small_cell
    if small:
        cells = [term for term in (*fixed, *random) if len(term) > 1] or [("season", "month")]
        records.exclude(
            f"In a cell of {small} records or fewer", _in_small_cells(records, cells, small)
        )

    def fit() -> LinearModel:
        return LinearModel(
            np.log(records["catch"] / records["effort"]), records.columns, fixed, random
        )

    model = fit()
    residuals = model.studentised()
    limit = 2.0 * is_papers if options.residual_limit is None else options.residual_limit
    if limit:
        records.exclude(f"A studentised residual beyond ±{limit:g}", np.abs(residuals) > limit)
        model = fit()

    index, slopes, notes = _standardised(model, records, options)
    years, unsure = list(index), np.zeros((len(index), len(index)))
    if is_delta:
        chance, unsure = _chance_of_a_catch(with_zeros, records, years, options)
        index = dict(zip(years, (chance * list(index.values())).tolist(), strict=True))
        slopes = slopes * chance[:, None]
        index |= {year: 0.0 for year, rate in nominal.items() if rate == 0}
        records.exclusions[: len(with_zeros.exclusions)] = with_zeros.exclusions
    scale = np.mean(list(index.values())) / np.mean([nominal[year] for year in index])
    whole = _spliced(index, options, notes)
    # Dividing by the mean takes out the error that all seasons share.
    mean, values = float(np.mean(list(whole.values()))), np.array([index[y] for y in years])
    centring = np.eye(len(years)) - values[:, None] / values.sum()
    of_chance = centring * values
    variances = model.standard_errors(centring @ slopes) ** 2
    variances += np.maximum(np.diag(of_chance @ unsure @ of_chance.T), 0)
    series = results.index_series(
        "Standardised catch rate",
        {year: value / mean for year, value in whole.items()},
        dict(zip(years, (np.sqrt(variances) / mean).tolist(), strict=True))
        | {year: 0.0 for year in index if year not in years},
        nominal={year: float(scale * value / mean) for year, value in nominal.items()},
    )
    if limit:
        notes.append(
            "Leaving out large residuals narrows the intervals by more than the data justify."
        )
    words = [" × ".join(term) for term in fixed] + [
        f"{' × '.join(term)} (random)" for term in random
    ]
    method = f"ln(catch / effort) = {' + '.join(words)}"
    method += ", times the chance of a catch from a logistic model of the same" * is_delta
    result = results.prepared(method, "mean of 1", [series], records, notes)
    if is_delta:
        zeros = int((with_zeros["catch"] < 1e-12).sum())
        result.records_used, result.records_read = len(records) + zeros, result.records_read + zeros
    result.residuals = results.histogram(residuals)
    result.estimates = {"sigma": model.sigma, "r_squared": model.explained} | {
        f"sigma_{'_'.join(term)}": sigma for term, sigma in model.random_sigmas.items()
    }
    result.diagnostics = [_fit_table(model), _sample_sizes(records, options)]
    result.warnings = warnings
    if lost := [f"{year:g}" for year in seasons if year not in index]:
        result.warnings.append(
            f"The records cannot give an index for: {', '.join(lost)}. Cells that it "
            "needs are empty or were left out. Fewer core months or a simpler form may help."
        )
    return result


def _chance_of_a_catch(
    with_zeros: Records, positive: Records, seasons: list[int], options: CpueOptions
) -> tuple[Array, Array]:
    ((reference, _),) = _reference_levels(positive, options)
    months = options.core_months or np.unique(positive["month"]).astype(int).tolist()
    presence = Presence(with_zeros, ["season", "month", *reference])
    return presence.by_season(seasons, months, reference)


def _factors(records: Records, options: CpueOptions) -> list[str]:
    return [name for name in _FACTORS if name in records] + ["vessel"] * options.vessel_effect


def _clean(records: Records, options: CpueOptions, keep_zeros: bool = False) -> list[str]:
    """Annexures 2A and 3A. It warns of each name to leave out that the file lacks."""
    for name in ("catch", "effort"):
        records.refuse(
            name, (records[name] < 0) | (records[name] > 1e15), "it must be zero or more."
        )
    if "area" in records and "subarea" in records:
        # An area that is never divided is its own sub-area, as Areas 10 and 11 are in Table A2.3.
        divided = np.isin(records["area"], records["area"][~np.isnan(records["subarea"])])
        records["subarea"][~divided] = len(records.levels["subarea"])
    if options.vessel_effect and "vessel" not in records:
        raise InputError("A vessel effect needs a vessel column.", ("options", "vessel_effect"))
    records.exclude_blanks([*_factors(records, options), "catch", "effort"])
    idle, empty = records["effort"] < 1e-12, records["catch"] < 1e-12
    if keep_zeros:
        records.exclude("Zero effort", idle)
    else:
        records.exclude("Zero catch or zero effort", idle | empty)
    warnings = []
    for column, reason in _LEFT_OUT_BY_NAME.items():
        if not (names := getattr(options, f"exclude_{column}s")):
            continue
        known = records.levels.get(column, [])
        if absent := [name for name in names if not any(matches(each, name) for each in known)]:
            problem = f"The file has no {column} named {', '.join(map(repr, absent))}."
            # A standing list, such as the paper's 21 vessels, may name some that a file lacks.
            if absent == names:
                raise InputError(problem, ("options", f"exclude_{column}s"))
            warnings.append(problem)
        records.exclude(reason, records.named(column, names))
    for column in ("month", "season"):
        if chosen := getattr(options, f"exclude_{column}s"):
            records.exclude(f"In a {column} that was left out", np.isin(records[column], chosen))
    if "area" in records and "subarea" in records:
        # Sub-area 1 of one area is not sub-area 1 of another.
        records.columns["subarea"] = (
            records["area"] * (len(records.levels["subarea"]) + 1) + records["subarea"]
        )
    return warnings


def _nominal(records: Records) -> Yearly:
    (seasons,), season = groups(records["season"])
    rates = np.bincount(season, records["catch"]) / np.bincount(season, records["effort"])
    return dict(zip(seasons.astype(int).tolist(), rates.tolist(), strict=True))


def _terms(records: Records, options: CpueOptions) -> tuple[list[Term], list[Term]]:
    fixed: list[Term] = [(name,) for name in _factors(records, options)]
    if options.area_sizes and options.form != "glm-by-area":
        raise InputError(
            "Area sizes matter only in the form glm-by-area.", ("options", "area_sizes")
        )
    if options.form == "glmm":
        # With one level, an interaction is the season effect again and its variance is unknowable.
        varied = [
            name for name in ("month", "subarea") if name in records and np.ptp(records[name])
        ]
        return fixed, [("season", name) for name in varied]
    if options.form == "glm-by-area":
        if "area" not in records:
            raise InputError("The form glm-by-area needs an area column.", ("options", "form"))
        fixed += [("season", "area"), ("month", "area")]
    return fixed + [("season", "month")] * (options.form in _PAPERS_FORMS), []


def _in_small_cells(records: Records, terms: list[Term], small: int) -> Mask:
    """Leaving out one term's small cells can make another's small, so it goes on until none is."""
    cells = [groups(*(records[name] for name in term))[1] for term in terms]
    kept, before = np.ones(len(records), dtype=bool), -1
    while kept.sum() != before:
        before = int(kept.sum())
        for cell in cells:
            kept &= np.bincount(cell, kept)[cell] > small
    return ~kept


def _months_in_order(records: Records, options: CpueOptions) -> list[int]:
    """The whole year, from the month in which a season starts."""
    fished = np.unique(records["month"]).astype(int).tolist()
    breaks = [
        (month - before) % 12 for before, month in zip([fished[-1], *fished], fished, strict=False)
    ]
    first = options.first_month or fished[int(np.argmax(breaks))]
    return [(first + step - 1) % 12 + 1 for step in range(12)]


def _months_within_reach(records: Records, months: list[int]) -> list[int]:
    """The months whose cells are fished, or can be filled, in every season or else in the most."""
    keys = groups(records["season"], records["month"])[0].astype(int).T.tolist()
    fished = {(season, months.index(month)) for season, month in keys}
    steps = (0, 0), (-1, 0), (1, 0), (0, -1), (0, 1)
    reach = {
        months[column]: sum(
            any((season + down, column + across) in fished for down, across in steps)
            for season in {season for season, _ in fished}
        )
        for column in {column for _, column in fished}
    }
    return [month for month, seasons in reach.items() if seasons == max(reach.values())]


def _standardised(
    model: LinearModel, records: Records, options: CpueOptions
) -> tuple[Yearly, Array, list[str]]:
    """Tables A2.5 and A3.9: the index, its slopes [season, effect], and notes on filled cells."""
    present = np.unique(records["season"]).astype(int)
    seasons, months = list(range(present[0], present[-1] + 1)), _months_in_order(records, options)
    core = options.core_months or _months_within_reach(records, months)
    if absent := [calendar.month_abbr[month] for month in core if month not in records["month"]]:
        raise InputError(
            f"There are no records in the core month {absent[0]}.", ("options", "core_months")
        )
    in_core, shape = np.isin(months, core), (len(seasons), len(months))

    index, slopes = np.zeros(len(seasons)), np.zeros((len(seasons), 1))
    complete, filled = np.isin(seasons, present), set()
    for reference, size in _reference_levels(records, options):
        grid = np.array(list(product(seasons, months)), dtype=float).T
        points = {name: np.full(grid.shape[1], level) for name, level in reference.items()}
        contrasts, known = model.contrasts(points | {"season": grid[0], "month": grid[1]})
        contrasts, known = contrasts.reshape(*shape, -1), known.reshape(shape)
        # A season that lacks an area altogether is left out, not filled from its neighbours.
        complete &= known.any(axis=1)
        for row, column in np.argwhere(~known & in_core & complete[:, None]).tolist():
            around = [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)]
            usable = [
                contrasts[at]
                for at in around
                if 0 <= at[0] < shape[0] and 0 <= at[1] < shape[1] and known[at]
            ]
            complete[row] &= bool(usable)
            contrasts[row, column] = np.mean(usable, axis=0) if usable else 0
            filled.add((seasons[row], column))
        rates = size * np.exp(model.predict(contrasts[:, in_core])) / in_core.sum()
        index = index + rates.sum(axis=1)
        slopes = slopes + np.einsum("sm,sme->se", rates, contrasts[:, in_core])
    if not complete.any():
        raise InputError(
            "The records cannot give an index for any season. Try fewer core months or a "
            "simpler form."
        )

    if options.area_adjustment:
        adjustment = np.interp(seasons, *np.array(sorted(options.area_adjustment.items())).T)
        index, slopes = index * adjustment, slopes * adjustment[:, None]
    kept = np.array(seasons)[complete].tolist()
    cells = [
        f"{calendar.month_abbr[months[column]]} {season}"
        for season, column in sorted(filled)
        if season in kept
    ]
    notes = [f"Empty cells took the average of their neighbours: {', '.join(cells)}."] * bool(cells)
    if options.form in ("glm", "glm-by-area"):
        names = ", ".join(calendar.month_abbr[month] for month in months if month in core)
        notes.append(f"The index is the average over {names}.")
    return dict(zip(kept, index[complete].tolist(), strict=True)), slopes[complete], notes


def _reference_levels(
    records: Records, options: CpueOptions
) -> list[tuple[dict[str, float], float]]:
    """The commonest area, sub-area and gear. By area, each area's own, with its size."""
    others = _factors(records, options)[2:]

    def commonest(names: list[str], among: Mask) -> dict[str, float]:
        if not names:
            return {}
        keys, group = groups(*(records[name][among] for name in names))
        return dict(zip(names, keys[:, np.bincount(group).argmax()].tolist(), strict=True))

    everywhere = np.ones(len(records), dtype=bool)
    if options.form != "glm-by-area":
        return [(commonest(others, everywhere), 1)]
    areas = {records.label("area", code): code for code in np.unique(records["area"])}
    sizes = {name.casefold(): size for name, size in options.area_sizes.items()}
    for name in options.area_sizes:
        if not any(matches(area, name) for area in areas):
            raise InputError(unknown_name("area", name, areas), ("options", "area_sizes"))
    if lacking := [name for name in areas if sizes and name.casefold() not in sizes]:
        raise InputError(f"The area {lacking[0]} has no size.", ("options", "area_sizes"))
    gear = commonest([name for name in others if name in ("gear", "vessel")], everywhere)
    return [
        (commonest(others, records["area"] == code) | gear, sizes.get(name.casefold(), 1))
        for name, code in areas.items()
    ]


def _spliced(index: Yearly, options: CpueOptions, notes: list[str]) -> Yearly:
    """The older series' earlier years, times the ratio of the two series' means where they meet."""
    if not options.older:
        return index
    shared = index.keys() & options.older.keys()
    years = sorted(set(options.splice_years) or shared)
    if not years or not shared >= set(years):
        raise InputError(
            "The older series and the new one must both have every year of the splice.",
            ("options", "older"),
        )
    ratio = sum(index[year] for year in years) / sum(options.older[year] for year in years)
    notes.append(
        f"The older series is spliced on before {min(index)}, matched over {years[0]} to "
        f"{years[-1]}."
    )
    return {
        year: ratio * value for year, value in options.older.items() if year < min(index)
    } | index


def _fit_table(model: LinearModel) -> Diagnostic:
    rows: list[list[str | float]] = [
        ["Fixed effects estimated", model.parameters],
        ["Share of the variance explained", model.explained],
        ["Spread of a record (σ)", model.sigma],
    ]
    for term, sigma in model.random_sigmas.items():
        rows.append([f"Spread of {' × '.join(term)} (σ)", sigma])
    return Diagnostic(title="The fit", headings=["Quantity", "Value"], rows=rows)


def _sample_sizes(records: Records, options: CpueOptions) -> Diagnostic:
    months = [month for month in _months_in_order(records, options) if month in records["month"]]
    keys, cell = groups(records["season"], records["month"])
    counts = dict(zip(map(tuple, keys.T.tolist()), np.bincount(cell).tolist(), strict=True))
    return Diagnostic(
        title="Records used, by season and month",
        headings=["Season", *(calendar.month_abbr[month] for month in months)],
        rows=[
            [f"{s:g}", *(counts.get((s, month), 0) for month in months)]
            for s in np.unique(keys[0]).tolist()
        ],
    )
