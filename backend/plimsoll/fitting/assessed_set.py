"""From age-structured fits to a Torres Strait fishery whose history is the user's own."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fitting import data
from plimsoll.fitting.assessment_spec import FISHERY, AssessmentSpec
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.joins import join_warnings, joined
from plimsoll.fitting.provenance import Origins, with_provenance
from plimsoll.fitting.reference_set import listed
from plimsoll.fitting.results import WARNING, Fitted
from plimsoll.forms import form_field
from plimsoll.schema import Frozen, Name

_HISTORY_YEARS = 10
# The fit sets these, so they are no longer a user's to change.
_FITTED_ASSUMPTIONS = (
    "natural_mortality",
    "initial_catch",
    "age1_selectivity",
    "pre1_unfished_level",
)


class AssessedSetSpec(Frozen):
    """An assessment, and which of the paper's alternatives to set beside it."""

    name: Name
    assessment: AssessmentSpec
    proportional_catch_rates: bool = form_field(
        True, "Also with catch rates in proportion to the stock (OM3)", type="flag", group="set"
    )
    poor_years: bool = form_field(
        True, "Also with years of poor recruitment (OM4)", type="flag", group="set"
    )
    lower_steepness: float | None = form_field(
        0.5, "Also with a lower steepness (OM2)", blank="No", group="set", ge=0.25, le=1
    )
    origins: Origins = Field(default_factory=list)

    def alternatives(self) -> dict[str, AssessmentSpec]:
        specs = {"om1": self.assessment}
        if self.lower_steepness is not None:
            specs["om2"] = self.assessment.model_copy(update={"steepness": self.lower_steepness})
        if self.proportional_catch_rates:
            specs["om3"] = self.assessment.model_copy(update={"hyperstability": {}})
        return specs


def fishery_from_assessments(spec: AssessedSetSpec, fits: Sequence[Fitted]) -> Fields:
    """The definition of a fishery. `fits` are those of `spec.alternatives()`."""
    fits = [joined(fit) for fit in fits]
    published, records, base = load_fishery(FISHERY), spec.assessment.records(), fits[0]
    fields = published.model_dump(exclude={"id"})
    years = range(
        max(records.years.start, records.years.stop - _HISTORY_YEARS), records.years.stop + 1
    )
    world = fields["world"]

    sigmas = {fit.series: records.sigma(fit) for fit in base.result.fits}
    for name, index in world["indices"].items():
        index["unobserved_years"] = [] if name in records.indices else list(years[:-1])
        if name in records.indices:
            index["sigma"] = round(min(sigmas[name], 1), 2)
            index["catchability"], index["unfished_level"] = (
                float(np.median(base.draws[f"q {name}"])),
                None,
            )
            fields["assumptions"][f"{name}_sigma"] |= {
                "status": "assumed",
                "help": "From your data.",
            }
    world["stock"]["recruitment_sigma"] = round(
        min(float(np.median(base.draws["recruitment_sigma"])), 1), 2
    )
    fields["assumptions"]["recruitment_sigma"] |= {
        "status": "assumed",
        "help": "From the fit's residuals.",
    }
    world["stock"] |= {path: float(np.median(base.draws[n])) for path, n in _drawn(base).items()}
    world["stock"]["past_numbers"] = {
        f"{year}_{age}": float(np.median(base.draws[f"age{age}"][year - records.years.start]))
        for year in years
        for age in (1, 2, 3)
    }
    last = records.years[-1]
    world["assumed_history"] = {"tac": {"value": records.catch[last], "first": last, "last": last}}

    models = {
        name: _model(fields["operating_models"][name], alternative, fit, years, records.years.start)
        for (name, alternative), fit in zip(spec.alternatives().items(), fits, strict=True)
    }
    models["om1"]["description"] = "Your assessment."
    if "om2" in models:
        models["om2"]["description"] = f"Refitted with a steepness of {spec.lower_steepness:g}."
    if spec.poor_years:
        poor = fields["operating_models"]["om4"]
        models["om4"] = poor | {
            "changes": models["om1"]["changes"] | poor["changes"],
            "draws": models["om1"]["draws"],
        }

    tacs = data.tonnes(spec.assessment.data, "tac") if "tac" in spec.assessment.data else {}
    warnings = list(dict.fromkeys(warning for fit in fits for warning in fit.result.warnings))
    warnings += join_warnings(fits, world["indices"])
    notes = [
        *(WARNING + each for each in warnings),
        *base.result.notes,
        "There is no trawl catch in the future.",
        "The triggers of 1.25 and 0.8 suppose the published survey's scale.",
    ]
    if unseen := [name for name in world["indices"] if name not in records.indices]:
        notes.append(
            f"Your data have no {', '.join(unseen)}. Each starts with the projection, with the "
            "built-in fishery's scale and error."
        )
    if spec.assessment.recruitment_correlation:
        notes.append("Future recruitment residuals are independent, unlike those in the fit.")
    fields |= {
        "name": spec.name,
        "summary": "Torres Strait lobster, conditioned on your own data.",
        "caveat": "Simulated from the age-structured assessment, "
        "fitted here to the data that it was given. It has not been reviewed."
        + " The fit gave warnings, which are listed with the assumptions."
        * bool(warnings),
        "start_year": years[0],
        "first_year": years[-1],
        "first_tac": tacs.get(years[-1]),
        "history": {"catch": records.catch, **records.indices} | ({"tac": tacs} if tacs else {}),
        "operating_models": models,
        "assumptions": {
            n: a for n, a in fields["assumptions"].items() if n not in _FITTED_ASSUMPTIONS
        },
        "notes": [{"status": "assumed", "text": text} for text in notes],
        "sources": [
            fields["sources"][0]
            | {"used_for": "The assessment model, the rules, the sectors and the reference points."}
        ],
    }
    return with_provenance(fields, [fit.result for fit in fits], spec.origins)


def _drawn(fit: Fitted) -> dict[str, str]:
    """The stock's settings that the fit gives, and their names among its draws."""
    return {
        "unfished_biomass": "k",
        "natural_mortality": "natural_mortality",
        "age_mortality": "age_mortality",
        "age1_selectivity": max(name for name in fit.draws if name.startswith("selectivity_")),
    }


def _model(
    published: Fields, spec: AssessmentSpec, fit: Fitted, years: range, first: int
) -> Fields:
    draws = fit.draws
    return published | {
        "changes": {"stock.steepness": spec.steepness}
        | {
            f"indices.{name}.hyperstability": spec.power(name)
            for name in ("cpue_tvh", "cpue_tib")
            if f"q {name}" in draws
        },
        "draws": {f"stock.{path}": listed(draws[name]) for path, name in _drawn(fit).items()}
        | {
            f"indices.{name[2:]}.catchability": listed(v)
            for name, v in draws.items()
            if name.startswith("q ")
        }
        | {
            f"stock.past_numbers.{year}_{age}": listed(draws[f"age{age}"][year - first])
            for year in years
            for age in (1, 2, 3)
        },
    }
