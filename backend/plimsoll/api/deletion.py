"""Deleting a saved thing, with the token that came with its link."""

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, Token, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.services.deletion import Consequences, Deletion

router = APIRouter(
    tags=["Deleting"],
    dependencies=[Depends(limit_saves)],
    responses=refusals(401, 403, 404, 413, 422, 429, 503),
)

_ROUTES = {
    "scenario": "scenarios",
    "calculation": "calculations",
    "review": "reviews",
    "fishery": "fisheries",
    "job": "jobs",
    "room": "rooms",
}


def _add_routes(kind: str, route: str) -> None:
    @router.get(f"/{route}/{{id}}/dependents", name=f"{kind}_dependents")
    def dependents(id: str, token: Token, services: Services) -> Consequences:
        """Owner: what deleting it would affect."""
        return services.deletions.consequences(kind, id, token)

    @router.delete(f"/{route}/{{id}}", name=f"delete_{kind}")
    def delete(id: str, token: Token, services: Services) -> Deletion:
        """Owner: delete it for good. Its link then answers 410. What depends on it stays."""
        return services.deletions.delete(kind, id, token)


for each in _ROUTES.items():
    _add_routes(*each)
