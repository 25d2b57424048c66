"""The closed loop: advise, fish, observe, and again next year."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.projection import Projection, closure_biomass
from plimsoll.models.dynamics import Quota, Truth
from plimsoll.pacing import checkpoint
from plimsoll.rules.base import Advice, Rule
from plimsoll.rules.trace import Trace
from plimsoll.series import Mask


def project(futures: Futures, rule: Rule) -> Projection:
    """Run `rule` in every future. Python loops over the years only."""
    fishery = futures.fishery
    wanted = {each.id for each in rule.inputs()}
    for name in wanted & futures.world.composites.keys():
        wanted |= futures.world.composites[name].terms.keys()
    data, trace = futures.monitoring.copy(), Trace()
    state, seasons = futures.start, list(futures.past)
    monitors, enforce_closure = futures.monitors(wanted), futures.world.enforce_closure
    set_year = None if fishery.first_tac is None else fishery.first_year

    for year in futures.ensemble.projection_years:
        checkpoint()
        if year == set_year:
            already_set = np.array([fishery.first_tac])
            advice = Advice(already_set, already_set)
        else:
            advice = rule.advise(data, year, trace)
            if enforce_closure:
                advice = replace(advice, tac=np.where(_must_close(futures, seasons), 0, advice.tac))
        tac = advice.tac

        quota = Quota(tac, advice.allocations, advice.flags)
        catch = futures.implementation.intended_catch(tac, year)
        state, truth = futures.dynamics.step(state, year, catch, quota)
        truth["tac"] = tac
        seasons.append(truth)

        data.record("tac", year, tac, complete=True)
        data.record("catch", year, truth["catch"], complete=True)
        for name, values in advice.carry.items():
            data.record(name, year, values)
        for monitor in monitors:
            monitor(seasons, data)

    return Projection(futures, seasons[len(futures.past) :], data, trace.warnings)


def _must_close(futures: Futures, seasons: Sequence[Truth]) -> Mask:
    """Below the limit in two of the last three years."""
    limit = closure_biomass(futures)
    return np.asarray(sum((truth["biomass"] < limit).astype(int) for truth in seasons[-3:])) >= 2
