"""The compromise of a room that closed before swing weighting. Its record must not change."""

from collections.abc import Mapping, Sequence

from plimsoll.evaluation.consensus import Compromise, GroupPriorities


def as_recorded(
    groups: Sequence[GroupPriorities], scores: Mapping[str, Mapping[str, float]]
) -> tuple[list[GroupPriorities], Compromise | None]:
    """Every weight counted then, and a candidate was offered even if all were tied."""
    groups = [_satisfied(group, scores) for group in groups]
    if not groups:
        return [], None
    worst = {name: min(group.satisfaction[name] for group in groups) for name in scores}
    leaders = [name for name in worst if worst[name] >= max(worst.values()) - 1e-9]
    first = leaders[0]
    return groups, Compromise(
        candidate=first,
        least_satisfied=min(groups, key=lambda group: group.satisfaction[first]).sectors,
        satisfaction=worst[first],
        tied_with=leaders[1:],
    )


def _satisfied(
    group: GroupPriorities, scores: Mapping[str, Mapping[str, float]]
) -> GroupPriorities:
    worth = {
        candidate: sum(share * own.get(name, 0) for name, share in group.priorities.items())
        for candidate, own in scores.items()
    }
    best = max(worth.values())
    satisfaction = {name: value / best if best else 1 for name, value in worth.items()}
    return group.model_copy(update={"satisfaction": satisfaction})
