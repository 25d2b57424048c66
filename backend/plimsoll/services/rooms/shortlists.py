"""Each version of a room's shortlist is a saved scenario, so its results never change either."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, get_args

from plimsoll.errors import InputError, NotFoundError
from plimsoll.evaluation.spec import MOST_CANDIDATES, Candidate, Letter, Spec
from plimsoll.services.rooms.scoring import scores_of, unacceptable_in
from plimsoll.services.sharing import NewScenario, Scenario, Sharing
from plimsoll.services.simulation import Simulator


@dataclass(frozen=True)
class SavedShortlist:
    scenario: str
    names: list[str]
    scores: dict[str, dict[str, float]]
    unacceptable: list[str]


class Shortlists:
    def __init__(self, sharing: Sharing, simulator: Simulator) -> None:
        self._sharing = sharing
        self._simulator = simulator

    def scenario(self, scenario_id: str) -> Scenario:
        try:
            return self._sharing.open(scenario_id)
        except NotFoundError as error:
            raise InputError(str(error), ("scenario",)) from None

    def scored(self, scenario: Scenario) -> SavedShortlist:
        scores = scores_of(scenario)
        return SavedShortlist(scenario.id, list(scores), scores, unacceptable_in(scenario))

    def check(self, scenario_id: str, candidate: Candidate) -> None:
        """Raises InputError if the room's fishery cannot feed the rule."""
        spec = self._simulator.resolve(Spec.model_validate(self.scenario(scenario_id).spec))
        try:
            spec.ground.check_feeds(candidate.rule)
        except InputError as error:
            raise InputError(str(error), ("rule",)) from None

    def replaced(
        self,
        scenario_id: str,
        title: str,
        candidates: Sequence[Candidate],
        token: str,
        **changes: Any,
    ) -> SavedShortlist:
        """The new scenario belongs to the holder of `token`, and is deleted with their room."""
        fields = self.scenario(scenario_id).spec | changes
        new = NewScenario.model_validate(fields | {"title": title, "candidates": list(candidates)})
        return self.scored(self.scenario(self._sharing.save(new, token).id))

    def extended(
        self, scenario_id: str, title: str, name: str, rule: object, token: str
    ) -> SavedShortlist:
        """With one more candidate at the end. The others keep their letters."""
        present = Spec.model_validate(self.scenario(scenario_id).spec).candidates
        if len(present) >= MOST_CANDIDATES:
            raise InputError(f"The shortlist has its limit of {MOST_CANDIDATES}. Remove one first.")
        names, free = {each.name for each in present}, name
        for copy in range(2, MOST_CANDIDATES + 2):
            free = f"{name[:54]} ({copy})" if free in names else free
        added = Candidate.model_validate({"name": free, "rule": rule})
        letters = iter(each for each in get_args(Letter) if all(c.letter != each for c in present))
        lettered = [
            c.model_copy(update={"letter": c.letter or next(letters)}) for c in (*present, added)
        ]
        return self.replaced(scenario_id, title, lettered, token)
