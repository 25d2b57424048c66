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


class CandidateResult(Performance):
    name: str
    rule: AnyRule
    warnings: list[str]
    trajectories: dict[str, Bands] = {}
    by_model: dict[str, Performance] = {}
    kobe: Kobe | None = None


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
    first: float = Field(description="The share of futures in which it scores highest.")
    objectives: dict[str, float] = Field(description="Its mean score on each, from 0 to 1.")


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
