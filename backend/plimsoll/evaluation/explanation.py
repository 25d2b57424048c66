"""Why this catch? One simulated season, from the indices to the TAC and on to the catch."""

import numpy as np
from pydantic import Field

from plimsoll.errors import InputError
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.evaluation.working import Working, work_out
from plimsoll.rules.trace import Step
from plimsoll.series import Array


class ExplanationSpec(Spec):
    """One candidate, and the future and season to explain."""

    candidates: list[Candidate] = Field(min_length=1, max_length=1)
    future: int = Field(default=1, ge=1, description="Counted from 1, model after model.")
    year: int = Field(examples=[2020])


class Explanation(Working):
    year: int
    future: int
    model: str = Field(description="The operating model that this future belongs to.")
    catch: float
    data: dict[str, dict[int, float]] = Field(description="All that the rule could see.")
    path: dict[str, list[float]] = Field(
        description="This future's years, tac, catch and depletion. The rule never sees depletion."
    )


def explain_season(spec: ExplanationSpec, futures: Futures) -> Explanation:
    fishery, ensemble, rule = futures.fishery, futures.ensemble, spec.candidates[0].rule
    first = ensemble.first_year + (fishery.first_tac is not None)
    if not first <= spec.year <= ensemble.last_year:
        raise InputError(f"The rule sets the TAC from {first} to {ensemble.last_year}.", ("year",))
    if spec.future > ensemble.size:
        raise InputError(f"There are only {ensemble.size:,} futures.", ("future",))

    projection, column = project(futures, rule), spec.future - 1

    def in_this_future(table: Array) -> list[float]:
        values: list[float] = np.broadcast_to(table, (len(table), ensemble.size))[
            :, column
        ].tolist()
        return values

    seen = projection.known_in(spec.year).of_replicate(column, before=spec.year)
    read = {each.id for each in rule.inputs()} | {"tac", "catch"}
    data = {name: values for name, values in seen.items() if values and name in read}
    working = work_out(rule, seen, spec.year, fishery.series_labels())
    tacs, catches = (in_this_future(projection.true(name)) for name in ("tac", "catch"))
    season = spec.year - ensemble.first_year
    if tacs[season] == 0 < working.tac:
        closure = Step("After the enforced closure of a stock below its limit", 0, "t", True, True)
        working.steps.append(closure)
        working.held_by.append(closure.label)
        working.tac = 0
    return Explanation(
        **dict(working),
        year=spec.year,
        future=spec.future,
        model=ensemble.models[column // ensemble.replicates],
        catch=catches[season],
        data=data,
        path={
            "years": list(projection.years),
            "tac": tacs,
            "catch": catches,
            "depletion": in_this_future(projection.depletion),
        },
    )
