"""Indices from simulated records, as jobs over HTTP: `python -m benchmarks.indices`."""

import base64
import time

from benchmarks.harness import Client, megabytes_in_use, report, scratch_server
from benchmarks.jobs import run_job
from tests.support.simulated_records import logbook, survey, tags

# The paper's size: 30 seasons, 8 sub-areas for logbooks and 30 for tags.
SEASONS = range(1981, 2011)
TAG_AREAS = "PN2 PN3 PN4 PN5 PN6 HKB EB LB1 LB2 LB3 LB4 LB5 SAL1 SAL2 ST1 ST2 ST3 ST4 DI"
TAG_AREAS += " CP1 CP2 CP3 CP4 CP5 CP6 RI HB WB1 WB2 WB3"


def main() -> None:
    with scratch_server() as (port, process):
        memory: list[float] = []

        def watch() -> None:
            memory.append(megabytes_in_use(process))
            time.sleep(0.05)

        def seconds(kind: str, text: str, **options: object) -> float:
            """From the start of the upload to the result."""
            file = {"name": "records.csv", "content": base64.b64encode(text.encode()).decode()}
            body, started = {"file": file, "options": options}, time.perf_counter()
            run_job(Client(port), f"/api/indices/{kind}", body, watch)
            return time.perf_counter() - started

        report("A small survey, as the first job after start", seconds("survey", survey(1)), "s")
        text = logbook(1, 40_000, SEASONS, subareas=8)
        for form, budget in (("main-effects", 10), ("glm", 10), ("glm-by-area", 10), ("glmm", 60)):
            report(f"40,000 logbook rows, {form}", seconds("cpue", text, form=form), "s", budget)

        areas = {name: (n % 5 / 2 - 1, 110 + 2 * n) for n, name in enumerate(TAG_AREAS.split())}
        text = tags(1, 10_000, SEASONS, areas)
        report("10,000 recaptures, 30 sub-areas, 30 years", seconds("growth", text), "s", 60)

        text = logbook(2, 400_000, SEASONS, subareas=8)
        for form in ("glm", "glmm"):
            report(f"400,000 logbook rows, {form}", seconds("cpue", text, form=form), "s")
        report("Server and workers at their peak", max(memory), "MB", 2000)


if __name__ == "__main__":
    main()
