"""`plimsoll report`."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from plimsoll.cli.terminal import fail, plain_errors
from plimsoll.evaluation.spec import Spec
from plimsoll.services.library import Definition, FisheryFile, Library, checked_fishery
from plimsoll.services.simulation import Simulator
from plimsoll.version import __version__


def report(
    file: Annotated[
        Path, typer.Argument(metavar="FILE.json", help="A simulation body or an exported scenario.")
    ],
    output: Annotated[
        Path | None, typer.Option(help="A new file. By default FILE.html.", show_default=False)
    ] = None,
) -> None:
    """Write a report as one HTML file, with no server."""
    from plimsoll.formats.record.report import write_report
    from plimsoll.services.records.scenario_file import MOST_FILE_BYTES, parse
    from plimsoll.services.records.transfer import receive, vouch_for
    from plimsoll.services.sharing import compute

    definitions: dict[str, Definition] = {}
    simulator = Simulator(library=Library(definitions.get))

    def adopt(own: FisheryFile) -> str:
        fishery_id = checked_fishery(own.definition).id
        definitions[fishery_id] = own.definition
        return fishery_id

    try:
        with plain_errors(), file.open("rb") as source:
            fields = parse(source.read(MOST_FILE_BYTES + 1))
            if isinstance(fields, dict) and "format" in fields:
                arrival = receive(fields, simulator, adopt)
                scenario = vouch_for(arrival, simulator) | {"title": arrival.file.title}
            else:
                scenario = compute(Spec.model_validate(fields), simulator) | {
                    "title": file.stem,
                    "created_at": datetime.now(UTC).isoformat(),
                    "engine_version": __version__,
                    "imported": None,
                    "jobs": [],
                }
        html = write_report(scenario | {"id": ""}).encode(errors="replace")
        output = output or file.with_suffix(".html")
        with output.open("xb") as target:
            target.write(html)
    except OSError as error:
        fail(f"{error.filename}: {error.strerror}.")
    typer.echo(f"Wrote {output}.")
