"""The season's procedures as the page sees them."""

from functools import cache

from pydantic import Field

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fisheries.procedures import Procedure, load_procedures
from plimsoll.rules.base import CATCH, TAC, Input
from plimsoll.services.descriptions import RuleDescription, describe_rule


class ProcedureDescription(Procedure):
    description: RuleDescription
    inputs: list[Input] = Field(description="The columns of its template.")


def fishery_inputs(fishery_id: str) -> dict[str, Input]:
    """All that a general rule might read in a fishery."""
    indices = load_fishery(fishery_id).world.indices
    inputs = [
        Input(id=name, label=index.label, required=False, sigma=index.sigma, help=index.help)
        for name, index in indices.items()
    ]
    return {each.id: each for each in (*inputs, CATCH, TAC)}


@cache
def list_procedures() -> list[ProcedureDescription]:
    """The procedures offered for a season's TAC, each with its inputs and an example."""
    described = []
    for procedure in load_procedures():
        inputs = {each.id: each for each in procedure.rule.inputs()}
        if procedure.fishery:
            needed = procedure.rule.needs()
            inputs = {
                name: each.model_copy(update={"required": name in needed})
                for name, each in (inputs | fishery_inputs(procedure.fishery)).items()
            }
        described.append(
            ProcedureDescription(
                **dict(procedure),
                description=describe_rule(procedure.rule.kind),
                inputs=list(inputs.values()),
            )
        )
    return described
