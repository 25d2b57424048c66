"""What makes a fitted stock ready to explore: starting rules, settings, trials and tables."""

from typing import Any

import numpy as np

Fields = dict[str, Any]


def rounded(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


def starting_points(fields: Fields, msy: float) -> Fields:
    """Presets, sliders and tuning levels at this fishery's scale."""
    history = fields["history"]
    indices = {
        n: each for n, each in fields["world"]["indices"].items() if each["kind"] != "length"
    }
    indices = {n: each for n, each in indices.items() if not each.get("recruits_only")} or indices
    catches = list(history["catch"].values())
    recent, meaning = rounded(float(np.mean(catches[-5:]))), "The mean of the last five years"
    if not recent:
        recent = rounded(float(np.mean([catch for catch in catches if catch][-5:])))
        meaning = (
            "Nothing was caught lately, so this is the mean of the last five years with a catch"
        )
    # An undetermined fit can give any MSY, so the starting rules stay near what has been caught.
    sustainable = rounded(min(msy, 2 * max(catches)))
    precisions = {name: 1 / max(index["sigma"], 0.05) ** 2 for name, index in indices.items()}
    weights = {
        name: max(round(p / sum(precisions.values()), 2), 0.01) for name, p in precisions.items()
    }
    main = max(weights, key=weights.__getitem__)
    levels = {name: list(history[name].values()) for name in indices}
    level = sum(weights[name] * np.mean(v[-3:]) / np.mean(v) for name, v in levels.items())

    shared = {"trigger_series": main}
    following = shared | {"weights": weights, "max_change": 0.15}
    fixed = shared | {"kind": "constant-catch"}
    ratio = {
        "kind": "index-ratio",
        "scale": rounded(recent / level),
        "baseline_end": fields["first_year"] - 1,
    }
    rules = {
        "Follow the trend": (
            "The recent catch, moved by the indices' trends.",
            following | {"kind": "index-trend"},
        ),
        "Follow the level": (
            "In step with the indices, from about the recent catch.",
            following | ratio,
        ),
        "Recent catch": (
            f"{meaning}, held constant.",
            fixed | {"tac": recent},
        ),
        "Three quarters of MSY": (
            "Of the fit's estimate, held constant.",
            fixed | {"tac": rounded(0.75 * sustainable)},
        ),
    }
    if sustainable < rounded(msy):
        rules["Half as much again as the record catch"] = (
            "Held constant.",
            rules.pop("Three quarters of MSY")[1],
        )

    def slider(high: float) -> Fields:
        step = 10 ** np.floor(np.log10(high / 100))
        return {"low": 0, "high": rounded(high, 2), "step": float(step)}

    top = 2 * max(recent, sustainable, ratio["scale"])
    target = fields["reference_points"]["target"]["value"]
    return {
        "presets": [
            {"name": name, "description": about, "rule": rule, "opening": True}
            for name, (about, rule) in rules.items()
        ],
        "sliders": dict.fromkeys(("tac", "scale", "reference_catch", "max_tac"), slider(top))
        | {"min_tac": slider(top / 2), "trigger": slider(2 * np.mean(levels[main]))}
        | {"limit": slider(np.mean(levels[main]))},
        "tuning_levels": [
            {
                "name": "Stock at its target",
                "description": "In the last year.",
                "statistic": "final_depletion",
                "target": target,
            },
            {
                "name": "The recent catch",
                "description": f"{meaning}.",
                "statistic": "mean_catch",
                "target": recent,
            },
            *fields["tuning_levels"],
        ],
    }


def assumptions(world: Fields) -> Fields:
    def assumption(path: str, label: str, about: str, group: str, most: float) -> Fields:
        words = {"label": label, "help": about, "status": "assumed", "group": group}
        return words | {"path": path, "maximum": most}

    fleets = {f"sectors.{n}.sigma": each["label"] for n, each in world["fleet"]["sectors"].items()}
    errors = {
        f"{name}_sigma": assumption(
            f"indices.{name}.sigma",
            f"Error in {index['label']} (σ)",
            "From its residuals in the fit.",
            "Indices",
            2,
        )
        for name, index in world["indices"].items()
    }
    return errors | {
        f"fleet.{path}".replace(".", "_"): assumption(
            f"fleet.{path}",
            f"{label} catch against the TAC (σ)",
            "Implementation error.",
            "Fishing",
            0.5,
        )
        for path, label in (fleets or {"sigma": "The"}).items()
    }


def index_trials(indices: Fields) -> Fields:
    rates = [name for name, index in indices.items() if index["kind"] == "cpue"]
    creep = {
        "label": "Boats get better, unnoticed",
        "description": "Catch rates rise 2% a year for the same stock.",
        "group": "Data",
        "changes": {f"indices.{name}.creep": 0.02 for name in rates},
    }
    return {"catchability_creep": creep} if rates else {}


def breakdowns(sectors: Fields) -> list[Fields]:
    rows = {sector["label"]: f"mean_catch_{name}" for name, sector in sectors.items()}
    return [{"title": "Average catch by sector", "rows": rows}] if rows else []
