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
_MADE_FROM = " Any fit or import of its data is a job, and keeps a copy until that is deleted."
_SHARED = "This fishery was saved more than once, so it stays until each who saved it deletes it."


class Consequences(BaseModel):
    """Dependents are counted and not named, since their links are other people's secrets."""

    dependents: dict[str, int] = Field(description="How many of each kind rest on it.")
    shared: bool = Field(description="Whether it stays, because it has another owner.")
    text: str = Field(description="The same in words.")
    owners: int = Field(description="How many times it was saved, each with a token of its own.")
    once_deleted: str = Field(description="In words, what follows when the last owner deletes it.")


class Deletion(Consequences):
    deleted: bool = Field(description="False if only this owner's claim to it was removed.")


def dependents_in_words(thing: Holding, dependents: Sequence[Holding]) -> str:
    counts = Counter(NOUNS.get(each.kind, each.kind) for each in dependents)
    made_from = _MADE_FROM * (thing.kind == "fishery")
    if not counts:
        return f"Nothing else that is stored depends on it.{made_from}"
    counted = [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items()]
    effect = _EFFECTS.get(thing.kind, "")
    return f"These depend on it: {listed(counted)}. {effect}".strip() + made_from


class Deletions:
    def __init__(self, holdings: Holdings) -> None:
        self._holdings = holdings

    def consequences(self, kind: str, thing_id: str, token: str) -> Consequences:
        thing = self._holdings.find(thing_id, kind, hashed(token))
        dependents = self._holdings.dependents(thing)
        others = self._holdings.other_owners(thing, hashed(token))
        once_deleted = dependents_in_words(thing, dependents)
        return Consequences(
            dependents=Counter(each.kind for each in dependents),
            shared=others > 0,
            text=_SHARED if others else once_deleted,
            owners=others + 1,
            once_deleted=once_deleted,
        )

    def delete(self, kind: str, thing_id: str, token: str) -> Deletion:
        foreseen = self.consequences(kind, thing_id, token)
        thing = self._holdings.find(thing_id, kind, hashed(token))
        return Deletion(**dict(foreseen), deleted=self._holdings.delete(thing, hashed(token)))
