"""What preparing an index reports."""

from collections.abc import Collection, Mapping

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.records import Exclusion, Records
from plimsoll.series import Array

Yearly = dict[int, float]


class IndexSeries(BaseModel):
    name: str
    index: Yearly
    se: Yearly = Field(description="On the index's own scale. Filled and spliced years have none.")
    low: Yearly = Field(description="The 95% interval.")
    high: Yearly
    nominal: Yearly = Field(default={}, description="The same before standardising.")
    borrowed: list[int] = Field(default=[], description="Years that were filled in or spliced on.")


class Diagnostic(BaseModel):
    title: str
    headings: list[str]
    rows: list[list[str | float]]


class Residuals(BaseModel):
    """Standardised residuals beside what normal errors would give."""

    middles: list[float]
    counts: list[int]
    expected: list[float]


class PreparedIndex(BaseModel):
    """`index` and `se` are those of the first series."""

    index: Yearly
    se: Yearly
    method: str
    unit: str
    series: list[IndexSeries]
    records_read: int
    records_used: int
    exclusions: list[Exclusion] = Field(
        description="In order. A record counts under the first only."
    )
    estimates: dict[str, float] = {}
    diagnostics: list[Diagnostic] = []
    residuals: Residuals | None = None
    warnings: list[str] = []
    notes: list[str]


def index_series(
    name: str,
    index: Mapping[int, float],
    se: Mapping[int, float],
    lognormal: bool = True,
    nominal: Yearly | None = None,
) -> IndexSeries:
    def end(year: int, errors: float) -> float:
        if lognormal and index[year] > 0:
            return float(
                index[year] * np.exp(errors * np.sqrt(np.log1p((se[year] / index[year]) ** 2)))
            )
        plain = index[year] + errors * se[year]
        return max(plain, 0) if lognormal else plain

    return IndexSeries(
        name=name,
        index=dict(sorted(index.items())),
        se=dict(se),
        low={year: end(year, -1.96) for year in se},
        high={year: end(year, 1.96) for year in se},
        nominal=nominal or {},
        borrowed=sorted(index.keys() - se.keys()),
    )


def prepared(
    method: str, unit: str, series: list[IndexSeries], records: Records, notes: Collection[str] = ()
) -> PreparedIndex:
    return PreparedIndex(
        index=series[0].index,
        se=series[0].se,
        method=method,
        unit=unit,
        series=series,
        records_read=len(records) + sum(each.records for each in records.exclusions),
        records_used=len(records),
        exclusions=records.exclusions,
        notes=[*records.notes, *notes],
    )


def histogram(residuals: Array) -> Residuals:
    """The end bars take everything beyond them."""
    from scipy.special import ndtr

    edges = np.linspace(-4, 4, 33)
    counts = np.histogram(np.clip(residuals, -3.99, 3.99), edges)[0]
    return Residuals(
        middles=((edges[1:] + edges[:-1]) / 2).tolist(),
        counts=counts.tolist(),
        expected=(len(residuals) * np.diff(ndtr(edges))).tolist(),
    )
