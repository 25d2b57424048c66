"""The tunings, frontiers and trials that were kept with a scenario."""

from collections.abc import Iterator

from plimsoll.formats.record import wording
from plimsoll.formats.record.contents import Cell, Contents, Figure, Table
from plimsoll.formats.record.scenario_tables import side_by_side
from plimsoll.formats.record.wording import Json

_FUTURES = ("seed", "replicates", "years", "first_year", "assumptions", "model_weights", "trial")


def job_tables(contents: Contents, job: Json) -> list[Table]:
    make = {"tuning": _tuning, "frontier": _frontier, "trials": _trials}[job["kind"]]
    return list(make(contents, job))


def _label(
    contents: Contents, name: str, rule: Json, otherwise: str = "since changed or removed"
) -> str:
    """A job may be older than the candidates: only one that still has its rule gets its letter."""
    alike = [outcome["name"] for outcome in contents.outcomes if outcome["rule"] == rule]
    if alike:
        return contents.label(name if name in alike else alike[0])
    return f"{name} ({otherwise})"


def _labels(contents: Contents, job: Json) -> dict[str, str]:
    candidates = job["request"]["candidates"]
    labels = {each["name"]: _label(contents, each["name"], each["rule"]) for each in candidates}
    repeated = [label for label in labels.values() if list(labels.values()).count(label) > 1]
    return {name: name if label in repeated else label for name, label in labels.items()}


def _in_other_futures(contents: Contents, job: Json) -> bool:
    return any(job["request"].get(name) != contents.spec.get(name) for name in _FUTURES)


def _titled(contents: Contents, job: Json, measure_id: str) -> str:
    """A trial's level with no fishing is not the scenario's."""
    other = job["kind"] == "trials" or _in_other_futures(contents, job)
    return contents.titled(measure_id, job["request"]["years"] if other else None)


def _basis(contents: Contents, job: Json) -> str:
    request = job["request"]
    words = [f"Seed {request['seed']}, engine {job['engine_version']}."]
    if _in_other_futures(contents, job):
        size = f"{request['replicates']:,} futures a model, over {request['years']} years."
        words += ["Run in other futures than the scenario's:", size, *contents.changes(request)]
    if contents.scenario.get("imported"):
        words.append("Imported and unchecked.")
    return " ".join(words)


def _found(value: float | None, measure: Json) -> Cell:
    return "–" if value is None else Figure(wording.found(value, measure), value)


def _remarks(judged: Json) -> list[str]:
    """Jobs of release 0.1.0 have none."""
    failed = [f"Fails a standard. {c['text']}" for c in judged.get("standards", ()) if not c["met"]]
    return [*failed, *(alert["text"] for alert in judged.get("alerts", ()))]


def _tuning(contents: Contents, job: Json) -> Iterator[Table]:
    result = job["result"]
    measure = contents.measures[result["statistic"]]
    rows = []
    for tuned in result["candidates"]:
        settings = contents.settings(tuned["rule"])
        setting = [f"{p['label']}: {v}" for p, v in settings if p["name"] == tuned["parameter"]]
        verdict = "Reached" if tuned["reached"] else tuned["error"] or tuned["message"]
        values = [_found(tuned[name], measure) for name in ("achieved", "fresh")]
        label = _label(contents, tuned["name"], tuned["rule"], "tuning not in use")
        verdict = verdict or "Not reached"
        if remarks := [*filter(None, [tuned.get("caution")]), *_remarks(tuned)]:
            verdict = " ".join([f"{verdict.rstrip('.')}.", *remarks])
        rows.append([label, "".join(setting) or "–", *values, verdict])
    target = wording.closely(result["target"], measure)
    yield Table(
        f"Tuning: {_titled(contents, job, measure['id'])} to {target}",
        ["Candidate", "Tuned setting", "Achieved", "In fresh futures", "Target"],
        rows,
        f"Fresh futures (seed {result['fresh_seed']}) are ones that the rule was not tuned to. "
        + _basis(contents, job),
    )


def _frontier(contents: Contents, job: Json) -> Iterator[Table]:
    result, labels = job["result"], _labels(contents, job)
    objectives = [contents.measures[name] for name in result["objectives"]]
    rows: list[list[Cell]] = []
    for placed in result["candidates"]:
        outcome = placed["outcome"]
        values = [_found(outcome and outcome["fresh"][m["id"]], m) for m in objectives]
        better = ", ".join(contents.measures[gain["measure"]]["label"] for gain in placed["gains"])
        verdict = f"A rule was found that is better in: {better}." if better else ""
        if outcome and not outcome["meets_conditions_afresh"]:
            verdict = f"Fails a condition. {verdict}"
        if result["points"]:
            verdict = verdict or "No clearly better rule was found."
        verdict = placed["error"] or " ".join([verdict, *_remarks(placed)]).strip() or "–"
        rows.append([labels[placed["name"]], *values, verdict])
    conditions = [
        f"Condition: {measure['label']} {bound.replace('_', ' ')} "
        f"{wording.closely(each[bound], measure)}."
        for each in job["request"]["conditions"]
        for measure in [contents.measures[each["measure"]]]
        for bound in ("at_least", "at_most")
        if each[bound] is not None
    ]
    searched = (
        f"{result['searched']:,} rules were tried, {result['feasible']:,} met the conditions, and "
        f"{len(result['points'])} are shown as the frontier. Values are in fresh futures "
        f"(seed {result['fresh_seed']})."
    )
    yield Table(
        "Search for the best trade-offs",
        [
            "Candidate",
            *(_titled(contents, job, m["id"]) for m in objectives),
            "Against the frontier",
        ],
        rows,
        " ".join(filter(None, [searched, *conditions, result["message"], _basis(contents, job)])),
    )


def _trials(contents: Contents, job: Json) -> Iterator[Table]:
    result, labels = job["result"], _labels(contents, job)
    trials = [contents.trials[name] for name in result["trials"]]
    rows = ["Reference set", *(trial["label"] for trial in trials)]
    remarks = [f"{c['name']}: {c['error']}" for c in result["candidates"] if c["error"]]
    remarks += [
        f"In “{contents.trials[name]['label']}”, {tried['name']} was given other weights."
        for tried in result["candidates"]
        for name, outcome in tried["trials"].items()
        if outcome.get("rule")
    ]
    remarks += [
        f"{labels[tried['name']]} fails a standard in: {'; '.join(failed)}."
        for tried in result["candidates"]
        for outcomes in [[tried, *(tried["trials"].get(name, {}) for name in result["trials"])]]
        if (failed := [r for r, o in zip(rows, outcomes, strict=True) if o.get("unmet_standards")])
    ]
    note = " ".join(
        ["The rule does not know which trial it is in.", _basis(contents, job), *remarks]
    )
    for name in (contents.leading[0], contents.leading[2], contents.leading_risk):
        columns = {
            labels[tried["name"]]: [
                contents.estimate(each, name, result["futures"]) if each else "–"
                for each in (tried["reference"], *map(tried["trials"].get, result["trials"]))
            ]
            for tried in result["candidates"]
        }
        title = f"Robustness trials: {_titled(contents, job, name)}"
        yield from side_by_side(title, "Trial", rows, columns, note)
        note = ""
    described = [[trial["label"], trial["status"], trial["description"]] for trial in trials]
    yield Table("The trials", ["Trial", "Status", "What happens"], described)
