"""One season's advice from series that are simple enough to work by hand."""

from math import exp

from plimsoll.rules.trace import Trace
from plimsoll.series import Monitoring

YEAR = 2020
LAST_FIVE = range(2015, 2020)


def growing(slope, years=LAST_FIVE):
    """An index whose logarithm has exactly this slope."""
    return {year: exp(slope * (year - YEAR)) for year in years}


def steady(value, years=LAST_FIVE):
    return dict.fromkeys(years, value)


def advise(rule, **series):
    """The TAC for YEAR, and the warnings."""
    trace = Trace()
    (tac,) = rule.advise(Monitoring.from_values(series), YEAR, trace).tac
    return tac, trace.warnings


def tac(rule, **series):
    return advise(rule, **series)[0]
