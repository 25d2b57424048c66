"""The general rules that a fishery can feed, each started at that fishery's scale."""

import math
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from cachetools import LRUCache, cached

from plimsoll.evaluation.offers.scale import Scale, precautionary_rate, rounded, scale_of
from plimsoll.fisheries.fishery import Fishery, Preset
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.rules.base import Rule
from plimsoll.rules.curves.hockey_stick import HockeyStick
from plimsoll.rules.formula.examples import examples_for
from plimsoll.rules.ices.ratio_rules import IcesRfb
from plimsoll.rules.registry import RULES
from plimsoll.schema import Parameter, Slider

Settings = dict[str, Any]
_ON_THE_INDEX = (
    *("index_trigger", "target_index", "reference_index", "zero_at", "plateau_from"),
    *("plateau_to", "step_width", "index_at_150", "trigger", "limit"),
)
_NO_LENGTHS = (
    "It needs the mean length of the catch, which can be simulated only for an imported assessment "
    "that has growth. Season's TAC can work it out from your own lengths."
)


@dataclass(frozen=True)
class Offer:
    scale: Scale
    rules: list[Rule] = field(default_factory=list)
    presets: list[Preset] = field(default_factory=list)
    not_offered: dict[str, str] = field(default_factory=dict)

    def scaled(self, kind: str, parameter: Parameter) -> Parameter:
        """With a slider on the scale of this fishery's index, or of its stock."""
        scale, name = self.scale, parameter.name
        usual = {("ices-chr", "harvest_rate"): scale.catch / scale.level}
        usual["hockey-stick", "harvest_rate"] = scale.rate
        size = scale.level if name in _ON_THE_INDEX else usual.get((kind, name))
        if not size or all(rule.kind != kind for rule in self.rules):
            return parameter
        step = 10.0 ** math.floor(math.log10(size / 30))
        slider = Slider(
            low=step if parameter.minimum else 0, high=float(f"{3 * size:.2g}"), step=step
        )
        suggested = rounded(size * {"limit": 0.3, "trigger": 0.6}.get(name, 1))
        return parameter.model_copy(update={"slider": slider, "suggested": suggested})


# Not by Fishery.key: this simulates, and a scenario's own measures change nothing in it.
@cached(LRUCache(32), key=lambda fishery: (fishery.id, fishery.first_year), lock=threading.Lock())
def offer_for(fishery: Fishery) -> Offer:
    offer = Offer(scale := scale_of(fishery))
    named = [*_hockey_sticks(fishery, scale)]
    named += [
        (name, about, {"kind": "formula", "formula": text})
        for name, about, text in examples_for(
            fishery.index_labels(), scale.series, scale.catch, scale.level
        )
    ]
    shared = {"trigger_series": scale.series} if scale.series else {}
    for name, about, settings in named:
        for rule in _fed(fishery, shared | settings):
            offer.presets.append(Preset(name=name, description=about, rule=rule))
    offer.rules.extend({each.rule.kind: each.rule for each in reversed(offer.presets)}.values())
    for settings in _on_an_index(fishery, scale) if scale.series else ():
        offer.rules.extend(_fed(fishery, shared | {"series": scale.series} | settings))
    if all(rule.kind != "ices-rfb" for rule in offer.rules):
        offer.not_offered[IcesRfb.title] = _NO_LENGTHS
    return offer


def _fed(fishery: Fishery, settings: Settings) -> Iterator[Rule]:
    """Nothing if the fishery cannot feed it, or is of a size beyond its settings' range."""
    with suppress(ValueError):
        rule = RULES[settings["kind"]].model_validate(settings)
        fishery.check_feeds(rule)
        yield rule


def _on_an_index(fishery: Fishery, scale: Scale) -> Iterator[Settings]:
    catch, level = scale.catch, scale.level
    yield {"kind": "index-target", "target_index": level, "target_catch": catch}
    sizes = {"zero_at": 0.3, "plateau_from": 0.9, "plateau_to": 1.3, "step_width": 0.2}
    yield {"kind": "plateau", "plateau": catch, "index_at_150": rounded(2.3 * level)} | {
        name: rounded(share * level) for name, share in sizes.items()
    }
    yield {"kind": "index-steps", "base_tac": catch, "reference_index": level}
    yield {"kind": "two-over-three", "data_lag": 2}
    yield {"kind": "ices-rb"}
    yield {"kind": "ices-chr", "harvest_rate": rounded(catch / level)}
    if lengths := getattr(fishery.world.stock, "lengths", None):
        yield {
            "kind": "ices-rfb",
            "first_capture": lengths.first_capture,
            "asymptotic_length": lengths.asymptote,
            "multiplier": 0.95 if lengths.growth_rate < 0.2 else 0.9,
        }


def _hockey_sticks(fishery: Fishery, scale: Scale) -> Iterator[tuple[str, str, Settings]]:
    stick = {"kind": "hockey-stick", "harvest_rate": scale.rate}
    imitation = "The assessment is imitated, by adding error to the truth."
    if any(output.kind == "species" for output in fishery.world.stock.outputs()):
        imitation += " It is of all species together, so it does not protect the weakest."
    trigger = rounded(1.4 * fishery.reference_points["limit"].value)
    ices, rate = stick | {"status_limit": 0.0, "status_trigger": trigger}, "The target harvest rate"
    if isinstance(fishery.world.stock, CohortStock):
        # MSY without noise can lie at the edge of failure, so ICES caps its rate by the risk.
        safe = precautionary_rate(fishery, HockeyStick.model_validate(ices))
        ices |= {"harvest_rate": safe}
        rate += " or, if lower, one with a long-term risk of 5%. It is not the rate that ICES set"
    yield "ICES MSY rule", f"{rate}. It is cut below 1.4 times the limit. {imitation}", ices
    yield (
        "Australia's 20:35:48",
        f"A rate that aims at 48% of unfished, cut from 35% to nothing at 20%. {imitation}",
        stick | {"harvest_rate": scale.rate_at_48, "status_limit": 0.2, "status_trigger": 0.35},
    )
    yield (
        "US 40-10",
        f"The catch falls in a line from 40% of unfished to nothing at 10%. {imitation}",
        stick | {"status_limit": 0.1, "status_trigger": 0.4, "falls": "catch", "p_star": 0.45},
    )
