"""The kinds of rule on offer."""

from fastapi import APIRouter
from pydantic import BaseModel

from plimsoll.rules.formula.functions import FUNCTIONS
from plimsoll.services import descriptions
from plimsoll.services.descriptions import RuleDescription

router = APIRouter(tags=["Fisheries and rules"])


class FunctionDescription(BaseModel):
    usage: str
    help: str


@router.get("/rules/formula/functions")
def list_functions() -> list[FunctionDescription]:
    """What a formula can be made of, besides the fishery's series."""
    return [FunctionDescription(usage=each.usage, help=each.help) for each in FUNCTIONS.values()]


@router.get("/rules")
def list_rules() -> list[RuleDescription]:
    """Every kind of rule, with each parameter's label, unit, range, default and help."""
    return descriptions.list_rules()
