"""The future's biology and fishing as the mean of the last few years'."""

from collections.abc import Sequence

import numpy as np

from plimsoll.fitting.imported.assessed import Outlook, PastFleet, PastSurvey
from plimsoll.fitting.reference_set import listed
from plimsoll.models.cohorts.stock import Gear
from plimsoll.series import Array


def recent_outlook(
    mortality: Array,
    fecundity: Array,
    fleets: Sequence[PastFleet],
    surveys: Sequence[PastSurvey],
    years: int,
) -> Outlook:
    """Selectivity is that of the last years with any fishing, in case the fishery is closed."""
    fished = np.flatnonzero(np.sum([fleet.fishing.sum(axis=1) for fleet in fleets], axis=0))
    rows = fished[-years:] if len(fished) else np.array([-1])
    gears: list[Gear | None] = []
    peaks = []
    for fleet in fleets:
        fishing, weight = fleet.fishing[rows].mean(axis=0), fleet.weight[rows].mean(axis=0)
        peaks.append(fishing.max())
        if fishing @ weight > 0:
            selectivity = listed(fishing / fishing.max())
            gears.append(
                Gear(label=fleet.label, share=0, selectivity=selectivity, weight=listed(weight))
            )
        else:
            gears.append(None)
    return Outlook(
        mortality[-years:].mean(axis=0),
        fecundity[-years:].mean(axis=0),
        gears,
        np.array(peaks),
        [survey.selectivity[-years:].mean(axis=0) for survey in surveys],
    )
