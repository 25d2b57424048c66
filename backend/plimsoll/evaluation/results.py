"""The shape of a simulation's results. Ratios and probabilities are fractions."""

from pydantic import BaseModel, Field

from plimsoll.rules.registry import AnyRule

Yearly = list[float | None]


class Distribution(BaseModel):
    """A statistic's spread over the pooled futures."""

    min: float
    p5: float
    p25: float
    median: float
    p75: float
    p95: float
    max: float
    mean: float


class Risk(BaseModel):
    """A probability, its Monte Carlo standard error and its 95% interval."""

    p: float
    se: float
    low: float
    high: float


class Performance(BaseModel):
    statistics: dict[str, Distribution]
    risks: dict[str, Risk]


class Bands(BaseModel):
    """Percentiles by year, to five figures, and two single futures. Null is a gap."""

    years: list[int]
    p5: Yearly
    p25: Yearly
    median: Yearly
    p75: Yearly
    p95: Yearly
    examples: list[Yearly]


class CandidateResult(Performance):
    name: str
    rule: AnyRule
    warnings: list[str]
    trajectories: dict[str, Bands] = {}
    by_model: dict[str, Performance] = {}


class Difference(BaseModel):
    """Candidate minus baseline in the same future: the mean, its error and its 95% interval."""

    mean: float
    se: float
    low: float
    high: float
    higher: float = Field(description="The share of futures in which the candidate is higher.")
    lower: float = Field(description="The share of futures in which the candidate is lower.")


class Comparison(BaseModel):
    candidate: str
    baseline: str
    measures: dict[str, Difference]


class Result(BaseModel):
    engine_version: str
    futures: int
    first_year: int
    last_year: int
    candidates: list[CandidateResult]
    differences: list[Comparison] = []
