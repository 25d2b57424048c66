"""What people ask of a room."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from plimsoll.evaluation.spec import (
    MOST_CANDIDATES,
    MOST_YEARS,
    Candidate,
    Priorities,
    check_distinct,
)
from plimsoll.rules.registry import AnyRule
from plimsoll.schema import Frozen, Name, Paragraph, Title

Step = Literal["join", "discuss", "vote", "result"]


class NewRoom(Frozen):
    scenario: str = Field(max_length=100, description="Its candidates are the first shortlist.")
    title: Title | None = Field(default=None, description="By default the scenario's.")
    sectors: list[Name] | None = Field(
        default=None, min_length=1, max_length=20, description="To suggest to people who join."
    )
    step: Step | None = Field(default=None, description="With none, votes are taken at any time.")
    tally_visible: bool = True


class NewParticipant(Frozen):
    name: Name
    sector: Name


class Vote(Frozen):
    candidate: Name | None = Field(description="A name from the shortlist, or null to withdraw.")


class Ballot(Vote):
    round: int | None = Field(default=None, description="If given, a later round refuses it.")


class ShowOfHands(Frozen):
    """The votes of people without a phone. It replaces any earlier count in this round."""

    hands: dict[Name, Annotated[int, Field(ge=0, le=10_000)]] = Field(max_length=MOST_CANDIDATES)
    round: int | None = Field(default=None, description="If given, a later round refuses it.")


class OwnPriorities(Frozen):
    priorities: Priorities


class NewProposal(Frozen):
    name: Name
    rule: AnyRule
    comment: Annotated[Paragraph, Field(max_length=500)] | None = None


class Shortlist(Frozen):
    """The whole new shortlist. Votes for a name that stays on it are kept."""

    candidates: list[Candidate] = Field(min_length=1, max_length=MOST_CANDIDATES)
    note: Title = Field(default="The shortlist was changed.", description="For the record.")
    jobs: list[str] = Field(default_factory=list, max_length=6, description="Such as its tuning.")
    keep_votes: bool = Field(default=True, description="False has everyone vote again.")
    first_year: int | None = Field(default=None, ge=1800, le=2200)
    years: int | None = Field(default=None, ge=2, le=MOST_YEARS)

    @model_validator(mode="after")
    def _candidates_differ(self) -> Self:
        check_distinct(self.candidates)
        return self


class RoomSettings(Frozen):
    """Only what is given changes."""

    tally_visible: bool | None = None
    joining_open: bool | None = None
    step: Step | None = Field(default=None, description="A vote after a result is a new round.")
    focus: dict[Name, Title] | None = Field(
        default=None, max_length=20, description="What the facilitator is showing, for followers."
    )


class NewDecision(Frozen):
    candidate: Name | None = Field(description="Null if none was chosen.")
    reasons: Paragraph
