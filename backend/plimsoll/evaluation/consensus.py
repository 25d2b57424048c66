"""What a room's votes and priorities add up to, without showing any one person's."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pydantic import BaseModel, Field

SMALLEST_GROUP = 3


@dataclass(frozen=True)
class Opinion:
    sector: str
    vote: str | None
    priorities: Mapping[str, float]


class Group(BaseModel):
    sectors: list[str] = Field(description="More than one where small sectors are pooled.")
    people: int


class GroupSupport(Group):
    votes: dict[str, int]


class GroupPriorities(Group):
    priorities: dict[str, float] = Field(description="Shares of 1. Each person counts the same.")
    satisfaction: dict[str, float] = Field(
        description="Each candidate's score on these priorities, over that of the group's best "
        "among those that meet the standards. At most 1."
    )


class Compromise(BaseModel):
    """Of those that meet the standards, the one that leaves the least satisfied group best off."""

    candidate: str
    least_satisfied: list[str]
    satisfaction: float
    tied_with: list[str]


class Divide(BaseModel):
    """How far the groups differ on one objective."""

    measure: str
    highest: list[str]
    lowest: list[str]
    gap: float


def pooled(opinions: Sequence[Opinion]) -> list[list[Opinion]]:
    """Groups of at least three, or none at all.

    Small sectors go together. If they are still too few they join the smallest other sector,
    since otherwise they could be worked out from the total.
    """
    by_sector: dict[str, list[Opinion]] = defaultdict(list)
    for opinion in opinions:
        by_sector[opinion.sector].append(opinion)
    largest_first = sorted(by_sector.values(), key=lambda people: (-len(people), people[0].sector))
    groups = [people for people in largest_first if len(people) >= SMALLEST_GROUP]
    pool = [one for people in largest_first if len(people) < SMALLEST_GROUP for one in people]
    if 0 < len(pool) < SMALLEST_GROUP and groups:
        pool += groups.pop()
    return groups + ([pool] if len(pool) >= SMALLEST_GROUP else [])


def tally(opinions: Sequence[Opinion], candidates: Sequence[str]) -> dict[str, int]:
    votes = Counter(opinion.vote for opinion in opinions)
    return {name: votes[name] for name in candidates}


def support_by_sector(opinions: Sequence[Opinion], candidates: Sequence[str]) -> list[GroupSupport]:
    return [
        GroupSupport(sectors=_sectors(group), people=len(group), votes=tally(group, candidates))
        for group in pooled([opinion for opinion in opinions if opinion.vote is not None])
    ]


def priorities_by_sector(
    opinions: Sequence[Opinion],
    scores: Mapping[str, Mapping[str, float]],
    unacceptable: Collection[str] = (),
) -> list[GroupPriorities]:
    """`scores` is {candidate: {objective: its share of the swing, or 0 if that does not count}}."""
    counts = {name for own in scores.values() for name, score in own.items() if score}
    groups = []
    for group in pooled([opinion for opinion in opinions if any(opinion.priorities.values())]):
        shares: dict[str, float] = defaultdict(float)
        worth = dict.fromkeys(scores, 0.0)
        for opinion in group:
            whole = sum(opinion.priorities.values())
            # As in a person's own ranking, so that weight on a swing of nothing loses no say.
            counted = {
                n: weight for n, weight in opinion.priorities.items() if n in counts and weight
            }
            for name, weight in opinion.priorities.items():
                shares[name] += weight / whole / len(group)
            for candidate, own in scores.items():
                worth[candidate] += sum(w * own[n] for n, w in counted.items()) / (
                    sum(counted.values()) or 1
                )
        best = max((value for name, value in worth.items() if name not in unacceptable), default=0)
        groups.append(
            GroupPriorities(
                sectors=_sectors(group),
                people=len(group),
                priorities={name: share for name, share in sorted(shares.items()) if share},
                satisfaction={
                    name: min(value / best, 1) if best else 1 for name, value in worth.items()
                },
            )
        )
    return groups


def compromise(
    groups: Sequence[GroupPriorities], unacceptable: Collection[str] = ()
) -> Compromise | None:
    """None if no candidate is acceptable, or if no group's priorities tell several apart."""
    names = [name for name in groups[0].satisfaction if name not in unacceptable] if groups else []
    worst = {name: min(group.satisfaction[name] for group in groups) for name in names}
    if not worst or (len(worst) > 1 and min(worst.values()) >= 1 - 1e-9):
        return None
    leaders = [name for name, value in worst.items() if value >= max(worst.values()) - 1e-9]
    # Of equals, the one that the other groups like more.
    winner, *tied = sorted(leaders, key=lambda name: -sum(g.satisfaction[name] for g in groups))
    least = min(groups, key=lambda group: group.satisfaction[winner])
    return Compromise(
        candidate=winner, least_satisfied=least.sectors, satisfaction=worst[winner], tied_with=tied
    )


def divides(groups: Sequence[GroupPriorities]) -> list[Divide]:
    """The objectives on which groups differ, widest first."""
    found = []
    for measure in sorted({name for group in groups for name in group.priorities}):
        shares = [group.priorities.get(measure, 0) for group in groups]
        high, low = (groups[shares.index(end(shares))].sectors for end in (max, min))
        if (gap := max(shares) - min(shares)) > 1e-9:
            found.append(Divide(measure=measure, highest=high, lowest=low, gap=gap))
    return sorted(found, key=lambda divide: -divide.gap)


def _sectors(group: Sequence[Opinion]) -> list[str]:
    return sorted({opinion.sector for opinion in group})
