"""The shape of a simulation's results. Ratios and probabilities are fractions."""

from typing import Literal

from pydantic import BaseModel, Field

from plimsoll.rules.curve import Curve
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import Parameter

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

    def headline(self, name: str) -> float:
        """A statistic's median or a risk's probability."""
        return self.risks[name].p if name in self.risks else self.statistics[name].median


class Bands(BaseModel):
    """Percentiles by year, to five figures, and two single futures. Null is a gap."""

    years: list[int]
    p5: Yearly
    p25: Yearly
    median: Yearly
    p75: Yearly
    p95: Yearly
    examples: list[Yearly]


class Kobe(BaseModel):
    """Stock over its target against harvest rate over its target."""

    years: list[int]
    stock: list[float] = Field(description="The median in each year.")
    fishing: list[float] = Field(description="The median in each year.")
    last_stock: Distribution
    last_fishing: Distribution
    last_year: dict[str, float] = Field(description="The share of futures in each quadrant.")
    all_years: dict[str, float] = Field(description="The share of years in each quadrant.")


class StandardCheck(BaseModel):
    """One candidate against one standard."""

    measure: str
    at_most: float | None
    at_least: float | None
    value: float = Field(description="The statistic's median or the risk.")
    met: bool
    margin: float = Field(description="The room to spare. Below zero, the shortfall.")
    within_error: bool = Field(description="Whether other futures could reverse `met`.")
    standard: str = Field(examples=["Ever below the limit: at most 10 in 100"])
    text: str = Field(description="The standard, the value and the margin, as a sentence.")


class Alert(BaseModel):
    """What an average hides. It belongs beside any summary of the candidate's catch."""

    kind: Literal["collapse", "drift", "decline"]
    text: str = Field(examples=["The stock collapses in 55 futures of 100."])


class Judged(BaseModel):
    """What must be said wherever a rule's figures are."""

    alerts: list[Alert] = []
    standards: list[StandardCheck] = Field(default=[], description="In the request's order.")
    unmet_standards: list[str] = Field(default=[], description="The measures of those it fails.")


class CandidateResult(Performance, Judged):
    name: str
    rule: AnyRule
    warnings: list[str]
    trajectories: dict[str, Bands] = {}
    by_model: dict[str, Performance] = {}
    kobe: Kobe | None = None
    curve: Curve | None = Field(default=None, description="If the rule is a line.")
    parameters: list[Parameter] = Field(default=[], description="Those that a formula declares.")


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


class Standing(BaseModel):
    name: str
    score: float = Field(description="From 0 to 1: the weighted mean of its objectives' scores.")
    first: float = Field(description="The chance that it comes first in a fresh set of futures.")
    objectives: dict[str, float] = Field(
        description="From 0 for the worst candidate to 1 for the best; 0 if it does not count."
    )
    unmet_standards: list[str] = []
    leads: bool = Field(
        default=False, description="It meets every standard, and none that does scores higher."
    )


class Swing(BaseModel):
    """An objective's run from the worst candidate to the best, which is what a weight values."""

    worst: float
    best: float
    counts: bool
    reason: Literal["noise", "trivial"] | None = Field(description="Why it does not count.")
    span: str = Field(examples=["706 to 850 t"])
    note: str | None = Field(description="`reason` in words.")


class Verdict(BaseModel):
    """Who meets the standards, and what the choice among them trades."""

    acceptable: list[str] = Field(description="The candidates that fail no standard.")
    sentences: list[str] = Field(description="The first is the conclusion.")


class Yardstick(BaseModel):
    """What a risk of "ever" must be read against."""

    years: int
    no_fishing: float = Field(description="The same risk in the same futures, had fishing stopped.")
    text: str = Field(examples=["in 20 years; 4 in 100 with no fishing"])


class ReplacementYield(BaseModel):
    """The constant TAC at which the median stock ends where it began; null if there is none."""

    overall: float | None
    by_model: dict[str, float | None]


class Result(BaseModel):
    engine_version: str
    futures: int
    first_year: int
    last_year: int
    candidates: list[CandidateResult]
    example_futures: list[int] = Field(description="The numbers, from 1, of the single futures.")
    differences: list[Comparison] = []
    replacement_yield: ReplacementYield | None = None
    ranking: list[Standing] = Field(default=[], description="Best first, if priorities were given.")
    swings: dict[str, Swing] = Field(
        default={}, description="Of every measure that has a better direction, with a ranking."
    )
    verdict: Verdict | None = None
    yardsticks: dict[str, Yardstick] = Field(default={}, description="By risk.")
