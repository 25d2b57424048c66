"""A saved scenario as the record reads it, and the tables that the record is made of."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from plimsoll.formats.record import wording
from plimsoll.formats.record.wording import Json
from plimsoll.rules.registry import RULES
from plimsoll.rules.variation import parameters_of
from plimsoll.version import __version__, same_results


@dataclass(frozen=True)
class Figure:
    """A report prints `text` over `detail`. A workbook holds `value`."""

    text: str
    value: float
    detail: str = ""


Cell = str | Figure


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    note: str = ""


def leading_risk_of(fishery: Json) -> str:
    """A description saved without one led with the risk of its leading species, if it had one."""
    if named := fishery.get("leading_risk"):
        return str(named)
    stock = "".join(fishery.get("leading", ())[2:])
    own = "ever_below_limit" + stock.removeprefix("final_depletion").removeprefix("biomass_ratio")
    return own if any(risk["id"] == own for risk in fishery["risks"]) else "ever_below_limit"


class Contents:
    """It reads the stored JSON, since today's schemas must not reinterpret an old scenario."""

    def __init__(self, scenario: Json) -> None:
        self.scenario = scenario
        self.spec, self.result = scenario["spec"], scenario["result"]
        self.fishery = fishery = scenario["fishery"]
        self.measures = {each["id"]: each for each in (*fishery["statistics"], *fishery["risks"])}
        self.headlines = [each for each in self.measures.values() if each["headline"]]
        self.series = {each["id"]: each["label"] for each in fishery["series"]}
        self.trials = {each["id"]: each for each in fishery.get("trials", ())}
        self.leading: list[str] = fishery.get("leading", ["mean_catch", "aav", "final_depletion"])
        self.leading_risk = leading_risk_of(fishery)
        self.yardsticks: Json = self.result.get("yardsticks", {})
        self.verdict: list[str] = (self.result.get("verdict") or {}).get("sentences", [])
        given = [candidate.get("letter") for candidate in self.spec["candidates"]]
        free = (letter for letter in ascii_uppercase if letter not in given)
        self.outcomes = [
            outcome | {"letter": letter or next(free)}
            for outcome, letter in zip(self.result["candidates"], given, strict=True)
        ]
        self._letters = {outcome["name"]: outcome["letter"] for outcome in self.outcomes}

    def label(self, name: str) -> str:
        return f"{self._letters[name]}: {name}" if name in self._letters else name

    def marked(self, name: str) -> str:
        """Its label, which says so if it fails a standard."""
        fails = any(each["name"] == name and each.get("unmet_standards") for each in self.outcomes)
        return self.label(name) + " (fails a standard)" * fails

    def titled(self, measure_id: str, years: int | None = None) -> str:
        """A measure's label, with what "ever below" must be read against.

        `years` is for a job in other futures, where the level with no fishing is not known.
        """
        label: str = self.measures.get(measure_id, {"label": measure_id})["label"]
        if years is None and measure_id in self.yardsticks:
            return f"{label} ({self.yardsticks[measure_id]['text']})"
        if measure_id.startswith("ever_below_"):
            return f"{label} (in {years or self.spec['years']} years)"
        return label

    def rerun_note(self) -> str:
        if same_results(saved := self.scenario["engine_version"], __version__):
            return ""
        return (
            f"These are the figures that engine {saved} gave. A rerun with engine {__version__} "
            "would differ."
        )

    def estimate(self, performance: Json, measure_id: str, futures: int | None = None) -> Cell:
        """A median with its 5th and 95th percentiles, or a risk with its 95% interval."""
        measure = self.measures[measure_id]
        if risk := performance["risks"].get(measure_id):
            text = wording.risk(risk["p"], futures or self.result["futures"], measure["unit"])
            interval = wording.risk_interval(risk["low"], risk["high"])
            return Figure(text, risk["p"], f"{interval} in 100")
        if box := performance["statistics"].get(measure_id):
            spread = " to ".join(wording.number(box[end], measure) for end in ("p5", "p95"))
            return Figure(wording.amount(box["median"], measure), box["median"], spread)
        return "–"

    def kind_of(self, rule: Json) -> Json:
        """The words of its controls: as saved, or today's if the fishery did not offer it."""
        kind = rule["kind"]
        for offered in self.fishery["rules"]:
            if offered["kind"] == kind:
                return dict(offered)
        today = RULES[kind]
        parameters = [each.model_dump() for each in parameters_of(today).values()]
        words = {"title": today.title, "summary": today.summary, "source": today.citation}
        return words | {"parameters": parameters}

    def settings(self, rule: Json) -> Iterator[tuple[Json, str]]:
        """Each parameter of a rule, with its value in words."""
        unwatched = rule.get("trigger") is None and rule.get("limit") is None
        for name, value in (rule.get("values") or {}).items() if "formula" in rule else ():
            declared = {"name": name, "label": name, "unit": "", "percent": False}
            declared |= {"help": "A parameter of the formula.", "status": None}
            yield declared, wording.setting(value, declared, {})
        for parameter in self.kind_of(rule)["parameters"]:
            if parameter["name"] == "trigger_series" and unwatched:
                continue
            if parameter["name"] in ("interval", "data_lag") and rule.get(parameter["name"]) == 1:
                continue
            if parameter["name"] in rule:
                yield parameter, wording.setting(rule[parameter["name"]], parameter, self.series)

    def rule_in_words(self, rule: Json) -> str:
        on = (f"{p['label']}: {value}." for p, value in self.settings(rule) if value != "off")
        return " ".join([f"{self.kind_of(rule)['title']}.", *on])

    def changes(self, conditions: Json) -> list[str]:
        """How a simulation's conditions differ from the fishery's own."""
        given, weights = conditions["assumptions"], conditions["model_weights"]
        changes = [
            f"{each['label']}: {wording.setting(given[each['name']], each, {})}."
            for each in self.fishery["assumptions"]
            if given.get(each["name"], each["default"]) != each["default"]
        ]
        usual = {model["id"]: model["weight"] for model in self.fishery["operating_models"]}
        if shares(weights) != shares(usual):
            changes.append("The operating models were given other weights.")
        if trial := self.trials.get(conditions.get("trial")):
            changes.append(f"Run in a robustness trial: {trial['label']}.")
        return changes

    def provenance(self) -> Table:
        scenario, spec, result = self.scenario, self.spec, self.result
        futures = f"{result['futures']:,} ({spec['replicates']:,} for each operating model)"
        rows = [
            ("Scenario", scenario["title"]),
            ("Fishery", self.fishery["name"]),
            ("Saved", wording.moment(scenario["created_at"])),
            ("Its link on the server", scenario["id"] and f"/s/{scenario['id']}"),
            ("Plimsoll engine version", scenario["engine_version"]),
            ("If it were run again", self.rerun_note()),
            ("Seed", str(spec["seed"])),
            ("Simulated futures", futures),
            ("Seasons", f"{result['first_year']} to {result['last_year']}"),
            ("5th and 95th percentiles", "Smoothed" if spec.get("smoothed") else ""),
            ("Changed assumptions", " ".join(self.changes(spec)) or "None"),
            ("Imported", (scenario.get("imported") or {}).get("note", "")),
        ]
        return Table("How this was made", [], [row for row in rows if row[1]])


def shares(weights: Mapping[str, float]) -> dict[str, float]:
    whole = sum(weights.values()) or 1
    return {name: round(weight / whole, 9) for name, weight in weights.items()}
