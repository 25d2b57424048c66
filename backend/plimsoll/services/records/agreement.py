"""Whether stored results are the ones that the engine gives."""

import math
from collections.abc import Iterator

from plimsoll.errors import Location

# Trajectories are kept to five figures, and another processor may round the last the other way.
_TOLERANCE = 2e-4


def disagreements(kept: object, fresh: object, at: Location = ()) -> Iterator[Location]:
    """The places in `kept` whose values are not those of `fresh`, which may have more fields."""
    if isinstance(kept, dict) and isinstance(fresh, dict):
        for name, value in kept.items():
            yield from disagreements(value, fresh.get(name, ...), (*at, name))
    elif isinstance(kept, list) and isinstance(fresh, list) and len(kept) == len(fresh):
        for position, (one, other) in enumerate(zip(kept, fresh, strict=True)):
            yield from disagreements(one, other, (*at, position))
    elif isinstance(kept, float) and isinstance(fresh, float):
        if not math.isclose(kept, fresh, rel_tol=_TOLERANCE, abs_tol=1e-7):
            yield at
    elif kept != fresh:
        yield at


def dotted(location: Location) -> str:
    return ".".join(str(part)[:80] for part in location)
