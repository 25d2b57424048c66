"""The operating models: each report or curve, and the changes that the user ticked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from plimsoll.errors import InputError
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.imported.indices import indices_of
from plimsoll.fitting.imported.spec import Alternative
from plimsoll.fitting.imported.stocks import Rebuilt, Version

_MOST_MODELS = 16
# Together the alternatives weigh as much as the assessment itself.
_ALTERNATIVES_SHARE = 0.5


@dataclass(frozen=True)
class Member:
    rebuilt: Rebuilt
    version: Version
    weight: float


def operating_models(members: Sequence[Member], ticked: Sequence[Alternative]) -> Fields:
    models: list[Fields] = []
    for member in members:
        own = _model(member, members[0])
        others = list(_alternatives(member, ticked))
        models.append(own | {"weight": member.weight * (1 - _ALTERNATIVES_SHARE * bool(others))})
        models += [
            own
            | {
                "label": f"{own['label'][:120]}: {label.lower()}" if len(members) > 1 else label,
                "description": f"Assumed: {about} The assessment is not refitted.",
                "weight": member.weight * _ALTERNATIVES_SHARE / len(others),
                "changes": own["changes"] | changes,
            }
            for label, about, changes in others
        ]
    if len(models) > _MOST_MODELS:
        raise InputError(
            f"That makes {len(models)} operating models, and the limit is {_MOST_MODELS}. "
            "Tick fewer alternatives, or give fewer reports or curves.",
            ("alternatives",),
        )
    return {f"om{number}": model for number, model in enumerate(models, 1)}


def _model(member: Member, first: Member) -> Fields:
    version, points = member.version, member.version.points
    model: Fields = {
        "label": version.label[:200],
        "description": f"MSY is {points.msy:,.0f} t, at a spawning stock of "
        f"{points.biomass_at_msy:,.{0 if points.biomass_at_msy > 100 else 2}f}.",
        "changes": {},
    }
    if member is first:
        return model
    if member.rebuilt is first.rebuilt:
        # The unfished stock stays the first curve's, so that a limit is the same tonnage in all.
        recruitment = version.stock.recruitment
        return model | {"changes": {f"stock.recruitment.{n}": v for n, v in recruitment}}
    model["changes"] = {
        f"indices.{name}.{setting}": index[setting]
        for name, index in indices_of(member.rebuilt, version.stock).items()
        for setting in index.keys() & {"catchability", "last_residual"}
    }
    return model | {"stock": version.stock.model_dump()}


def _alternatives(
    member: Member, ticked: Sequence[Alternative]
) -> Iterator[tuple[str, str, Fields]]:
    stock = member.version.stock
    if "mortality" in ticked:
        for word, times in (("Lower", 0.8), ("Higher", 1.2)):
            about = f"natural mortality is 20% {word.lower()} from now on."
            yield f"{word} mortality", about, {"stock.mortality_multiplier": times}
    if "steepness" in ticked:
        curve = stock.recruitment
        name, value = "steepness", 0.2 + 0.7 * (curve.steepness - 0.2)
        if curve.curve == "survival":
            name, value = "survival_gain", 0.7 * curve.survival_gain
        about = f"a small stock gives fewer recruits ({name.replace('_', ' ')} {value:.2f})."
        yield "Lower steepness", about, {f"stock.recruitment.{name}": value}
    if "recent-recruitment" in ticked:
        share = round(member.rebuilt.recent_recruitment(stock), 3)
        about = f"recruitment stays at {share:.0%} of the curve's, as in the last ten years."
        yield "Recent recruitment", about, {"stock.recruitment_multiplier": share}
