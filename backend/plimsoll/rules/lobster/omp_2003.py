"""West coast rock lobster OMP-2003, variant 5. Johnston, Glazer & Brandão."""

from typing import Literal

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import TAC, Advice, Input, Rule
from plimsoll.rules.lobster import common
from plimsoll.rules.lobster.population_fit import FIRST_YEAR, fitted_ratio
from plimsoll.rules.trace import Trace
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, has_gaps, mean_present, stack

_GROWTH_INTERCEPT = -9.332  # b
_PRIOR_PRODUCTIVITY = 4000
_FIRST_YEARS = {"cpue": 1993, "fims": 1992}


class LobsterOmp2003(Rule):
    """Half last season's TAC, and half a value from growth, a fitted stock and two indices."""

    kind: Literal["lobster-omp-2003"] = "lobster-omp-2003"

    title = "Lobster OMP-2003"
    summary = (
        "Half last season's TAC, and half a value set by growth, a fitted population model, "
        "the catch rate and the survey."
    )
    citation = "Johnston, Glazer & Brandão, OMP-2003 for the west coast rock lobster"
    tuning_parameter = "alpha"
    labels = {"commercial": "Commercial", "recreational": "Recreational"}  # noqa: RUF012
    notes = (
        Note(status="chosen", text="The indices' exponent is p = 2. The formula prints it as 1."),
        Note(
            status="assumed",
            text="Recent growth is the mean of the last three seasons, and the fitted stock is "
            "that at the start of the TAC's season.",
        ),
    )

    cpue_weight: float = parameter(
        0.25,
        label="Trust in the catch rate",
        help="The catch rate's say among the indices. The survey (FIMS) has the rest.",
        group="main",
        percent=True,
        bounds=(0, 1),
        slider=(0, 1, 0.01),
    )
    alpha: float = common.alpha(920, slider=(0, 2500, 10))
    exponent: float = parameter(
        2.0,
        label="Response to the indices (p)",
        help="Above 1, the TAC moves more than the indices do.",
        bounds=(0, 5),
        slider=(0, 3, 0.1),
    )
    growth_response: float = parameter(
        1.0,
        label="Response to growth (λ)",
        help="The proportional change in the new half of the TAC for each mm of growth.",
        bounds=(0, 5),
        slider=(0, 2, 0.1),
    )
    reference_beta: float = parameter(
        10.083,
        label="Usual growth (β)",
        help="Not printed. This is the mean of the paper's Table 1.",
        unit="mm",
        bounds=(5, 15),
        slider=(9, 11, 0.001),
        assumed=True,
    )
    smoothing: float = common.smoothing()
    recreational: float = common.recreational()
    max_change: float = common.max_change()

    def inputs(self) -> list[Input]:
        return [
            Input(id="cpue", label="Commercial catch rate"),
            Input(id="fims", label="Survey (FIMS)"),
            Input(
                id="beta", label="Growth (β)", kind="growth", help="Growth in mm at zero length."
            ),
            *common.REMOVALS,
            TAC,
        ]

    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = w × last TAC + (1 − w) × α × [1 + λ(β − usual β)] × B(now)/B(1992) × indices^p."""
        common.check_season(year, 1996, self.title)
        last = common.last_tac(data, year, trace)
        cpue, fims, beta = (_carried(data, name, year, trace) for name in ("cpue", "fims", "beta"))
        cpue[0] = np.nan  # The catch rate is comparable only from 1993.

        recent_beta = trace("Recent growth (β)", mean_present(beta[-3:]), unit="mm")
        growth = np.maximum(1 + self.growth_response * (recent_beta - self.reference_beta), 0)
        trace("Factor for growth", growth)
        ratios = [_against_base(data, *pair, trace) for pair in (("cpue", cpue), ("fims", fims))]
        indices = (
            ratios[0] ** self.cpue_weight * ratios[1] ** (1 - self.cpue_weight)
        ) ** self.exponent
        trace("Factor for the indices", indices)
        logs = [np.log(cpue), np.log(fims)]
        fit = fitted_ratio(logs, beta + _GROWTH_INTERCEPT, data, year, _PRIOR_PRODUCTIVITY, trace)

        indicated = self.alpha * growth * fit["biomass_ratio"] * indices
        formula = common.smoothed(last, indicated, self.smoothing, trace)
        tac = np.clip(formula, last * (1 - self.max_change), last * (1 + self.max_change))
        trace.limit("After the limit on yearly change", tac)
        recreational = np.minimum(tac, self.recreational)
        return Advice(
            tac,
            formula,
            allocations={
                "sector": {"commercial": tac - recreational, "recreational": recreational}
            },
            values=fit | {"growth_factor": growth, "index_factor": indices},
        )


def _carried(data: Monitoring, name: str, year: int, trace: Trace) -> Array:
    """The seasons from 1992, where a missing one takes the previous season's value."""
    common.warn_of_repeat(data, name, year, not data.complete(name, year - 1), trace)
    rows = [data.latest(name, FIRST_YEAR + 1, within=3)]
    for season in range(FIRST_YEAR + 1, year):
        row = data.value(name, season)
        rows.append(row if data.complete(name, season) else np.where(np.isnan(row), rows[-1], row))
    return stack(rows)


def _against_base(data: Monitoring, name: str, table: Array, trace: Trace) -> Array:
    base = mean_present(table[:4])
    period = f"{_FIRST_YEARS[name]} to 1995"
    if has_gaps(base):
        raise InputError(f"The rule needs {name} in a season from {period}.", ("data", name))
    label = f"{data.label(name)}: last three seasons against {period}"
    return trace(label, mean_present(table[-3:]) / base, unit="%")
