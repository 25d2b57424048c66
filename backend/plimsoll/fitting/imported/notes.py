"""What an imported fishery leaves out or assumes, and what its user should look at."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from plimsoll.fitting.imported.alternatives import Member
from plimsoll.fitting.imported.replay import replay
from plimsoll.fitting.imported.spec import ImportOptions
from plimsoll.fitting.imported.stocks import ASSUMED_CV
from plimsoll.models.cohorts.equilibrium import RecruitCurve

_UNCONTROLLED = re.compile(r"seal|predat|cormorant|recreat|bycatch")


def simplifications(members: Sequence[Member], options: ImportOptions, unit: str) -> Iterator[str]:
    rebuilt, stock = members[0].rebuilt, members[0].version.stock
    assessed, recruitment = rebuilt.assessed, stock.recruitment
    yield from assessed.simplified
    yield (
        "Growth, maturity, mortality and selectivity stay as they are in the future. The TAC "
        "covers every fish that is killed, landed or not."
    )
    if len(stock.fleets) > 1:
        shares = ", ".join(f"{gear.label} {gear.share:.0%}" for gear in stock.fleets.values())
        yield f"Every fleet takes a fixed share of the TAC, as in the last three years: {shares}."
    if assessed.recruitment is None:
        drift = np.abs(replay(assessed, True).biomass / rebuilt.history.biomass - 1).max()
        if drift > 0.01:
            yield (
                "The numbers at age are taken as given. Run from its recruits and F alone, the "
                f"stock would differ by up to {drift:.0%}. The future has no such "
                "chance in survival."
            )
        yield (
            "The assessment has no stock–recruit curve, so curves were fitted to its results and "
            "raised from the median to the mean. Their own parameters' uncertainty is left out. "
            f"Depletion is measured against the {members[0].version.label} curve's unfished stock."
        )
    elif abs((now := RecruitCurve(stock).unfished) / stock.unfished_biomass - 1) > 0.005:
        yield (
            "Depletion is measured against the virgin stock of "
            f"{stock.unfished_biomass:,.6g} {unit}. "
            f"With today's biology an unfished stock would settle at {now:,.6g} {unit}."
        )
    yield (
        f"Future recruitment has σ = {recruitment.sigma:.2f} and an autocorrelation of "
        f"{recruitment.correlation:.2f}."
    )
    if cv := assessed.reported.biomass_cv:
        yield f"Today's stock has the assessment's own CV of {cv:.0%}, the same at every age."
    else:
        yield f"The files give no error for today's stock, so a CV of {ASSUMED_CV:.0%} is assumed."
    used = [assessed.surveys[position] for position in rebuilt.surveys.values()]
    if sparse := [each.label for each in used if len(each.values.keys() & assessed.years[-6:]) < 5]:
        yield (
            "These indices have missed recent years, but are simulated every year: "
            f"{', '.join(sparse)}."
        )
    if stopped := [each.label for each in assessed.surveys if all(each is not u for u in used)]:
        yield f"These indices have stopped, and are not simulated: {', '.join(stopped)}."
    if not options.target:
        yield (
            "The target is assumed: the stock at MSY (the assessment's, if larger), "
            "and at least 1.4 times the limit. Enter your "
            "group's own if it has one."
        )
    if not options.limit:
        corner = "the hockey stick's corner, or else " * (not assessed.recruitment)
        yield f"The limit is assumed: {corner}half the target."
    if not assessed.reported.biomass:
        yield "No spawning biomass was given to check Plimsoll's against."
    yield "Past catches are those of the assessment's model. The last stands in for its year's TAC."


def cautions(members: Sequence[Member], limit: float) -> Iterator[str]:
    first = members[0]
    assessed, history, stock = first.rebuilt.assessed, first.rebuilt.history, first.version.stock
    if not assessed.surveys:
        yield "No index was given, so rules are tested on an assumed survey with an error of 20%."
    if assessed.recruitment is None and (most := history.catch.max()) < 100:
        yield f"The largest catch comes to only {most:.3g} t. Check the units (tonnes_per_unit)."
    yields = [member.version.points.msy for member in members]
    if assessed.recruitment is None and max(yields) > 1.25 * min(yields):
        yield (
            f"The choice of curve matters: MSY runs from {min(yields):,.0f} to "
            f"{max(yields):,.0f} t."
        )
    if assessed.recruitment is None and (far := stock.unfished_biomass / history.biomass.max()) > 3:
        yield (
            f"The unfished stock is {far:.0f} times the largest in the assessment, so it and the "
            "stock at MSY are extrapolations. Enter your group's own target and limit."
        )
    if (recent := first.rebuilt.recent_recruitment(stock)) < 0.75:
        yield (
            f"Recruitment in the last ten years was only {recent:.0%} of what the curve "
            "expects, so "
            "the future may be too hopeful. The alternative of recent recruitment tests that."
        )
    if others := [g.label for g in stock.fleets.values() if _UNCONTROLLED.search(g.label.lower())]:
        yield (
            f"The TAC is assumed to control every fleet, {', '.join(others)} too. If it does not, "
            "low TACs will look safer, and leave fishers more, than they would."
        )
    if first.rebuilt.starts_low(stock, limit):
        yield (
            "The stock may start below the limit, so no rule can keep it above in every year. "
            "Rules are compared on where the stock ends."
        )
