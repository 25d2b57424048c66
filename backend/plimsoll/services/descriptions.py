"""Fisheries and rules as the pages see them, so that no page knows one by name."""

import threading
from collections.abc import Mapping
from contextlib import suppress
from functools import cache

from cachetools import LRUCache, cached
from pydantic import BaseModel, Field

from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.offers.general_rules import Offer, offer_for
from plimsoll.evaluation.spec import (
    MOST_CANDIDATES,
    MOST_REPLICATES,
    MOST_YEARS,
    Candidate,
    Conditions,
)
from plimsoll.evaluation.trajectories import Trajectory
from plimsoll.fisheries.catalogue import FISHERY_IDS, load_fishery
from plimsoll.fisheries.fishery import (
    Breakdown,
    Fishery,
    Preliminary,
    Preset,
    PresetSet,
    ReviewProcess,
    Source,
    Start,
    TuningLevel,
)
from plimsoll.fisheries.standards import NamedStandard
from plimsoll.rules.base import Input, Rule
from plimsoll.rules.registry import BUILT_IN, RULES, AnyRule
from plimsoll.schema import Note, Parameter, Slider, Status, describe_parameters
from plimsoll.services.library import scorecard_of

_GROUP_ORDER = ("main", "tuning", "formula", "limits")


class RuleDescription(BaseModel):
    kind: str
    title: str
    summary: str
    source: str
    tuning_parameter: str
    steady_parameter: str | None = Field(
        default=None, description="If that one compounds, one that does not."
    )
    parameters: list[Parameter]
    family: str = Field(default="", description="What it needs, as a heading for a list.")


class OfferedRule(RuleDescription):
    inputs: list[Input] = Field(description="The series that its start reads.")
    start: AnyRule = Field(description="A complete rule of this kind that suits the fishery.")
    first_year: int = Field(description="The earliest start that suits it.")


class Labelled(BaseModel):
    id: str
    label: str


class SeriesDescription(Labelled):
    kind: str
    help: str


class SectorDescription(Labelled):
    share: float


class ModelDescription(Labelled):
    description: str
    weight: float


class TrialDescription(Labelled):
    description: str
    group: str
    status: Status


class PointDescription(Labelled):
    value: float


class Limits(BaseModel):
    candidates: int = MOST_CANDIDATES
    replicates: int = MOST_REPLICATES
    years: int = MOST_YEARS


class FisheryDescription(BaseModel):
    id: str
    name: str
    summary: str
    caveat: str
    first_year: int
    first_tac: float | None = Field(description="If the first year's TAC is already set.")
    starts: list[Start]
    baseline_label: str = Field(description="The year that recovery is measured against.")
    leading: list[str]
    leading_risk: str = Field(description="The risk that stands beside catch.")
    standards: list[NamedStandard] = Field(description="On offer to a scenario.")
    breakdowns: list[Breakdown]
    review: ReviewProcess
    seed: int = Conditions.model_fields["seed"].default
    years: int
    replicates: int
    limits: Limits = Limits()
    series: list[SeriesDescription]
    sectors: list[SectorDescription]
    operating_models: list[ModelDescription]
    reference_points: list[PointDescription]
    target_harvest_rate: float | None
    trials: list[TrialDescription]
    tuning_levels: list[TuningLevel]
    preliminary: Preliminary | None
    presets: list[Preset]
    preset_sets: list[PresetSet] = []
    glossary: dict[str, str] = {}
    starting_candidates: list[Candidate]
    rules: list[OfferedRule]
    assumptions: list[Parameter]
    notes: list[Note]
    sources: list[Source]
    statistics: list[Measure]
    risks: list[Measure]
    trajectories: list[Trajectory]
    not_offered: dict[str, str] = Field(default={}, description="Why, by the kind's title.")


@cache
def describe_rule(kind: str) -> RuleDescription:
    rule = RULES[kind]
    return RuleDescription(
        kind=kind,
        title=rule.title,
        summary=rule.summary,
        source=rule.citation,
        family=rule.family,
        tuning_parameter=rule.tuning_parameter,
        steady_parameter=rule.steady_parameter,
        parameters=sorted(describe_parameters(rule), key=lambda p: _GROUP_ORDER.index(p.group)),
    )


def list_rules() -> list[RuleDescription]:
    """Every kind of rule, with its parameters."""
    return [describe_rule(kind) for kind in RULES]


def fishery_names() -> list[dict[str, str]]:
    """Enough of each built-in fishery for a list to choose from."""
    return [{"id": each, "name": load_fishery(each).name} for each in FISHERY_IDS]


def list_fisheries() -> list[FisheryDescription]:
    """The built-in fisheries, with their presets, assumptions and statistics."""
    return [describe(load_fishery(fishery_id)) for fishery_id in FISHERY_IDS]


@cached(LRUCache(32), key=Fishery.key, lock=threading.Lock())
def describe(fishery: Fishery) -> FisheryDescription:
    scorecard = scorecard_of(fishery)
    general = offer_for(fishery)
    first_of_kind = {rule.kind: rule for rule in general.rules}
    first_of_kind |= {preset.rule.kind: preset.rule for preset in reversed(fishery.presets)}
    names = {preset.name for preset in fishery.presets}
    for kind, rule in RULES.items():
        # A plug-in's rule is offered wherever its defaults can be fed.
        if rule not in BUILT_IN and kind not in first_of_kind:
            with suppress(ValueError):
                fishery.check_feeds(start := rule.model_validate({}))
                first_of_kind[kind] = start
    keyed: dict[str, Mapping[str, BaseModel]] = {
        "series": fishery.world.indices,
        "sectors": fishery.world.fleet.sectors,
        "operating_models": fishery.operating_models,
        "reference_points": fishery.reference_points,
        "trials": fishery.all_trials,
    }
    return FisheryDescription.model_validate(
        dict(fishery)
        | {key: [{"id": n, **dict(item)} for n, item in of.items()] for key, of in keyed.items()}
        | {
            "baseline_label": fishery.baseline_label,
            "presets": [*fishery.presets, *(p for p in general.presets if p.name not in names)],
            "not_offered": general.not_offered,
            "starting_candidates": [
                Candidate(name=preset.plain_name or preset.name, rule=preset.rule)
                for preset in fishery.presets
                if preset.opening
            ],
            "rules": [
                _offer(fishery, first_of_kind[kind], general)
                for kind in RULES
                if kind in first_of_kind
            ],
            "assumptions": [
                _describe_assumption(fishery, name) for name in fishery.all_assumptions
            ],
            "statistics": list(scorecard.statistics.values()),
            "risks": list(scorecard.risks.values()),
            "trajectories": list(scorecard.trajectories.values()),
        }
    )


def _describe_assumption(fishery: Fishery, name: str) -> Parameter:
    assumption = fishery.all_assumptions[name]
    default = fishery.world.setting(assumption.path)
    facts = dict(assumption) | {"name": name, "default": default}
    if isinstance(default, bool):
        facts |= {"type": "boolean", "minimum": None, "maximum": None}
    else:
        slider = Slider(low=assumption.minimum, high=assumption.maximum, step=assumption.step)
        facts |= {"type": "number", "slider": slider}
    return Parameter.model_validate(facts)


def _offer(fishery: Fishery, start: Rule, general: Offer) -> OfferedRule:
    described = describe_rule(start.kind)
    parameters = [
        general.scaled(start.kind, fishery.adapted(each)) for each in described.parameters
    ]
    facts = {
        "parameters": parameters,
        "start": start,
        "inputs": start.inputs(),
        "first_year": fishery.start_for(start),
    }
    return OfferedRule.model_validate(dict(described) | facts)
