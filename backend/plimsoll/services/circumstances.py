"""Exceptional circumstances: the tool gives the evidence, and records what the group judged."""

import math
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, model_validator

from plimsoll.errors import InputError, NotFoundError, unknown_name
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.evidence import Evidence, weigh_evidence
from plimsoll.evaluation.season import Series, check_values, without_nulls
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.evaluation.working import work_out
from plimsoll.fisheries.fishery import Fishery, ReviewProcess
from plimsoll.rules.base import CATCH, MOST_TONNES, Input, Rule
from plimsoll.schema import Data, Frozen, Name, Paragraph, Title, Year
from plimsoll.services.sharing import Scenario, Sharing
from plimsoll.services.shelf import Link, Saved, Shelf
from plimsoll.services.simulation import Simulator
from plimsoll.version import __version__, same_results


class EvidenceRequest(Frozen):
    """Observations to set against a saved scenario's predictions under one of its rules."""

    scenario: str = Field(max_length=100)
    candidate: Name
    data: Data
    coverage: float = Field(default=0.9, ge=0.5, le=0.99, description="Of the predicted range.")
    year: Year | None = Field(
        default=None, description="The season being decided. By default the one after the data."
    )
    adopted: Year | None = Field(
        default=None,
        description="When the rule was adopted or last reviewed. By default its start.",
    )


class Findings(Evidence):
    """The evidence, with all else that the group needs for its judgement."""

    fishery: str
    caveat: str
    scenario_title: str
    year: int
    rule_tac: float | None = Field(description="The rule's own TAC, if the data suffice for it.")
    rule_tac_problem: str | None
    warnings: list[str]
    process: ReviewProcess
    next_review: int
    review_is_due: bool


class NewReview(EvidenceRequest):
    """The group's judgement."""

    title: Title = "Exceptional circumstances"
    finding: Literal["none", "risk-to-stock", "risk-to-livelihoods"]
    reason: Paragraph
    checklist: list[str] = Field(
        default_factory=list, max_length=50, description="Items that apply."
    )
    tac_change: float = Field(default=0, ge=-1, le=1, description="A fraction of the rule's TAC.")
    rule_tac: float | None = Field(
        default=None, ge=0, le=MOST_TONNES, description="If it was worked out elsewhere."
    )
    review_now: bool = Field(default=False, description="Bring the rule's review forward.")

    @model_validator(mode="after")
    def _change_suits_the_finding(self) -> Self:
        problem = {
            "none": self.tac_change and "Without exceptional circumstances the rule's TAC stands.",
            "risk-to-stock": self.tac_change > 0
            and "With a risk to the stock, the TAC cannot rise.",
            "risk-to-livelihoods": self.tac_change < 0
            and "With a risk to livelihoods, the TAC cannot be cut.",
        }[self.finding]
        if problem:
            raise InputError(problem, ("tac_change",))
        return self


class Decision(BaseModel):
    rule_tac: float | None
    rule_tac_source: Literal["computed", "entered"] | None
    tac: float | None
    next_review: int


class Review(Saved):
    """A judgement as it was recorded, with the evidence that the group saw."""

    request: dict[str, Any]
    findings: dict[str, Any]
    decision: Decision


class Circumstances:
    def __init__(self, sharing: Sharing, simulator: Simulator, shelf: Shelf) -> None:
        self._sharing = sharing
        self._simulator = simulator
        self._shelf = shelf

    def basis(self, request: EvidenceRequest) -> tuple[Scenario, Spec]:
        try:
            scenario = self._sharing.open(request.scenario)
        except NotFoundError as error:
            raise InputError(str(error), ("scenario",)) from None
        return scenario, self._simulator.resolve(Spec.model_validate(scenario.spec))

    def examine(self, request: EvidenceRequest) -> Findings:
        scenario, spec = self.basis(request)
        rule, fishery = _candidate(spec, request.candidate).rule, spec.ground
        observed = without_nulls(request.data)
        check_values(_inputs(fishery, rule), observed)

        projection = project(self._simulator.futures(spec), rule)
        evidence = weigh_evidence(projection, observed, request.coverage)
        year = request.year or 1 + max(c.year for each in evidence.series for c in each.checks)
        tac, problem, warnings = _rules_own_tac(rule, fishery, observed, year)
        next_review = (request.adopted or fishery.first_year) + fishery.review.every_years
        return Findings(
            **dict(evidence),
            fishery=fishery.name,
            caveat=fishery.caveat,
            scenario_title=scenario.title,
            year=year,
            rule_tac=tac,
            rule_tac_problem=problem,
            warnings=_version_warnings(scenario) + warnings,
            process=fishery.review,
            next_review=next_review,
            review_is_due=year >= next_review,
        )

    def record(self, review: NewReview) -> Link:
        findings = self.examine(review)
        if unknown := set(review.checklist) - findings.process.checklist.keys():
            problem = unknown_name("checklist item", min(unknown), findings.process.checklist)
            raise InputError(problem, ("checklist",))
        entered = review.rule_tac is not None
        own = review.rule_tac if entered else findings.rule_tac
        if own is None and review.tac_change:
            raise InputError(
                f"A change needs the rule's own TAC, so enter it. {findings.rule_tac_problem}",
                ("rule_tac",),
            )
        decision = Decision(
            rule_tac=own,
            rule_tac_source=None if own is None else "entered" if entered else "computed",
            tac=None if own is None else own * (1 + review.tac_change),
            next_review=findings.year if review.review_now else findings.next_review,
        )
        parts = {"request": review, "findings": findings, "decision": decision}
        return self._shelf.put(
            review.title, {k: v.model_dump(mode="json") for k, v in parts.items()}
        )

    def open(self, review_id: str) -> Review:
        return Review(**self._shelf.get(review_id))


def _candidate(spec: Spec, name: str) -> Candidate:
    candidates = {candidate.name: candidate for candidate in spec.candidates}
    if name not in candidates:
        raise InputError(unknown_name("candidate", name, candidates), ("candidate",))
    return candidates[name]


def _inputs(fishery: Fishery, rule: Rule) -> dict[str, Input]:
    inputs = [
        Input(id=name, label=index.label, kind="growth" if index.kind == "growth" else "index")
        for name, index in fishery.world.indices.items()
    ]
    return {each.id: each for each in (*inputs, CATCH, *rule.inputs())}


def _rules_own_tac(
    rule: Rule, fishery: Fishery, observed: Series, year: int
) -> tuple[float | None, str | None, list[str]]:
    """From the user's data and the published history, never an assumed or simulated value."""
    series = {}
    for each in rule.inputs():
        published, own = fishery.history.get(each.id, {}), observed.get(each.id, {})
        published = {y: value for y, value in published.items() if y < fishery.first_year}
        # An index that overlaps the published one may have been restandardised, so they never mix.
        restated = each.kind == "index" and published.keys() & own.keys()
        values = own if restated else published | own
        series[each.id] = {y: value for y, value in values.items() if y < year}
    labels = fishery.series_labels()
    if lacking := sorted(name for name in rule.needs() if not observed.get(name)):
        named = "; ".join(labels.get(name, name) for name in lacking)
        return None, f"The rule also needs: {named}.", []
    try:
        working = work_out(rule, series, year, labels)
    except InputError as error:
        return None, str(error), []
    if not math.isfinite(working.tac):
        return None, "These data give no finite TAC. Check their units.", []
    return working.tac, None, working.warnings


def _version_warnings(scenario: Scenario) -> list[str]:
    if same_results(scenario.engine_version, __version__):
        return []
    return [
        f"The ranges come from version {__version__}, and the scenario was saved with "
        f"{scenario.engine_version}."
    ]
