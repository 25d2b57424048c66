"""What a fitted fishery rests on, written into it so that its link and its file say it too."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated

from pydantic import Field

from plimsoll.fisheries.catalogue import FOLDER, read_series
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.production_spec import PRIOR_NAMES, FitSpec
from plimsoll.fitting.results import FitResult
from plimsoll.schema import Title

Origins = Annotated[
    list[Title], Field(max_length=40, description="The files that the data came from.")
]


@dataclass(frozen=True)
class Sample:
    about: str
    data: dict[str, dict[int, float]]


@cache
def samples() -> dict[str, Sample]:
    files = {"production": "simulated-stock.csv", "assessment": "simulated-lobster.csv"}
    found = {}
    for method, name in files.items():
        file = FOLDER / "samples" / name
        first_line = file.read_text(encoding="utf-8").partition("\n")[0]
        found[method] = Sample(first_line.lstrip("# "), read_series(file))
    return found


def priors_note(spec: FitSpec) -> list[str]:
    """A state-space fit always has priors, and says so itself."""
    if spec.method == "state-space":
        return []
    priors = [
        f"{PRIOR_NAMES[name]}, median {prior.median:g} and CV {prior.cv:g}"
        for name, prior in spec.priors.items()
    ]
    return [f"Lognormal priors: {'; '.join(priors)}." if priors else "No priors were given."]


def with_provenance(
    fields: Fields, fits: Sequence[FitResult], origins: Sequence[str], tonnes: float = 1
) -> Fields:
    """`fits` are those of the first operating models."""
    for model, fit in zip(fields["operating_models"].values(), fits, strict=False):
        k, msy, now = (_with_interval(fit, name, tonnes) for name in ("k", "msy", "depletion"))
        model["description"] += (
            f" With 95% intervals, K is {k}, MSY {msy}, and the stock in {fit.years[-1]} is "
            f"{now} of K."
        )
    base, sample = fits[0], _sample_in(fits[0])
    series = ", ".join(f"{each.series} ({each.years[0]}–{each.years[-1]})" for each in base.fits)
    named = "; ".join(dict.fromkeys(["The simulated sample"] * bool(sample) + list(origins)))
    source = {
        "citation": named[:1000] or "Values that were typed in or sent with the request",
        "used_for": f"The catch from {base.years[0]}, and the fitted series: {series}.",
    }
    fields["sources"] = [source, *fields["sources"]]
    if sample:
        fields["summary"] = f"A fishery fitted to Plimsoll's sample. {sample.about}"
        fields["caveat"] = f"Its data are a simulated sample, not observations. {fields['caveat']}"
    elif any(each.series.lower().startswith("simulated") for each in base.fits):
        fields["caveat"] = f"Some of its data are simulated, not observed. {fields['caveat']}"
    return fields


def _sample_in(fit: FitResult) -> Sample | None:
    """Known by its values, so that renaming or correcting a few does not hide it."""
    for sample in samples().values():
        known = {pair for values in sample.data.values() for pair in values.items()}
        for each in fit.fits:
            shared = known & set(zip(each.years, each.observed, strict=True))
            if len(shared) > max(3, len(each.years) / 2):
                return sample
    return None


def _with_interval(fit: FitResult, name: str, tonnes: float) -> str:
    quantity = next(each for each in fit.quantities if each.id == name)
    best, low, high = (
        f"{value:.0%}" if quantity.unit == "%" else f"{float(f'{value * tonnes:.3g}'):,.12g} t"
        for value in (quantity.estimate, quantity.low, quantity.high)
    )
    return f"{best} ({low} to {high})"
