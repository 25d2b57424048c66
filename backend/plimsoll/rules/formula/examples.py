"""Formulas to start from. Those of DLMtool follow Geromont & Butterworth (2014)."""

from collections.abc import Collection, Iterator

TORRES_STRAIT = """\
# Plagányi et al. (2016)
survey = PARAMETER(0.7, 0, 1)
other = (1 - survey) / 3
trend = WEIGHTED(survey, TREND(pre1, 5), other, TREND(pre0, 5), other, TREND(cpue_tvh, 5), \
other, TREND(cpue_tib, 5))
tac = MEAN(catch, 5) * (1 + IFMISSING(trend, 0))"""

_OWN = """\
base = PARAMETER({catch:.12g}, 0, {most:.12g})
level = MEAN({index}, 3) / {level:.12g}
tac = base * MIN(level, 1.5)"""

_ISLOPE = """\
start = PARAMETER(0.8, 0, 2)
gain = PARAMETER(0.4, 0, 2)
last = IF(YEAR() = FIRST(YEAR()), start * MEAN(catch, 5), tac)
tac = last * (1 + gain * TREND({index}, 5))"""

_TO_TARGET = "IF(now > low, 0.5 * (1 + (now - low) / (target - low)), 0.5 * (now / low)^2)"

_ITARGET = f"""\
share = PARAMETER(1, 0, 3)
usual = FIRST(MEAN({{index}}, 10))
low = 0.8 * usual
target = 1.5 * usual
now = MEAN({{index}}, 5)
scale = {_TO_TARGET}
tac = share * FIRST(MEAN(catch, 5)) * scale"""

_GB_SLOPE = """\
gain = PARAMETER(1, 0, 3)
tac = catch * CLAMP(1 + gain * TREND({index}, 5), 0.8, 1.2)"""

_GB_TARGET = f"""\
target_catch = PARAMETER({{catch:.12g}}, 0, {{most:.12g}})
target = {{level:.12g}}
low = 0.2 * MEAN({{index}}, 5)
now = MEAN({{index}}, 4)
scale = {_TO_TARGET}
tac = CLAMP(target_catch * scale, 0.8 * catch, 1.2 * catch)"""

_ON_ONE_INDEX = {
    "Formula: in step with the index": ("A short one to make your own.", _OWN),
    "Formula: DLMtool's Islope1": ("The last TAC, moved by part of the trend.", _ISLOPE),
    "Formula: DLMtool's Itarget1": ("Aims at 1.5 times the past index.", _ITARGET),
    "Formula: DLMtool's GB_slope": ("The last catch, moved by the trend.", _GB_SLOPE),
    "Formula: DLMtool's GB_target": ("Moves the catch towards a target.", _GB_TARGET),
}


def examples_for(
    indices: Collection[str], index: str | None, catch: float, level: float
) -> Iterator[tuple[str, str, str]]:
    """Names, descriptions and formulas, on one index whose recent level goes with `catch`."""
    for name, (about, text) in _ON_ONE_INDEX.items() if index else ():
        yield name, about, text.format(index=index, catch=catch, level=level, most=3 * catch)
    if {"pre1", "pre0", "cpue_tvh", "cpue_tib"} <= set(indices):
        yield "Formula: the Torres Strait rule", "As published.", TORRES_STRAIT
    if not index:
        yield "Formula: the recent catch", "A short one to make your own.", "tac = MEAN(catch, 5)"
