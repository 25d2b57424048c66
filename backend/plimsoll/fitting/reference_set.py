"""From production fits to a whole fishery, with starting rules, trials and honest notes."""

import re
from collections.abc import Mapping, Sequence
from typing import Self, TypeVar

import numpy as np
from pydantic import Field, model_validator

from plimsoll.errors import InputError
from plimsoll.fisheries.catalogue import merged, read_toml
from plimsoll.fitting import furnishing
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.joins import join_warnings, joined
from plimsoll.fitting.production_likelihood import MOST_HARVEST_RATE
from plimsoll.fitting.production_spec import (
    MODEL_NAMES,
    FitSpec,
    InitialDepletion,
    Model,
    Observations,
)
from plimsoll.fitting.provenance import Origins, priors_note, with_provenance
from plimsoll.fitting.results import WARNING, Fitted, index_sigma
from plimsoll.forms import form_field
from plimsoll.schema import Frozen, Name
from plimsoll.series import Array

Key = TypeVar("Key")

# An index with nothing this recent is taken to have stopped, and is not simulated.
_STOPPED_AFTER_YEARS = 3
_MOST_HISTORY_YEARS = 40
_LEAST_CATCH, _MOST_CATCH = 0.01, 2e7


class SectorShare(Frozen):
    name: Name
    share: float = Field(ge=0.001, le=1000, description="Shares are rescaled to sum to 1.")


class ReferenceSetSpec(Frozen):
    """A fit, the structural alternatives to fit beside it, and the fishery's own facts."""

    name: Name = form_field(..., "Name of the fishery", type="text")
    fit: FitSpec
    models: list[Model] = form_field(
        [], "Other models", type="names", options=MODEL_NAMES, max_length=3
    )
    initial_depletions: list[InitialDepletion] = form_field(
        [],
        "Also with the first year's stock at",
        "A share of K, such as 0.8. Each start is fitted with each model.",
        type="numbers",
        blank="No other",
        max_length=2,
    )
    hyperstability: float | None = form_field(
        None,
        "Also with hyperstable catch rates",
        "A power such as 0.5. Future catch rates then fall more slowly than the stock.",
        blank="No",
        ge=0.1,
        le=1.5,
    )
    tonnes_per_unit: float = form_field(
        1,
        "Unit of the catch",
        options={"1": "t", "1000": "thousand t", "0.001": "kg", "0.00045359237": "lb"},
        ge=1e-6,
        le=1e6,
    )
    sectors: list[SectorShare] = Field(default_factory=list, max_length=8)
    target: float | None = form_field(
        None,
        "Target (share of unfished)",
        "The stock that managers aim for, such as 0.4.",
        blank="The stock at MSY",
        ge=0.02,
        le=1,
    )
    limit: float | None = form_field(
        None,
        "Limit (share of unfished)",
        "The stock that must be avoided, such as 0.2. Risks are counted against it.",
        blank="Half the target",
        ge=0.01,
        le=1,
    )
    process_sigma: float = form_field(
        0.1,
        "Swings in the stock (process σ)",
        "How much next year's biomass varies by chance. This method cannot estimate it.",
        when={"method": "observation-error"},
        ge=0,
        le=0.5,
    )
    implementation_sigma: float = form_field(
        0.05,
        "Catch against the TAC (σ)",
        "How far the catch strays from its limit: implementation error.",
        ge=0,
        le=0.5,
    )
    origins: Origins = Field(default_factory=list)

    @model_validator(mode="after")
    def _sectors_differ(self) -> Self:
        if len({sector.name for sector in self.sectors}) < len(self.sectors):
            raise InputError("Two sectors have the same name.", ("sectors",))
        return self

    def check_scale(self) -> None:
        most = self.tonnes_per_unit * max(self.fit.observations().catch.values())
        if not _LEAST_CATCH <= most <= _MOST_CATCH:
            raise InputError(
                f"The largest catch comes to {most:,.6g} t, and must be from {_LEAST_CATCH:g} to "
                f"{_MOST_CATCH:,.0f} t. Check the catch's unit (tonnes_per_unit).",
                ("tonnes_per_unit",),
            )

    def alternatives(self) -> list[FitSpec]:
        """The fit itself comes first."""
        fit = self.fit
        return [
            fit.model_copy(
                update={
                    "model": model,
                    "initial_depletion": start,
                    "shape": fit.shape if model == fit.model else None,
                }
            )
            for model in dict.fromkeys([fit.model, *self.models])
            for start in dict.fromkeys([fit.initial_depletion, *self.initial_depletions])
        ]


def listed(values: Array) -> list[float]:
    return [float(f"{value:.8g}") for value in values.tolist()]


def identifiers(names: Sequence[str], taken: Sequence[str] = ()) -> dict[str, str]:
    """A plain and different id for each of the user's names."""
    ids: dict[str, str] = {}
    for name in names:
        stem = (
            re.sub(r"[^a-z0-9]+", "_", name.rpartition(":")[2].lower()).strip("_")[:30] or "series"
        )
        free = (stem, *(f"{stem}_{n}" for n in range(2, len(names) + len(taken) + 3)))
        ids[name] = next(each for each in free if each not in (*ids.values(), *taken))
    return ids


def fishery_from_fits(spec: ReferenceSetSpec, fits: Sequence[Fitted]) -> Fields:
    """The definition of a fishery. `fits` are those of `spec.alternatives()`."""
    fits = [joined(fit) for fit in fits]
    observations, base, tonnes = spec.fit.observations(), fits[0].result, spec.tonnes_per_unit
    first_year = base.years[-1]
    start_year = max(base.years[0], first_year - _MOST_HISTORY_YEARS)
    catch = {year: tonnes * value for year, value in observations.catch.items()}
    ids = identifiers(_continuing(observations), taken=("catch", "tac", "other_catch", "poaching"))
    indices = _indices(spec, fits[0], ids)
    estimates = base.estimates
    target = spec.target or round(estimates["b_msy"] / estimates["k"], 2)
    limit = spec.limit or target / 2
    if limit >= target:
        raise InputError(
            f"The limit ({limit:g}) must be below the target ({target:g}).", ("limit",)
        )

    species = {
        "label": spec.name,
        "unfished_biomass": tonnes * estimates["k"],
        "msy": tonnes * estimates["msy"],
        "shape": estimates["shape"],
        "initial_biomass": tonnes * base.biomass[start_year - base.years[0]],
        "process_sigma": spec.process_sigma,
    }
    warnings = list(dict.fromkeys(warning for fit in fits for warning in fit.result.warnings))
    warnings += join_warnings(fits, ids)
    fields: Fields = {
        "name": spec.name,
        "start_year": start_year,
        "first_year": first_year,
        "target_harvest_rate": estimates["f_msy"],
        "history": {"catch": catch}
        | {
            ids[n]: {y: v for y, v in observations.indices[n].items() if y < first_year}
            for n in ids
        },
        "world": {
            "stock": {"species": {"stock": species}, "max_harvest_rate": MOST_HARVEST_RATE},
            "indices": indices,
            "fleet": _fleet(spec),
            "assumed_history": {
                "tac": {
                    "value": catch[first_year - 1],
                    "first": first_year - 1,
                    "last": first_year - 1,
                }
            },
        },
        "operating_models": _operating_models(spec, fits, ids, start_year),
        "reference_points": {"target": {"value": target}, "limit": {"value": limit}},
    }
    fields = merged(read_toml("own-fishery.toml"), fields)
    fields |= furnishing.starting_points(fields, tonnes * estimates["msy"])
    fields["assumptions"] |= furnishing.assumptions(fields["world"])
    if spec.fit.method == "state-space":
        _continue_histories(fields, fits, tonnes)
    fields["trials"] |= furnishing.index_trials(indices)
    fields["breakdowns"] = furnishing.breakdowns(fields["world"]["fleet"]["sectors"])
    stopped = [name for name in observations.indices if name not in ids]
    texts = [f"Fitted, but not simulated since they have stopped: {', '.join(stopped)}."] * bool(
        stopped
    )
    fields["notes"] += [
        {"status": "assumed", "text": text}
        for text in (
            *(WARNING + each for each in warnings),
            *texts,
            *base.notes,
            *priors_note(spec.fit),
        )
    ]
    if any(fit.result.undetermined for fit in fits):
        fields["caveat"] = (
            f"The data cannot determine this stock's size, so its risks are unreliable. "
            f"{fields['caveat']}"
        )
    elif warnings:
        fields["caveat"] += " The fit gave warnings, which are listed with the assumptions."
    return with_provenance(fields, [fit.result for fit in fits], spec.origins, tonnes)


def _continue_histories(fields: Fields, fits: Sequence[Fitted], tonnes: float) -> None:
    """Each future takes one posterior history, and goes on with that draw's process error."""
    base, path = fits[0].result, "stock.species.stock"
    rows = {str(y): row for row, y in enumerate(base.years) if y > fields["start_year"]}
    fields["world"]["stock"]["species"]["stock"] |= {
        "process_sigma": min(base.estimates["process_sigma"], 1),
        "process_mean_of_one": False,
        "past_biomass": {year: tonnes * base.biomass[row] for year, row in rows.items()},
    }
    for model, fit in zip(fields["operating_models"].values(), [*fits, fits[0]], strict=False):
        history = tonnes * fit.draws["history"]
        model["draws"] |= {f"{path}.past_biomass.{y}": listed(history[r]) for y, r in rows.items()}
        model["draws"][f"{path}.process_sigma"] = listed(np.minimum(fit.draws["process_sigma"], 1))
    fields["assumptions"]["process_error"] |= {
        "path": "stock.sigma_multiplier",
        "label": "Swings in the stock, against the fit's",
        "help": "1 keeps the process error that was estimated, σ = "
        f"{base.estimates['process_sigma']:.2f}.",
        "maximum": 3,
    }
    fields["notes"][0]["text"] = (
        "Each future continues one of 200 histories from its model's fit, with that draw's own "
        "parameters and process error, so the results carry the fit's uncertainty."
    )
    fields["sources"] = [
        {
            "citation": "Meyer & Millar (1999); Winker, Carvalho & Kapur (2018).",
            "used_for": "The state-space surplus-production model.",
        }
    ]


def _continuing(observations: Observations) -> list[str]:
    last_catch = max(observations.catch)
    ends = {name: max(values) for name, values in observations.indices.items()}
    return not_stopped(ends, last_catch)


def not_stopped(ends: Mapping[Key, int], last_catch: int) -> list[Key]:
    """The indices that go on, from each one's last year."""
    recent = min(last_catch - _STOPPED_AFTER_YEARS + 1, max(ends.values(), default=0))
    return [key for key, end in ends.items() if end >= recent]


def _indices(spec: ReferenceSetSpec, fit: Fitted, ids: Mapping[str, str]) -> Fields:
    given = spec.fit.observations().errors
    sigmas = {f.series: index_sigma(f, given.get(f.series, {})) for f in fit.result.fits}
    # A state-space fit's stock follows its indices, so their residuals understate their error.
    sigmas |= {
        n: float(np.median(fit.draws[f"sigma {n}"])) for n in sigmas if f"sigma {n}" in fit.draws
    }
    return {
        ids[index.series]: {
            "label": index.label or index.series.rpartition(":")[2],
            "help": "From your data. Its error is the fit's estimate, and no less than yours.",
            "kind": index.kind,
            "observes": "biomass",
            "sigma": min(round(sigmas[index.series], 2), 2),
            "catchability": float(np.median(fit.draws[f"q {index.series}"])) / spec.tonnes_per_unit,
        }
        for index in spec.fit.indices
        if index.series in ids
    }


def _fleet(spec: ReferenceSetSpec) -> Fields:
    whole = sum(sector.share for sector in spec.sectors)
    ids = identifiers([sector.name for sector in spec.sectors], taken=("catch", "tac", "stock"))
    sectors = {
        ids[each.name]: {
            "label": each.name,
            "share": each.share / whole,
            "sigma": spec.implementation_sigma,
        }
        for each in spec.sectors
    }
    return {"sectors": sectors, "sigma": spec.implementation_sigma}


def _operating_models(
    spec: ReferenceSetSpec, fits: Sequence[Fitted], ids: Mapping[str, str], start_year: int
) -> Fields:
    models: Fields = {}
    tonnes, stock = spec.tonnes_per_unit, "stock.species.stock"
    for number, (alternative, fit) in enumerate(zip(spec.alternatives(), fits, strict=True), 1):
        draws, start = fit.draws, alternative.initial_depletion
        begins = "estimated" if start == "free" else f"{start:.0%} of K"
        label = MODEL_NAMES[alternative.model]
        models[f"om{number}"] = {
            "label": f"{label}, start {begins}" if spec.initial_depletions else label,
            "description": f"The {label} fit, whose first year's stock is {begins}.",
            "draws": {
                f"{stock}.unfished_biomass": listed(tonnes * draws["k"]),
                f"{stock}.msy": listed(tonnes * draws["msy"]),
                f"{stock}.shape": listed(draws["shape"]),
                f"{stock}.initial_biomass": listed(
                    tonnes * draws["history"][start_year - fit.result.years[0]]
                ),
                **{f"indices.{ids[n]}.catchability": listed(draws[f"q {n}"] / tonnes) for n in ids},
            },
        }
    rates = [ids[i.series] for i in spec.fit.indices if i.kind == "cpue" and i.series in ids]
    if rates and (power := spec.hyperstability) is not None:
        # Each catch rate carries on from today's level, and then responds less to the stock.
        today, first = tonnes * fits[0].draws["biomass"], models["om1"]
        scales = (f"indices.{name}.catchability" for name in rates)
        models["hyperstable"] = {
            "label": "Hyperstable catch rates",
            "description": f"As the first, but catch rates follow B to the power {power:g}.",
            "changes": {f"indices.{name}.hyperstability": power for name in rates},
            "draws": first["draws"]
            | {p: listed(first["draws"][p] * today ** (1 - power)) for p in scales},
        }
    return models
