"""The kinds of rule on offer."""

from fastapi import APIRouter

from plimsoll.services import descriptions
from plimsoll.services.descriptions import RuleDescription

router = APIRouter(tags=["Fisheries and rules"])


@router.get("/rules")
def list_rules() -> list[RuleDescription]:
    """Every kind of rule, with each parameter's label, unit, range, default and help."""
    return descriptions.list_rules()
