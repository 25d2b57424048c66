"""What a meeting did. It is read from the room's public view, which holds nobody's own vote."""

from collections.abc import Callable, Iterator

from plimsoll.formats.record import wording
from plimsoll.formats.record.contents import Cell, Contents, Figure, Table
from plimsoll.formats.record.scenario_tables import side_by_side
from plimsoll.formats.record.wording import Json

_POOLING = "Sectors with fewer than three people are pooled, so that no one person's view shows."
_BEFORE_SWINGS = (
    "These scores stretched each statistic over its spread and left each risk on 0 to 1, which "
    "favours riskier rules. A new meeting uses swing weighting, and may be offered another."
)


def room_tables(contents: Contents, room: Json) -> Iterator[Table]:
    yield from _votes(contents, room)
    yield from _priorities(contents, room)
    proposals = [
        [
            f"{each['name']}, by {each['by']} ({each['sector']})",
            each["status"],
            each["comment"] or "",
            contents.rule_in_words(each["rule"]),
        ]
        for each in room["proposals"]
    ]
    columns = ["Proposal", "Status", "Comment", "Rule as proposed"]
    yield Table("Proposals", columns, proposals, "" if proposals else "None were made.")
    present: dict[str, list[str]] = {}
    for person in room["participants"]:
        present.setdefault(person["sector"], []).append(person["name"])
    people = [[sector, ", ".join(sorted(names))] for sector, names in sorted(present.items())]
    yield Table("Who took part", [], people, "" if people else "Nobody joined.")
    history = [[wording.moment(entry["at"]), entry["text"]] for entry in room["history"]]
    yield Table("What happened", [], history)


def _group(group: Json) -> str:
    return f"{', '.join(group['sectors'])} ({group['people']} people)"


def _share(value: float) -> Figure:
    return Figure(wording.percent(value), value)


def _tally(title: str, one: Json, label: Callable[[str], str], note: str) -> Table:
    if one["tally"] is None:
        return Table(title, [], [], f"{note} The facilitator has hidden the tally.".strip())
    columns = {"Votes": one["tally"]} | ({"By show of hands": one["hands"]} if one["hands"] else {})
    rows: list[list[Cell]] = [
        [label(name), *(Figure(str(c.get(name, 0)), c.get(name, 0)) for c in columns.values())]
        for name in one["shortlist"]
    ]
    if withdrawn := one["withdrawn"]:
        votes = "; ".join(f"{name}: {count}" for name, count in withdrawn.items())
        note += f" These left the shortlist during the round, and their votes with them. {votes}."
    if one["hands"]:
        note += " The votes include a show of hands, which the facilitator counted."
    return Table(title, ["Candidate", *columns], rows, note.strip())


def _votes(contents: Contents, room: Json) -> Iterator[Table]:
    *earlier, last = room["rounds"]
    for one in earlier:
        same = one["scenario"] == room["scenario"]
        note = "" if same else f"Its shortlist, with its results, is at /s/{one['scenario']}."
        yield _tally(f"Tally of round {one['number']}", one, contents.marked if same else str, note)
    turnout = f"{room['votes_cast']} of {len(room['participants'])} participants voted."
    title = f"Tally of round {last['number']}" if earlier else "Tally"
    yield _tally(title, last, contents.marked, turnout)
    if room["tally"] is None:
        return
    if groups := room["support"]:
        columns = {
            contents.marked(name): [Figure(str(g["votes"][name]), g["votes"][name]) for g in groups]
            for name in room["shortlist"]
        }
        labels = list(map(_group, groups))
        yield from side_by_side("Support by sector", "Sector", labels, columns, _POOLING)
    else:
        yield Table("Support by sector", [], [], "It is shown only once three people have voted.")


def _compromise(contents: Contents, room: Json) -> str:
    if not (best := room["compromise"]):
        return str(room["no_compromise"])
    tied = f", tied with {', '.join(best['tied_with'])}" if best["tied_with"] else ""
    words = f"The least satisfied group is best off with {contents.label(best['candidate'])}{tied}."
    return words if room["swing_weighted"] else f"{words} {_BEFORE_SWINGS}"


def _priorities(contents: Contents, room: Json) -> Iterator[Table]:
    groups, title = room["priorities"], "What matters to each sector"
    if not groups:
        note = "It is shown only once three people have given priorities."
        yield Table(title, [], [], f"{note} {room['no_compromise'] or ''}".strip())
        return
    named = list(dict.fromkeys(name for group in groups for name in group["priorities"]))
    labels = [contents.titled(name) for name in named]
    columns = {_group(g): [_share(g["priorities"].get(n, 0)) for n in named] for g in groups}
    note = f"Shares of each group's priorities. Each person counts the same. {_POOLING}"
    yield from side_by_side(title, "Objective", labels, columns, note)
    note = "Each candidate's score on a group's priorities, over that of the group's best"
    note += " among those that meet the standards. " if room["unacceptable"] else ". "
    note += _compromise(contents, room)
    columns = {
        contents.marked(name): [_share(group["satisfaction"][name]) for group in groups]
        for name in room["shortlist"]
    }
    title = "How well each candidate suits each sector"
    yield from side_by_side(title, "Sector", list(map(_group, groups)), columns, note)
