"""What the age-structured assessment of Plagányi et al. (2016), Appendix 1, is asked."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fitting import data
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.production_spec import peels_field
from plimsoll.fitting.results import SeriesFit, index_sigma
from plimsoll.forms import form_field
from plimsoll.models.observation import Index
from plimsoll.rules.base import CATCH, Input
from plimsoll.schema import Data, Frozen, Year

FISHERY = "torres-lobster"
MOST_YEARS = 100
# The paper's 95% intervals on its two benchmarks are both 21% either side.
_BENCHMARK_CV = 0.107

_OTHER_INPUTS = (
    Input(
        id="trawl_catch",
        label="Trawl catch",
        kind="tonnes",
        required=False,
        help="Of age 2 only, and not part of the catch column.",
    ),
    Input(id="tac", label="TAC", kind="tonnes", required=False, help="Not fitted. Rules read it."),
    Input(
        id="catch_age1",
        label="Age 1 share of the catch",
        required=False,
        help="By number, from 0 to 1.",
    ),
    Input(
        id="survey_age1",
        label="Age 1 share in the survey",
        required=False,
        help="By number, from 0 to 1.",
    ),
    Input(
        id="benchmark",
        label="Benchmark survey",
        required=False,
        help="Millions of lobsters of ages 1 and 2, at mid-year.",
    ),
    Input(id="benchmark_cv", label="Benchmark survey's CV", required=False),
)


def published_indices() -> dict[str, Index]:
    return load_fishery(FISHERY).world.indices


def assessment_inputs() -> list[Input]:
    inputs = [CATCH]
    for name, index in published_indices().items():
        inputs.append(Input(id=name, label=index.label, required=False, help=index.help))
        if index.kind == "survey":
            inputs.append(Input(id=f"{name}_cv", label=f"{index.label}: CV", required=False))
    return [*inputs, *_OTHER_INPUTS]


class AssessmentSpec(Frozen):
    """The fishery's series, with the catch in tonnes from the year that fishing began."""

    data: Data
    steepness: float = form_field(
        0.7,
        "Steepness",
        "The share of unfished recruitment that a fifth of the spawners would give.",
        ge=0.25,
        le=1,
    )
    natural_mortality: float | None = form_field(
        None, "Natural mortality (M)", blank="Estimated", ge=0.1, le=2
    )
    recruitment_sigma: float = form_field(
        0.5, "Swings in recruitment (σ)", "In the penalty.", ge=0.05, le=1.5
    )
    recruitment_correlation: float = form_field(0, "Their correlation between years", ge=0, le=0.95)
    first_residual_year: Year | None = form_field(
        None, "First year of estimated recruitment", blank="4 years before the data"
    )
    selectivity_changes: list[Year] = form_field(
        [1989, 2002], "Years when selectivity changed", type="numbers", blank="Never", max_length=10
    )
    hyperstability: dict[Literal["cpue_tvh", "cpue_tib"], Annotated[float, Field(ge=0.1, le=2)]] = (
        form_field(
            {"cpue_tvh": 0.75, "cpue_tib": 0.5},
            "Hyperstability",
            "The catch rate follows the stock to this power.",
            blank="1",
            options={"cpue_tvh": "TVH", "cpue_tib": "TIB"},
        )
    )
    peels: int = peels_field(3)
    age_dependent_mortality: bool = form_field(
        False, "Natural mortality depends on age", "M(a) = μ1 + μ2 / a.", type="flag"
    )
    seed: int = Field(default=1, ge=0, le=2**32 - 1)

    def power(self, index: str) -> float:
        return next((power for name, power in self.hyperstability.items() if name == index), 1)

    def records(self, peeled: int = 0) -> "Records":
        """The data, once checked, without the last `peeled` years."""
        known = [each.id for each in assessment_inputs()]
        if unknown := [name for name in self.data if name not in known]:
            raise InputError(unknown_name("series", unknown[0], known), ("data", unknown[0]))
        given: data.Given = {name: self.data.get(name, {}) for name in known}
        catch = data.tonnes(given, "catch")
        data.check_unbroken(catch, "catch")
        if not 10 <= len(catch) <= MOST_YEARS:
            raise InputError(
                f"The assessment needs 10 to {MOST_YEARS} years of catch.", ("data", "catch")
            )
        years = range(min(catch), max(catch) + 1 - peeled)
        notes: list[str] = []

        def cut(values: Yearly) -> Yearly:
            return {year: value for year, value in values.items() if year in years}

        def sigmas(name: str, values: Yearly, usual: float) -> Yearly:
            cvs = data.within(given, f"{name}_cv", 0.01, 3, "a CV from 0.01 to 3")
            if values.keys() - cvs.keys():
                notes.append(f"Where {name}_cv is blank, a σ of {usual:g} is assumed.")
            return {y: float(np.sqrt(np.log1p(cvs[y] ** 2))) if y in cvs else usual for y in values}

        indices, errors = {}, {}
        for name, index in published_indices().items():
            if len(values := cut(data.positive(given, name))) >= 3:
                indices[name] = values
                if index.kind == "survey":
                    errors[name] = sigmas(name, values, index.sigma)
            elif values:
                notes.append(_too_short(name))
        if not indices:
            raise InputError("The assessment needs an index with three or more values.", ("data",))
        benchmark = cut(data.positive(given, "benchmark"))
        errors["benchmark"] = sigmas("benchmark", benchmark, _BENCHMARK_CV)
        shares = {
            name: cut(data.within(given, name, 1e-6, 1 - 1e-6, "between 0 and 1, and not either"))
            for name in ("catch_age1", "survey_age1")
        }
        if late := [
            n for n in self.data if n != "tac" and data.values_of(given, n).keys() - catch.keys()
        ]:
            notes.append(f"Values outside the years of catch were left out of: {', '.join(late)}.")
        trawl = cut(data.tonnes(given, "trawl_catch"))
        notes += [_too_short(name) for name, values in shares.items() if 0 < len(values) < 3]
        shares = {name: values for name, values in shares.items() if len(values) >= 3}
        return Records(years, cut(catch), trawl, indices, errors, shares, benchmark, notes)


def _too_short(name: str) -> str:
    return f"{name} has fewer than three values, so it is left out."


@dataclass(frozen=True)
class Records:
    years: range
    catch: Yearly
    trawl: Yearly
    indices: dict[str, Yearly]
    # σ by year, for the surveys and the benchmark.
    errors: dict[str, Yearly]
    age1_shares: dict[str, Yearly]
    benchmark: Yearly
    notes: list[str]

    def sigma(self, fit: SeriesFit) -> float:
        return index_sigma(fit, self.errors.get(fit.series, {}))
