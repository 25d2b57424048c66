"""South African hake OMP-2010. Rademeyer & Butterworth (2012), Appendix A."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import TAC, Advice, Input, Rule
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import slope_where
from plimsoll.rules.weights import Weights, only, weighted, weighted_mean
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Mask, Monitoring, between, has_gaps, mean_present, stack

_INDICES = {
    "wc_cpue": "West coast catch rate",
    "sc_cpue": "South coast catch rate",
    "wc_survey": "West coast survey",
    "sc_survey": "South coast survey",
}
_TREND_YEARS = 6
# The first TAC for which all the base years are known.
_FIRST_SEASON = 2010


@dataclass(frozen=True)
class Species:
    """Table A1, with a, b and c in tonnes."""

    id: str
    label: str
    target_catch: float  # a
    catch_per_level: float  # b
    penalty: float  # c
    target_level: float  # θ
    target_slope: float  # T, until 2015
    old_gear_factor: float
    survey_cv: dict[str, float]
    additional_variance: float

    def survey_sigma(self, survey: str) -> float:
        return float(np.sqrt(np.log1p(self.survey_cv[survey] ** 2) + self.additional_variance))


SPECIES = (
    Species(
        id="para",
        label="Deep-water hake (M. paradoxus)",
        target_catch=104_500,
        catch_per_level=60_000,
        penalty=180_000,
        target_level=1.67,
        target_slope=0.0075,
        old_gear_factor=0.95,
        survey_cv={"wc_survey": 0.185, "sc_survey": 0.372},
        additional_variance=0.145,
    ),
    Species(
        id="cap",
        label="Shallow-water hake (M. capensis)",
        target_catch=40_000,
        catch_per_level=20_000,
        penalty=20_000,
        target_level=1.5,
        target_slope=0,
        old_gear_factor=0.8,
        survey_cv={"wc_survey": 0.178, "sc_survey": 0.112},
        additional_variance=0.111,
    ),
)
_PENALTY_BELOW = 0.75  # p

IndexWeights = Annotated[Weights, only(_INDICES)]


def _name(species: Species) -> str:
    return species.label.partition(" (")[0].lower()


def _lag(index: str) -> int:
    """The current season's surveys are in when the TAC is set, but its catch rates are not."""
    return 1 if index.endswith("survey") else 2


class HakeOmp2010(Rule):
    """Each species' catch blends a trend term and a target term, and the TAC is their sum."""

    kind: Literal["hake-omp-2010"] = "hake-omp-2010"

    title = "Hake OMP-2010"
    summary = (
        "Each species' catch follows its recent trend at first, and moves by 2016 to half trend "
        "and half distance from a target. The TAC is their sum."
    )
    citation = "Rademeyer & Butterworth (2012), Appendix A"
    tuning_parameter = "target_multiplier"
    labels = {species.id: species.label for species in SPECIES} | {"review": "Immediate review"}
    notes = (
        Note(
            status="chosen",
            text="The trend term's weight falls in a straight line from 1 in 2012 to 0.5 in 2016, "
            "and deep-water hake's target slope from 0.75% in 2015 to 0 in 2019.",
        ),
        Note(
            status="chosen",
            text="With values missing, levels use the years present. An index with none, or with "
            "too few for a trend, drops out and the others take its weight. If none with "
            "weight is left, the published weights stand in.",
        ),
        Note(
            status="chosen",
            text="The limits on change act on the total, and both species scale with it.",
        ),
        Note(
            status="chosen",
            text="The test for an immediate review counts each species' estimate on each coast as "
            "a survey, over the six years of its trend.",
        ),
    )

    para_weights: IndexWeights = parameter(
        {"wc_cpue": 1.0, "sc_cpue": 0.75, "wc_survey": 0.5, "sc_survey": 0.25},
        label="How much to trust, for deep-water hake",
        help="Each index's say in the trend and the level of M. paradoxus.",
        group="main",
        control="weights",
        options=_INDICES,
    )
    cap_weights: IndexWeights = parameter(
        {"wc_cpue": 1.0, "sc_cpue": 0.75, "wc_survey": 0.5, "sc_survey": 1.0},
        label="How much to trust, for shallow-water hake",
        help="Each index's say in the trend and the level of M. capensis.",
        control="weights",
        options=_INDICES,
    )
    target_multiplier: float = parameter(
        1.0,
        label="Tuning",
        help="Scales both species' target catches. The published procedure is 1.",
        group="tuning",
        bounds=(0, 10),
        slider=(0.5, 1.5, 0.01),
    )
    response_up: float = parameter(
        1.25,
        label="Response to a rising trend",
        help="The paper's λ when a species' trend is zero or more.",
        bounds=(0, 10),
        slider=(0, 3, 0.05),
    )
    response_down: float = parameter(
        1.5,
        label="Response to a falling trend",
        help="The paper's λ when a species' trend is below zero.",
        bounds=(0, 10),
        slider=(0, 3, 0.05),
    )
    max_increase: float = parameter(
        0.1,
        label="Largest yearly rise",
        help="Of the total TAC.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.3, 0.01),
    )
    max_decrease: float = parameter(
        0.05,
        label="Largest yearly cut",
        help="While the two species' average level is above 0.75.",
        group="limits",
        percent=True,
        bounds=(0, 0.9),
        slider=(0, 0.3, 0.01),
    )
    max_decrease_when_low: float = parameter(
        0.25,
        label="Largest yearly cut when stocks are low",
        help="At a level of 0.55 or less. Between 0.55 and 0.75 the limit slides.",
        group="limits",
        percent=True,
        bounds=(0, 0.9),
        slider=(0, 0.5, 0.01),
    )

    def inputs(self) -> list[Input]:
        inputs = [
            Input(
                id=f"{index}_{species.id}",
                label=f"{label}, {_name(species)}",
                required=index in weighted(self._weights(species)),
                lag=_lag(index),
                sigma=species.survey_sigma(index) if index in species.survey_cv else None,
            )
            for species in SPECIES
            for index, label in _INDICES.items()
        ]
        inputs += [
            Input(id=f"catch_{each.id}", label=f"Catch of {_name(each)}", kind="tonnes", lag=2)
            for each in SPECIES
        ]
        gear = "1 in a year when the survey used the old trawl gear."
        return [
            *inputs,
            TAC,
            Input(
                id="wc_old_gear",
                label="West coast old gear",
                kind="flag",
                required=False,
                help=gear,
            ),
            Input(
                id="sc_old_gear",
                label="South coast old gear",
                kind="flag",
                required=False,
                help=gear,
            ),
        ]

    def what_if_groups(self) -> dict[str, list[str]]:
        west, south = ([f"{coast}_survey_{each.id}" for each in SPECIES] for coast in ("wc", "sc"))
        return {
            "West coast survey": west,
            "South coast survey": south,
            "Both surveys": west + south,
        }

    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """For each species, C = w × last catch × [1 + λ(trend − target trend)]
        + (1 − w) × [a + b(J − 1) − penalty].
        """
        if year < _FIRST_SEASON:
            problem = f"{self.title} can set a TAC only from {_FIRST_SEASON}, after its base years."
            raise InputError(problem, ("year",))
        last_tac = trace("Last season's TAC", data.last_season("tac", year), unit="t")
        trace.warn("Last season's TAC is zero, so the limit allows no rise.", last_tac == 0)
        trend_weight = between(year, (2012, 1), (2016, 0.5))
        trace("Weight on the trend term", trend_weight, unit="%")
        values, catches = dict[str, Array](), dict[str, Array]()
        for species, share in zip(SPECIES, _catch_shares(data, year), strict=True):
            slope, level = self._trend_and_level(species, data, year, trace)
            trend_term = self._trend_term(species, share * last_tac, slope, year, trace)
            target_term = self._target_term(species, level, trace)
            blend = np.maximum(trend_weight * trend_term + (1 - trend_weight) * target_term, 0)
            catches[species.id] = trace(f"Intended catch of {_name(species)}", blend, unit="t")
            values |= {f"slope_{species.id}": slope, f"j_{species.id}": level}

        total = trace.tac("TAC from the formula", catches["para"] + catches["cap"])
        level = (values["j_para"] + values["j_cap"]) / 2
        trace("Average level of the two species", level, unit="%")
        cut = between(level, (0.55, self.max_decrease_when_low), (0.75, self.max_decrease))
        trace("Largest cut allowed", cut, unit="%")
        tac = np.clip(total, last_tac * (1 - cut), last_tac * (1 + self.max_increase))
        trace.limit("After the limit on yearly change", tac)

        para = np.divide(catches["para"], total, out=np.zeros_like(total), where=total > 0)
        para = np.where(total > 0, para, _catch_shares(data, year)[0])
        return Advice(
            tac,
            total,
            allocations={"species": {"para": tac * para, "cap": tac * (1 - para)}},
            values=values | {"j": level, "max_decrease": cut, "trend_weight": trend_weight},
            flags={"review": _calls_for_review(data, year, trace)},
        )

    def _weights(self, species: Species) -> dict[str, float]:
        return self.para_weights if species.id == "para" else self.cap_weights

    def _trend_and_level(
        self, species: Species, data: Monitoring, year: int, trace: Trace
    ) -> tuple[Array, Array]:
        """Equations A4 to A11."""
        weights, slopes, levels = self._weights(species), {}, {}
        for index in weighted(weights):
            slopes[index], levels[index] = _read_index(data, species, index, year, trace)
        slope, level = weighted_mean(slopes, weights), weighted_mean(levels, weights)
        if has_gaps(slope + level):
            # A variant that trusts only the surveys must still set a TAC when they stop.
            published = type(self)()._weights(species)
            for index in (index for index in published if index not in slopes):
                slopes[index], levels[index] = _read_index(data, species, index, year, trace)
            trace.warn(
                f"No index of {_name(species)} that has weight has enough values, so the "
                "published weights stand in."
            )
            slope = np.where(np.isnan(slope), weighted_mean(slopes, published), slope)
            level = np.where(np.isnan(level), weighted_mean(levels, published), level)
        if has_gaps(slope + level):
            raise InputError(
                f"No index of {_name(species)} has enough values. One needs at least two of its "
                "last six years, and one needs a recent year and a base year (2006 to 2008 for "
                "catch rates, 2007 to 2009 for surveys).",
                ("data",),
            )
        trace(f"Weighted trend of {_name(species)}", slope, unit="% a year")
        return slope, trace(f"Weighted level of {_name(species)}", level, unit="%")

    def _trend_term(
        self, species: Species, last_catch: Array, slope: Array, year: int, trace: Trace
    ) -> Array:
        label = f"Last season's TAC counted as {_name(species)}, by the {year - 2} catches"
        trace(label, last_catch, unit="t")
        response = np.where(slope >= 0, self.response_up, self.response_down)
        target = between(year, (2015, species.target_slope), (2019, 0))
        trace(f"Target trend of {_name(species)}", target, unit="% a year")
        term: Array = last_catch * (1 + response * (slope - target))
        return trace(f"Trend term for {_name(species)}", term, unit="t")

    def _target_term(self, species: Species, level: Array, trace: Trace) -> Array:
        penalty = species.penalty * np.minimum(level - _PENALTY_BELOW, 0) ** 2
        trace(f"Penalty for a low level of {_name(species)}", penalty, unit="t")
        target = self.target_multiplier * species.target_catch
        term: Array = target + species.catch_per_level * (level - 1) - penalty
        return trace(f"Target term for {_name(species)}", term, unit="t")


def _read_index(
    data: Monitoring, species: Species, index: str, year: int, trace: Trace
) -> tuple[Array, Array]:
    """One index's trend and level, which are NaN where it has too few values."""
    name, last = f"{index}_{species.id}", year - _lag(index)
    years = range(last - _TREND_YEARS + 1, last + 1)
    recent = _calibrated(data, species, index, years)
    base = _calibrated(data, species, index, range(2008 - _lag(index), 2011 - _lag(index)))
    logs = np.log(recent)
    slope = slope_where(years, logs, ~np.isnan(logs))
    level = mean_present(recent[-3:]) / (species.target_level * mean_present(base))
    label = data.label(name)
    trace(f"{label}: six-year trend", slope, unit="% a year")
    trace(f"{label}: level against its target", level, unit="%")
    trace.warn_if_missing(recent[-1], f"{label} lacks its latest year.")
    trace.warn_if_missing(slope, f"{label} drops out of the trend: too few values.")
    trace.warn_if_missing(level, f"{label} drops out of the level: too few values.")
    trace.fit(name, years, logs, slope)
    return slope, level


def _calibrated(data: Monitoring, species: Species, index: str, years: range) -> Array:
    """The index in these years, with surveys by the old gear made comparable to the new."""
    name, flag = f"{index}_{species.id}", f"{index[:2]}_old_gear"
    if index not in species.survey_cv or not data.series(flag).years:
        return data.table(name, years)
    factors = [np.where(data.value(flag, year) == 1, species.old_gear_factor, 1) for year in years]
    return stack([data.value(name, y) * factor for y, factor in zip(years, factors, strict=True)])


def _catch_shares(data: Monitoring, year: int) -> tuple[Array, Array]:
    """The species' shares two seasons ago, since last season's are not yet known."""
    para, cap = (data.value(f"catch_{species.id}", year - 2) for species in SPECIES)
    if not (para + cap > 0).all():
        raise InputError(
            f"The rule needs each species' catch for {year - 2} (catch_para and catch_cap), "
            "not both zero.",
            ("data",),
        )
    return para / (para + cap), cap / (para + cap)


def _calls_for_review(data: Monitoring, year: int, trace: Trace) -> Mask:
    """More than two of the four estimates are missing, or more than one has missed two years."""
    surveys = [f"{index}_{species.id}" for species in SPECIES for index in species.survey_cv]
    years = range(year - _TREND_YEARS, year)
    if all(data.gaps(name, years) is None for name in surveys):
        return np.zeros(1, dtype=bool)
    missing = np.isnan(data.tables(surveys, years, log=True))
    review: Mask = (missing[-1].sum(axis=0) > 2) | ((missing.sum(axis=0) >= 2).sum(axis=0) > 1)
    trace.warn(
        "So many surveys are missing that the procedure calls for an immediate review.", review
    )
    return review
