"""The season's procedures as the page sees them."""

from functools import cache

from pydantic import Field

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.procedures import Example, Procedure, load_procedures
from plimsoll.rules.base import CATCH, TAC, Input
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


def procedures_of(fishery: Fishery) -> list[ProcedureDescription]:
    """One for each kind of rule that the fishery offers."""
    data = {
        n: {y: v for y, v in each.items() if y < fishery.first_year}
        for n, each in fishery.history.items()
    }
    about = "The fishery's recorded data. Add the years since, and last season's TAC."
    example = Example(year=fishery.first_year, illustrative=False, about=about, data=data)
    return [
        _described(
            Procedure(
                id=f"{fishery.id}-{offered.kind}",
                name=offered.title,
                fishery_name=fishery.name,
                fishery=fishery.id,
                rule=offered.start,
                example=example,
            ),
            fishery,
        )
        for offered in describe(fishery).rules
    ]


def _described(procedure: Procedure, fishery: Fishery | None) -> ProcedureDescription:
    inputs = {each.id: each for each in procedure.rule.inputs()}
    description = describe_rule(procedure.rule.kind)
    if fishery:
        needed = procedure.rule.needs()
        inputs = {
            name: each.model_copy(update={"required": name in needed})
            for name, each in (inputs | fishery_inputs(fishery)).items()
        }
        parameters = [fishery.adapted(parameter) for parameter in description.parameters]
        description = description.model_copy(update={"parameters": parameters})
    return ProcedureDescription(
        **dict(procedure), description=description, inputs=list(inputs.values())
    )
