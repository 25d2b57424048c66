"""The files that are made from a saved scenario or a room."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from pydantic import ValidationError

from plimsoll.errors import ConflictError, InputError
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.scorecard import Scores
from plimsoll.evaluation.spec import Spec
from plimsoll.formats.record.futures_table import write_futures
from plimsoll.formats.record.report import write_report
from plimsoll.formats.record.scripts import report_scripts
from plimsoll.formats.record.slick import SlickFile
from plimsoll.formats.record.workbook import write_workbook
from plimsoll.services.library import scorecard_of
from plimsoll.services.records.agreement import disagreements
from plimsoll.services.records.transfer import exported
from plimsoll.services.rooms.participation import Participation
from plimsoll.services.sharing import Scenario, Sharing
from plimsoll.services.simulation import Simulator
from plimsoll.version import __version__


@dataclass(frozen=True)
class Download:
    title: str
    content: bytes | Iterable[bytes]
    headers: Mapping[str, str] = field(default_factory=dict)


class Downloads:
    def __init__(self, sharing: Sharing, rooms: Participation, simulator: Simulator) -> None:
        self._sharing = sharing
        self._rooms = rooms
        self._simulator = simulator

    def report(self, scenario_id: str) -> Download:
        scenario = self._sharing.open(scenario_id)
        return _page(scenario.title, write_report(scenario.model_dump(mode="json")))

    def room_report(self, room_id: str) -> Download:
        room = self._rooms.view(room_id)
        scenario = self._sharing.open(room.scenario).model_dump(mode="json")
        return _page(room.title, write_report(scenario, room.model_dump(mode="json")))

    def workbook(self, scenario_id: str) -> Download:
        scenario = self._sharing.open(scenario_id)
        return Download(scenario.title, write_workbook(scenario.model_dump(mode="json")))

    def export(self, scenario_id: str) -> Download:
        scenario = self._sharing.open(scenario_id)
        text = json.dumps(exported(scenario, self._simulator.library), separators=(",", ":"))
        return Download(scenario.title, text.encode())

    def to_rerun(self, scenario_id: str) -> tuple[Scenario, Spec]:
        scenario = self._sharing.open(scenario_id)
        try:
            return scenario, self._simulator.resolve(Spec.model_validate(scenario.spec))
        except (ValidationError, InputError):
            raise _moved_on(scenario) from None

    def futures(self, scenario: Scenario, spec: Spec) -> Download:
        names = [candidate.name for candidate in spec.candidates]
        scores = dict(zip(names, (each for _, each in self._rerun(scenario, spec)), strict=True))
        measures, models = scorecard_of(spec.ground).measures, spec.ground.operating_models
        return Download(scenario.title, write_futures(scores, list(measures), list(models)))

    def slick(self, scenario: Scenario, spec: Spec) -> Download:
        file = SlickFile(spec, scorecard_of(spec.ground))
        for projection, scores in self._rerun(scenario, spec):
            file.add(projection, scores)
        return Download(
            scenario.title, file.write(scenario.title, f"{scenario.created_at:%Y-%m-%d}")
        )

    def _rerun(self, scenario: Scenario, spec: Spec) -> Iterator[tuple[Projection, Scores]]:
        """Single futures are not stored, so they are run again and held against what was."""
        futures, scorecard = self._simulator.futures(spec), scorecard_of(spec.ground)
        for candidate, kept in zip(spec.candidates, scenario.result["candidates"], strict=True):
            projection = project(futures, candidate.rule)
            scores = scorecard.score(projection)
            fresh = scorecard.performance(scores, spec.smoothed).model_dump()
            if any(disagreements({part: kept[part] for part in fresh}, fresh)):
                raise _moved_on(scenario)
            yield projection, scores


def _page(title: str, html: str) -> Download:
    policy = f"{report_scripts().policy}; frame-ancestors 'none'"
    return Download(title, html.encode(), {"Content-Security-Policy": policy})


def _moved_on(scenario: Scenario) -> ConflictError:
    return ConflictError(
        f"Single futures are not stored, and today's engine ({__version__}) does not give the "
        f"results that were saved with engine {scenario.engine_version}. Rerun the scenario and "
        "save it, or use the workbook, which holds the saved results."
    )
