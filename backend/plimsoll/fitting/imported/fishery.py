"""The definition of a fishery whose stock is an assessment's."""

from collections.abc import Sequence

from plimsoll.fisheries.catalogue import merged, read_toml
from plimsoll.fitting import furnishing
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.imported.alternatives import Member, operating_models
from plimsoll.fitting.imported.indices import indices_of
from plimsoll.fitting.imported.spec import ImportOptions, Reproduction
from plimsoll.fitting.results import WARNING
from plimsoll.models.cohorts.equilibrium import rate_that_holds

MADE_UP = "made-up"
_FUTURES = 400
_SHARED_TRIALS = ("missed_every_third_year", "noisier_indices", "late_data", "overcatch")


def fishery_of(found: Reproduction, members: Sequence[Member], options: ImportOptions) -> Fields:
    rebuilt, version = members[0].rebuilt, members[0].version
    stock, assessed = version.stock, rebuilt.assessed
    years = assessed.years[-len(stock.past["biomass"]) :]
    catch = {year: furnishing.rounded(found.catch[year], 6) for year in years}
    indices = indices_of(rebuilt, stock)
    recorded = {
        name: {y: v for y, v in assessed.surveys[position].values.items() if y in years}
        for name, position in rebuilt.surveys.items()
    }
    models = operating_models(members, options.alternatives)
    rate = rate_that_holds(stock, version.f_shares, found.target)
    as_reported = all(
        abs(found.reported_catch.get(year, 0) - value) <= 0.01 * value + 1e-3
        for year, value in catch.items()
    )
    general = read_toml("own-fishery.toml")
    fields = merged(
        read_toml("imported-fishery.toml"),
        {
            "name": found.name,
            "summary": f"From an assessment ({found.program}) with catches to {years[-1]}.",
            "biomass_unit": found.biomass_unit,
            "start_year": years.start,
            "first_year": years.stop,
            "replicates": max(_FUTURES // len(models), 50),
            "target_harvest_rate": max(furnishing.rounded(rate, 4), 1e-4),
            "history_status": "recorded" if as_reported else "partly assumed",
            "history": {"catch": catch, **recorded},
            "world": {
                "stock": stock.model_dump(),
                "indices": indices,
                "estimate": {"of": "biomass" if assessed.in_tonnes else "fishable"},
                "assumed_history": {
                    "tac": {"value": catch[years[-1]], "first": years[-1], "last": years[-1]}
                },
            },
            "operating_models": models,
            "reference_points": {
                name: {"value": furnishing.rounded(value / stock.unfished_biomass, 5)}
                for name, value in (("target", found.target), ("limit", found.limit))
            },
            "trials": {name: general["trials"][name] for name in _SHARED_TRIALS},
            "tuning_levels": general["tuning_levels"],
            "review": general["review"],
        },
    )
    # A generated index has no record, so the rules' scales come from what it would have shown.
    expected = {
        name: {y: index["catchability"] * v for y, v in enumerate(stock.past[index["observes"]])}
        for name, index in indices.items()
    }
    seen = fields | {"history": expected | fields["history"]}
    yields = [each.version.points.msy for each in members]
    fields |= furnishing.starting_points(
        seen, min(assessed.reported.points.get("msy", 1e15), *yields)
    )
    fields["assumptions"] |= furnishing.assumptions(fields["world"])
    fields["trials"] |= furnishing.index_trials(indices)
    rows = {output.label: f"mean_catch_{output.part}" for output in stock.outputs()}
    fields["breakdowns"] = [{"title": "Average catch by fleet", "rows": rows}] if rows else []
    if rebuilt.starts_low(stock, found.limit):
        _judge_by_the_end(fields)
    return fields | _provenance(fields["caveat"], found, members)


def _judge_by_the_end(fields: Fields) -> None:
    """For a stock that must rebuild, whose early years no rule can make safe."""
    ending = "ends_below_limit"
    fields["leading_risk"] = ending
    fields["standards"][0] |= {
        "name": "At most 5 in 100 end below the limit",
        "description": "The level of risk that ICES accepts, once the stock has had time to "
        "rebuild.",
        "measure": ending,
    }
    fields["tuning_levels"][-1] |= {
        "name": "1 future in 10 ends below the limit",
        "statistic": ending,
    }
    # It cannot bear most of its MSY yet.
    fields["presets"][-1]["opening"] = False


def _provenance(caveat: str, found: Reproduction, members: Sequence[Member]) -> Fields:
    origins = "; ".join(dict.fromkeys(member.rebuilt.assessed.origin for member in members))
    if MADE_UP in origins.lower():
        caveat = f"This stock is made up, and none of its data were observed. {caveat}"
    if found.warnings:
        caveat += " The import gave warnings, which are listed with the assumptions."
    texts = [*(WARNING + each for each in found.warnings), *found.simplified]
    return {
        "caveat": caveat,
        "notes": [{"status": "assumed", "text": text[:4000]} for text in texts[:200]],
        "sources": [
            {
                "citation": f"{origins[:3000]} ({found.program})",
                "used_for": "The stock, its history, the fleets and the indices.",
            }
        ],
    }
