"""A survey's catch rates at age as one index of biomass, with the selectivity that they show."""

import numpy as np

from plimsoll.fitting.imported.assessed import PastSurvey
from plimsoll.formats.assessment.age_tables import AgeTable, Results
from plimsoll.formats.grid import visible
from plimsoll.models.cohorts.equations import Deaths
from plimsoll.series import Array, mean_present

_LEAST_YEARS = 3


def surveys_of(
    results: Results,
    years: range,
    ages: range,
    numbers: Array,
    deaths: Deaths,
    weight: Array,
    notes: list[str],
) -> list[PastSurvey]:
    surveys: list[PastSurvey] = []
    taken: list[Array] = []
    # One that states its timing wins over a copy that does not.
    for table in sorted(results.surveys, key=lambda table: table.timing is None):
        rates = table.on(years, ages)
        rates[rates < 0] = np.nan
        if any(_same(rates, other) for other in taken):
            continue
        taken.append(rates)
        label = _label(table, [survey.label for survey in surveys])
        timing = results.survey_times.get(table.name.lower(), table.timing)
        if timing is None:
            timing = 0.5
            notes.append(f"{label} has no timing (surveytime), so it is taken to be in mid-year.")
        present = numbers * deaths.seen_at(timing)
        logs = np.log(rates / present)
        logs[~np.isfinite(logs)] = np.nan
        # An age that is often missing would leave few whole years.
        known = ~np.isnan(rates)
        usual = (known.sum(axis=0) >= 0.6 * known.any(axis=1).sum()) & ~np.isnan(logs).all(axis=0)
        index = (rates * weight)[:, usual].sum(axis=1)
        selectivity = np.where(usual, np.exp(mean_present(logs)), 0) * weight
        modelled = (selectivity * present).sum(axis=1)
        values = {y: float(v) for y, v in zip(years, index, strict=True) if 1e-12 < v < 1e15}
        if len(values) < _LEAST_YEARS or not modelled.min() > 0:
            notes.append(
                f"{label} is left out: it has under three whole years at the stock's ages."
            )
        else:
            surveys.append(PastSurvey(label, "survey", values, selectivity, timing))
    if surveys:
        notes.append(
            "Each survey's catch rates at age are summed, by the stock's weights, to one index."
        )
    return surveys


def _same(first: Array, second: Array) -> bool:
    both = (first > 0) & (second > 0)
    return bool(both.sum() > 5 and np.allclose(first[both], second[both], rtol=1e-3))


def _label(table: AgeTable, taken: list[str]) -> str:
    label = " ".join(visible(table.name).split())[:100] or "Survey"
    return f"{label} {len(taken) + 1}" if label in taken else label
