"""How a scenario's candidates stand against its standards and priorities, as it was saved."""

from collections.abc import Iterator

from plimsoll.formats.record import wording
from plimsoll.formats.record.contents import Cell, Contents, Figure, Table, shares
from plimsoll.formats.record.wording import Json

_BY_SWINGS = (
    "Each objective runs from 0 for the worst candidate to 1 for the best. A candidate that fails "
    "a standard comes after those that do not, whatever its score."
)
_BEFORE_SWINGS = (
    "This ranking stretched each statistic over its spread in the futures, and left each risk on "
    "0 to 1, which favours riskier rules. A rerun uses swing weighting, and may give another order."
)


def standards_tables(contents: Contents) -> Iterator[Table]:
    rows = [
        [contents.label(outcome["name"]), "Meets" if check["met"] else "Fails", check["text"]]
        for outcome in contents.outcomes
        for check in outcome.get("standards", ())
    ]
    if rows:
        named = dict.fromkeys(each["measure"] for each in contents.spec["standards"])
        note = " ".join(
            f"{contents.titled(name)}." for name in named if name in contents.yardsticks
        )
        yield Table("Standards", ["Candidate", "Result", "Standard and margin"], rows, note)


def ranking_tables(contents: Contents) -> Iterator[Table]:
    if not (ranking := contents.result.get("ranking")):
        return
    title, columns = "Ranking by the saved priorities", ["Candidate", "Score, from 0 to 1"]
    weights = {name: share for name, share in shares(contents.spec["priorities"]).items() if share}
    if not (swings := contents.result.get("swings")):
        listed = "; ".join(f"{contents.titled(n)} {wording.percent(w)}" for n, w in weights.items())
        futures = contents.result["futures"]
        rows = [_row(contents, each, wording.risk(each["first"], futures)) for each in ranking]
        note = f"Priorities: {listed}. {_BEFORE_SWINGS}"
        yield Table(title, [*columns, "Futures in which it is first"], rows, note)
        return
    rows = [_row(contents, each, wording.percent(each["first"])) for each in ranking]
    note = f"{_who_leads(contents)} {_BY_SWINGS}"
    yield Table(title, [*columns, "Chance of coming first in fresh futures"], rows, note)
    objectives: list[list[Cell]] = [
        [
            contents.titled(name),
            Figure(wording.percent(share), share),
            ". ".join(filter(None, [swings[name]["span"], swings[name]["note"]])),
        ]
        for name, share in weights.items()
    ]
    yield Table("What the priorities weigh", ["Objective", "Weight", "Swing"], objectives)


def _who_leads(contents: Contents) -> str:
    ranking = contents.result["ranking"]
    if leaders := [contents.label(each["name"]) for each in ranking if each["leads"]]:
        return f"First: {', tied with '.join(leaders)}."
    if all(each["unmet_standards"] for each in ranking):
        return "None comes first, since none meets the standards."
    return "None comes first, since these priorities do not tell the candidates apart."


def _row(contents: Contents, standing: Json, first: str) -> list[Cell]:
    score = Figure(f"{standing['score']:.2f}", standing["score"])
    return [contents.marked(standing["name"]), score, Figure(first, standing["first"])]
