"""Makes sure that a fishery written by a user can do all that the pages will ask of it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from pydantic import ValidationError

from plimsoll.errors import InputError, Location, explain
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.standards import vet_standards
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import MOST_CANDIDATES, Candidate, Conditions, Spec
from plimsoll.fisheries.consistency import check_consistency
from plimsoll.fisheries.draws import check_draws
from plimsoll.fisheries.fishery import Fishery


def vet(fishery: Fishery) -> None:
    """Checks what refers to what, and then tries every preset, trial, assumption and chart."""
    with _blaming("The fishery", ()):
        check_consistency(fishery)
        for name, world in fishery.worlds({}).items():
            check_draws(world, fishery.operating_models[name].draws)
        scorecard = Scorecard(fishery)
        named = [row for breakdown in fishery.breakdowns for row in breakdown.rows.values()]
        for name in (*named, *(level.statistic for level in fishery.tuning_levels)):
            scorecard.measure(name)
        if unknown := set(fishery.leading) - scorecard.statistics.keys():
            raise InputError(f"leading names {min(unknown)}, which is not a statistic.")
        opening = [Candidate(name=p.name, rule=p.rule) for p in fishery.presets if p.opening]
        if not 1 <= len(opening) <= MOST_CANDIDATES:
            raise InputError(f"From 1 to {MOST_CANDIDATES} presets must be marked opening.")
        usual = Spec(fishery=fishery.id, candidates=opening).resolved(fishery)

    with _blaming("leading_risk", ("leading_risk",)):
        leading = scorecard.measure(fishery.leading_risk)
        if leading.id not in scorecard.risks or leading.better != "lower":
            raise InputError(f"{leading.id} is not a risk that should be low.")
    for position, standard in enumerate(fishery.standards):
        with _blaming(f"The standard {standard.name}", ("standards", position)):
            vet_standards(scorecard, [standard])

    small = Conditions(fishery=fishery.id, replicates=2, years=3, first_year=usual.first_year)
    with _blaming("The world", ("world",)):
        _with_every_index(fishery, small)
    for position, preset in enumerate(fishery.presets):
        with _blaming(f"The preset {preset.name}", ("presets", position)):
            own = fishery.starting_in(fishery.start_for(preset.rule))
            own.check_feeds(preset.rule)
            projection = project(
                Futures(own, small.model_copy(update={"first_year": None})), preset.rule
            )
            scorecard.score(projection)
            for name in scorecard.trajectories if position == 0 else ():
                scorecard.bands(projection, name)
    for name in fishery.trials:
        with _blaming(f"The trial {name}", ("trials", name)):
            futures = _with_every_index(fishery, small.model_copy(update={"trial": name}))
            scorecard.score(project(futures, opening[0].rule))
    for name, assumption in fishery.assumptions.items():
        with _blaming(f"The assumption {name}", ("assumptions", name)):
            present = fishery.world.setting(assumption.path)
            fishery.resolve_assumptions({name: present})
            for value in (
                () if isinstance(present, bool) else (assumption.minimum, assumption.maximum)
            ):
                fishery.world.changed({assumption.path: value})


def _with_every_index(fishery: Fishery, conditions: Conditions) -> Futures:
    """An index is otherwise observed only when something reads it."""
    futures = Futures(fishery, conditions)
    for observer in futures.observers.values():
        observer.history()
    return futures


@contextmanager
def _blaming(part: str, location: Location) -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except ValidationError as error:
        raise InputError(f"{part}: {explain(error.errors()[0])[1]}", location) from None
    except InputError as error:
        raise InputError(f"{part}: {error}", location) from None
    except KeyError as error:
        raise InputError(
            f"{part} needs {error}, which this fishery does not have.", location
        ) from None
    except (ArithmeticError, IndexError, TypeError, ValueError):
        raise InputError(f"{part} cannot be simulated with these settings.", location) from None
