"""Taking back what was saved."""

from collections import Counter
from collections.abc import Sequence

from pydantic import BaseModel, Field

from plimsoll.evaluation.judgement.wording import listed
from plimsoll.services.tokens import hashed
from plimsoll.store.holdings import Holding, Holdings
from plimsoll.store.ownership import NOUNS

_EFFECTS = {
    "fishery": "They keep their figures, which include its catches, until they are deleted too. "
    "They can no longer be rerun or exported.",
    "scenario": "A room cannot be shown without its shortlist. A finding keeps its own figures.",
    "job": "A scenario keeps its own copy of a job.",
}
_SHARED = "This fishery was saved more than once, so it stays until each who saved it deletes it."


class Consequences(BaseModel):
    """Dependents are counted and not named, since their links are other people's secrets."""

    dependents: dict[str, int] = Field(description="How many of each kind rest on it.")
    shared: bool = Field(description="Whether it stays, because it has another owner.")
    text: str = Field(description="The same in words.")


class Deletion(Consequences):
    deleted: bool = Field(description="False if only this owner's claim to it was removed.")


def dependents_in_words(thing: Holding, dependents: Sequence[Holding]) -> str:
    counts = Counter(NOUNS.get(each.kind, each.kind) for each in dependents)
    if not counts:
        return "Nothing else that is stored depends on it."
    counted = [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items()]
    return f"These depend on it: {listed(counted)}. {_EFFECTS.get(thing.kind, '')}".strip()


class Deletions:
    def __init__(self, holdings: Holdings) -> None:
        self._holdings = holdings

    def consequences(self, kind: str, thing_id: str, token: str) -> Consequences:
        thing = self._holdings.find(thing_id, kind, hashed(token))
        dependents = self._holdings.dependents(thing)
        shared = self._holdings.other_owners(thing, hashed(token)) > 0
        return Consequences(
            dependents=Counter(each.kind for each in dependents),
            shared=shared,
            text=_SHARED if shared else dependents_in_words(thing, dependents),
        )

    def delete(self, kind: str, thing_id: str, token: str) -> Deletion:
        foreseen = self.consequences(kind, thing_id, token)
        thing = self._holdings.find(thing_id, kind, hashed(token))
        return Deletion(**dict(foreseen), deleted=self._holdings.delete(thing, hashed(token)))
