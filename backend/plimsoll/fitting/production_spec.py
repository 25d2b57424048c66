"""What a surplus-production fit is asked."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from plimsoll.errors import InputError
from plimsoll.fitting import data
from plimsoll.fitting.data import Yearly
from plimsoll.forms import form_field
from plimsoll.schema import Data, Frozen, Name

Model = Literal["schaefer", "fox", "pella-tomlinson"]
InitialDepletion = Annotated[float, Field(ge=0.05, le=2)] | Literal["free"]

FEWEST_VALUES = 3
MODEL_NAMES = {"schaefer": "Schaefer", "fox": "Fox", "pella-tomlinson": "Pella–Tomlinson"}
PRIOR_NAMES = {
    "r": "Growth rate (r)",
    "k": "Unfished stock (K)",
    "initial_depletion": "First year's stock",
    "shape": "Shape (n)",
}


def peels_field(default: int) -> Any:
    about = "The model is refitted without the last year, the last two, and so on. 0 skips this."
    return form_field(default, "Retrospective years", about, ge=0, le=10)


class IndexColumn(Frozen):
    series: Name
    errors: Name | None = Field(default=None, description="The series of its yearly errors.")
    error_type: Literal["se", "cv", "absolute"] = Field(
        default="se", description="The standard error of its logarithm, a CV, or in its own unit."
    )
    label: Name | None = None
    kind: Literal["cpue", "survey"] = "cpue"


class Prior(Frozen):
    """Lognormal."""

    median: float = Field(ge=1e-6, le=1e15)
    cv: float = Field(ge=0.01, le=10)
    low: float = Field(default=0, ge=0, description="Where a state-space fit cuts it off.")
    high: float = Field(default=1e18, gt=0)

    @property
    def sd(self) -> float:
        """Of the logarithm."""
        return float(np.sqrt(np.log1p(self.cv**2)))


class PrecisionPrior(Frozen):
    """A gamma distribution for 1/σ²."""

    shape: float = Field(ge=0.5, le=1000)
    rate: float = Field(ge=1e-6, le=100)


class FitSpec(Frozen):
    """A catch history and indices of abundance, and the model to fit to them."""

    data: Data
    catch: list[Name] = Field(min_length=1, max_length=20, description="These are added up.")
    indices: list[IndexColumn] = Field(min_length=1, max_length=20)
    method: Literal["observation-error", "state-space"] = form_field(
        "observation-error",
        "Method",
        "A state-space fit lets the stock swing by chance, as real ones do, so its intervals are "
        "more honest. The other takes all error to be in the indices.",
        type="choice",
        options={"state-space": "State-space", "observation-error": "Observation error only"},
    )
    model: Model = form_field(
        "schaefer",
        "Model",
        "The stock is most productive at 50% of its unfished size (K) in Schaefer's model, and at "
        "37% in Fox's. Pella–Tomlinson's lets that vary.",
        type="choice",
        options=MODEL_NAMES,
    )
    shape: float | None = form_field(
        None,
        "Shape (n)",
        "2 is Schaefer's model and 1 is Fox's. Data seldom determine it.",
        blank="Estimated",
        when={"model": "pella-tomlinson"},
        ge=0.2,
        le=6,
    )
    initial_depletion: InitialDepletion = form_field(
        1.0,
        "Fixed at (share of K)",
        "The first year's stock. 1 means that it was unfished when the catch history begins.",
    )
    priors: dict[Literal["r", "k", "initial_depletion", "shape"], Prior] = form_field(
        {},
        "Priors",
        "What you know from elsewhere, as lognormal distributions. K is in the catch's unit. A CV "
        "of 0.3 is fairly sure, and 1 is vague.",
        options=PRIOR_NAMES,
    )
    process_prior: PrecisionPrior = Field(
        default=PrecisionPrior(shape=1, rate=0.005), description="For a state-space fit's σ."
    )
    observation_prior: PrecisionPrior = Field(
        default=PrecisionPrior(shape=1, rate=0.01),
        description="For each index's τ, which is its error beyond any that is given.",
    )
    observation_floor: float = Field(default=0, ge=0, le=2, description="A further, fixed error.")
    peels: int = peels_field(5)
    seed: int = Field(default=1, ge=0, le=2**32 - 1)

    def observations(self) -> "Observations":
        """The data, once checked."""
        names = [*self.catch, *(index.series for index in self.indices)]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise InputError(f"{repeated[0]} is used twice.", ("indices",))
        if self.shape is not None and self.model != "pella-tomlinson":
            raise InputError(f"The {self.model} model has a fixed shape.", ("shape",))
        parts = [data.tonnes(self.data, name) for name in self.catch]
        years = sorted({year for part in parts for year in part})
        catch = {year: sum(part.get(year, 0) for part in parts) for year in years}
        data.check_unbroken(catch, " + ".join(self.catch))

        # The start of the year after the last catch is still within the model.
        usable = range(years[0], years[-1] + 2)
        notes: list[str] = []
        warnings = self._unread_settings()
        for name, part in zip(self.catch, parts, strict=True):
            if blank := [year for year in years if year not in part]:
                # A fleet that had not yet started is ordinary. One that stops may be late to
                # report.
                said = warnings if blank[-1] > min(part, default=0) else notes
                said.append(f"{name} is blank in {data.spans(blank)}, where it counts as zero.")
        indices, errors = {}, {}
        for index in self.indices:
            given = data.positive(self.data, index.series)
            values = {year: value for year, value in given.items() if year in usable}
            if len(values) < len(given):
                notes.append(f"Values of {index.series} outside the years of catch were left out.")
            if len(values) < FEWEST_VALUES:
                raise InputError(
                    f"{index.series} has fewer than {FEWEST_VALUES} values from {usable[0]} to "
                    f"{usable[-1]}, the years of the catch. Leave it out.",
                    ("data", index.series),
                )
            indices[index.series] = values
            if index.errors:
                errors[index.series] = self._errors(index, index.errors, values, notes)
                if (usual := float(np.median(list(errors[index.series].values())))) > 1:
                    warnings.append(
                        f"{index.errors} gives {index.series} a relative error of {usual:.0%}, so "
                        "it says next to nothing. If that is in the index's own unit, say so "
                        "(error_type absolute)."
                    )
        found = Observations(catch, indices, errors, notes, warnings)
        if not found.suffice():
            raise InputError(
                "The indices have too few values to fit a model: it needs 6 or more.", ("data",)
            )
        return found

    def _unread_settings(self) -> list[str]:
        unread = [
            name
            for name in ("process_prior", "observation_prior", "observation_floor")
            if getattr(self, name) != FitSpec.model_fields[name].default
        ]
        unread += [
            f"the bounds of the prior on {name}"
            for name, prior in self.priors.items()
            if prior != Prior(median=prior.median, cv=prior.cv)
        ]
        if not unread or self.method == "state-space":
            return []
        return [
            f"Only the state-space method reads these, so they did nothing: {', '.join(unread)}."
        ]

    def _errors(self, index: IndexColumn, name: str, values: Yearly, notes: list[str]) -> Yearly:
        """As standard errors of the logarithm."""
        given = data.within(self.data, name, 0, 1e15, "zero or more")
        errors = {}
        for year in values.keys() & given.keys():
            error = given[year] / (values[year] if index.error_type == "absolute" else 1)
            if error > 3:
                raise InputError(
                    f"{name} is {given[year]:g} in {year}, too large for this type of error. "
                    "Is it a percentage, or in the index's own unit?",
                    ("data", name, year),
                )
            errors[year] = error if index.error_type == "se" else float(np.sqrt(np.log1p(error**2)))
        if not errors:
            raise InputError(f"{name} has no value in any year of {index.series}.", ("data", name))
        if len(errors) < len(values):
            notes.append(f"Where {name} is blank, its mean is used.")
        return {year: errors.get(year, float(np.mean(list(errors.values())))) for year in values}


@dataclass(frozen=True)
class Observations:
    catch: Yearly
    indices: dict[str, Yearly]
    errors: dict[str, Yearly]
    notes: list[str]
    warnings: list[str]

    def suffice(self) -> bool:
        """Each index spends one value on its own scale."""
        return sum(len(values) - 1 for values in self.indices.values()) >= 5

    def until(self, last_year: int) -> "Observations":
        def cut(values: Yearly) -> Yearly:
            return {year: value for year, value in values.items() if year <= last_year}

        indices = {n: cut(v) for n, v in self.indices.items() if len(cut(v)) >= FEWEST_VALUES}
        errors = {name: cut(values) for name, values in self.errors.items() if name in indices}
        return Observations(cut(self.catch), indices, errors, [], [])
