"""A report's first page: the question, and one table that answers it."""

from plimsoll.formats.record import wording
from plimsoll.formats.record.contents import Cell, Contents, Figure, Table
from plimsoll.formats.record.wording import Json


def question(contents: Contents) -> str:
    count, run = len(contents.outcomes), contents.result
    asked = f"Which of {count} harvest rules suits" if count > 1 else "Does this harvest rule suit"
    return f"{asked} {contents.fishery['name']}, from {run['first_year']} to {run['last_year']}?"


def standards(contents: Contents) -> str:
    return "; ".join(check["standard"] for check in contents.outcomes[0].get("standards", ()))


def brief_table(contents: Contents) -> Table:
    catch, *others = contents.leading
    shown = [catch, contents.leading_risk, *others]
    worst = [_worst_trial(contents, outcome) for outcome in contents.outcomes]
    rows = [
        [
            contents.marked(outcome["name"]),
            *(_figure(contents, outcome, name) for name in shown),
            *[its_worst or "–"] * any(worst),
        ]
        for outcome, its_worst in zip(contents.outcomes, worst, strict=True)
    ]
    columns = ["Candidate", *map(contents.titled, shown), *["Risk in its worst trial"] * any(worst)]
    note = "Amounts are for the middle future. They compare rules, and are not forecasts."
    return Table("The candidates", columns, rows, note + " No trials were run." * (not any(worst)))


def _figure(contents: Contents, outcome: Json, measure_id: str) -> Cell:
    """With one more digit if a failure in its column would round to the standard itself."""
    cell, measure = contents.estimate(outcome, measure_id), contents.measures[measure_id]
    if isinstance(cell, str):
        return cell
    hidden = any(
        check["measure"] == measure_id and -0.005 < check["margin"] < 0
        for each in contents.outcomes
        for check in each.get("standards", ())
    )
    return Figure(wording.closely(cell.value, measure) if hidden else cell.text, cell.value)


def _worst_trial(contents: Contents, outcome: Json) -> Figure | None:
    """From trials of this very rule, if the scenario holds any."""
    risk = contents.leading_risk
    for job in contents.scenario["jobs"]:
        if job["kind"] != "trials":
            continue
        pairs = zip(job["request"]["candidates"], job["result"]["candidates"], strict=True)
        for asked, tried in pairs:
            if asked["rule"] == outcome["rule"] and tried["trials"]:
                risks = {name: each["risks"][risk]["p"] for name, each in tried["trials"].items()}
                name = max(risks, key=risks.__getitem__)
                text = wording.risk(risks[name], job["result"]["futures"])
                label = contents.trials.get(name, {"label": name})["label"]
                failed = sum(bool(t.get("unmet_standards")) for t in tried["trials"].values())
                if failed and not outcome.get("unmet_standards"):
                    label += f". Fails a standard in {failed} of {len(risks)} trials"
                return Figure(text, risks[name], label)
    return None
