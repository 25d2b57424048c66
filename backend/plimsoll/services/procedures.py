"""The season's procedures as the page sees them."""

from functools import cache, partial

from pydantic import Field

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.procedures import Example, Procedure, load_procedures
from plimsoll.rules.base import CATCH, TAC, Input, Rule
from plimsoll.rules.ices.ratio_rules import IcesRb, IcesRfb
from plimsoll.services.descriptions import RuleDescription, describe, describe_rule


class ProcedureDescription(Procedure):
    description: RuleDescription
    inputs: list[Input] = Field(description="The columns of its template.")


def fishery_inputs(fishery: Fishery) -> dict[str, Input]:
    """All that a general rule might read in a fishery."""
    indices = fishery.world.indices
    inputs = [
        Input(id=name, label=index.label, required=False, sigma=index.sigma, help=index.help)
        for name, index in indices.items()
    ]
    return {each.id: each for each in (*inputs, CATCH, TAC)}


@cache
def list_procedures() -> list[ProcedureDescription]:
    """The procedures offered for a season's TAC, each with its inputs and an example."""
    return [
        _described(procedure, load_fishery(procedure.fishery) if procedure.fishery else None)
        for procedure in load_procedures()
    ]


def _example(fishery: Fishery) -> Example:
    """Its own data. A rule that limits change needs last season's TAC, which a fit never has."""
    year = fishery.first_year
    data = {n: {y: v for y, v in each.items() if y < year} for n, each in fishery.history.items()}
    about = "The data saved with this fishery. Add the years since."
    last_catch = data.get(CATCH.id, {}).get(year - 1)
    if last_catch is not None and year - 1 not in data.get(TAC.id, {}):
        data[TAC.id] = data.get(TAC.id, {}) | {year - 1: last_catch}
        about += f" Unless you change it, the TAC for {year - 1} is assumed to equal its catch."
    return Example(year=year, illustrative=False, about=f"{about} {fishery.summary}", data=data)


def _feeds(rule: Rule, example: Example) -> bool:
    return all(example.data.get(name) for name in rule.needs())


def procedures_of(fishery: Fishery) -> list[ProcedureDescription]:
    """One for each kind that the fishery offers, and rfb, whose lengths a user can bring."""
    offered = describe(fishery).rules
    # A built-in fishery may have no past indices of its own, and then its procedure's example does.
    examples = [_example(fishery)]
    examples += [each.example for each in load_procedures() if each.fishery == fishery.id]
    rules = {each.kind: each.start for each in offered}
    if isinstance(rb := rules.get("ices-rb"), IcesRb):
        rules.setdefault("ices-rfb", IcesRfb(series=rb.series))
    return [
        _described(
            Procedure(
                id=f"{fishery.id}-{kind}",
                name=rule.title,
                fishery_name=fishery.name,
                fishery=fishery.id,
                rule=rule,
                example=max(examples, key=partial(_feeds, rule)),
            ),
            fishery,
        )
        for kind, rule in rules.items()
    ]


def _described(procedure: Procedure, fishery: Fishery | None) -> ProcedureDescription:
    inputs = {each.id: each for each in procedure.rule.inputs()}
    description = describe_rule(procedure.rule.kind)
    if fishery:
        needed = procedure.rule.needs()
        inputs = {
            name: each.model_copy(
                update={"required": name in needed, "lag": inputs.get(name, each).lag}
            )
            for name, each in (inputs | fishery_inputs(fishery)).items()
        }
        scaled = {each.kind: each.parameters for each in describe(fishery).rules}
        parameters = scaled.get(description.kind, description.parameters)
        description = description.model_copy(update={"parameters": parameters})
    return ProcedureDescription(
        **dict(procedure), description=description, inputs=list(inputs.values())
    )
