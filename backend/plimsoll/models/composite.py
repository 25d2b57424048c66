"""An index that is put together from others, as a working group would before using it."""

import numpy as np
from pydantic import Field

from plimsoll.schema import Frozen, Title
from plimsoll.series import Array, Monitoring


class Composite(Frozen):
    """offset + Σ coefficient × series. It is missing in a year when any of them is."""

    label: Title
    terms: dict[str, float] = Field(min_length=1, max_length=20)
    offset: float = 0

    def monitor(self, name: str, year: int, data: Monitoring) -> None:
        parts = [coefficient * data.value(term, year) for term, coefficient in self.terms.items()]
        values: Array = sum(parts[1:], parts[0]) + self.offset
        if not np.isnan(values).all():
            data.record(name, year, values)
