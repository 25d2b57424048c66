"""Fits the hake stand-in: `python -m calibration.sa_hake DATA_FOLDER [--write]`.

Each species' surplus production, B(t+1) − B(t) + C(t), comes from the 2015 assessment's total
biomass. K is its 1917 value and MSY is fixed at a published estimate, which leaves the curve's
shape to be fitted by least squares.
"""

from pathlib import Path

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from calibration.files import Tree, figures, read_columns, run
from plimsoll.fisheries.catalogue import read_toml
from plimsoll.models.production import depletion_at_msy, surplus_production
from plimsoll.series import Array

SPECIES = {"para": "paradoxus", "cap": "capensis"}
# The years with catch rates, before which the assessment has no recruitment swings to speak of.
INFORMED = range(1978, 2011)
HISTORY = range(2004, 2011)
# Each species' limit is its lowest level in these years. Total biomass hides the state of the
# spawners, so half the level of MSY is one that deep-water hake never reached even at its worst.
RECENT = range(1991, 2011)
# Left free, deep-water hake would give MSY at a tenth of K, and be nearly impossible to overfish.
LEAST_SHAPE = 0.5


class Assessment:
    """One species' biomass and catch."""

    def __init__(self, columns: dict[str, dict[int, float]], latin: str) -> None:
        self._biomass = columns[f"total_biomass_{latin}_t"]
        self._catch = columns[f"catch_{latin}_t"]
        self.unfished = self._biomass[min(self._biomass)]

    def biomass(self, years: range) -> Array:
        return np.array([self._biomass[year] for year in years])

    def catch(self, years: range) -> Array:
        return np.array([self._catch[year] for year in years])

    def residuals(self, msy: float, shape: float, years: range) -> Array:
        """The logarithm of each next year's biomass over what the curve predicts."""
        now, after = self.biomass(years), self.biomass(range(years.start + 1, years.stop + 1))
        predicted = now + surplus_production(now, self.unfished, msy, shape) - self.catch(years)
        return np.asarray(np.log(after / predicted))

    def fit_shape(self, msy: float) -> float:
        years = range(min(self._biomass), HISTORY.stop)
        fit = minimize_scalar(
            lambda shape: float((self.residuals(msy, shape, years) ** 2).sum()),
            bounds=(LEAST_SHAPE, 5),
            method="bounded",
        )
        return float(fit.x)

    def fit_past_surplus(self, msy: float, shape: float) -> float:
        """The extra production that takes the model from the assessed 2004 stock to 2011's."""
        start, end = self._biomass[HISTORY.start], self._biomass[HISTORY.stop]
        catch = self.catch(HISTORY).mean()

        def miss(surplus: float) -> float:
            biomass = start
            for _ in HISTORY:
                production = surplus_production(biomass, self.unfished, msy, shape)
                biomass = max(biomass + float(production) + surplus - catch, 1)
            return biomass - end

        return float(brentq(miss, -0.6 * msy, 0.6 * msy))


def calibrate(folder: Path) -> Tree:
    columns = read_columns(folder / "hake_assess2015_catch_biomass.csv")
    rates = read_columns(folder / "hake_glm_cpue_1978_2007.csv")
    stocks = {name: Assessment(columns, latin) for name, latin in SPECIES.items()}

    models: Tree = {}
    noise: dict[str, list[Array]] = {name: [] for name in stocks}
    harvest_rates, targets = [], []
    for model, fields in read_toml("sa-hake.toml")["operating_models"].items():
        changes, at_msy = {}, []
        for name, stock in stocks.items():
            path = f"stock.species.{name}"
            msy = fields["changes"][f"{path}.msy"]
            shape = figures(stock.fit_shape(msy))
            changes[f"{path}.shape"] = shape
            changes[f"{path}.past_surplus"] = figures(stock.fit_past_surplus(msy, shape))
            residuals = stock.residuals(msy, shape, INFORMED)
            noise[name].append(residuals - residuals.mean())
            at_msy.append((msy, float(depletion_at_msy(shape)) * stock.unfished))
        models[model] = {"changes": changes}
        yields, biomasses = np.transpose(at_msy)
        harvest_rates.append(yields.sum() / biomasses.sum())
        targets.append(biomasses.sum() / sum(stock.unfished for stock in stocks.values()))

    species: Tree = {}
    for name, stock in stocks.items():
        residuals = np.mean(noise[name], axis=0)
        species[name] = {
            "unfished_biomass": stock.unfished,
            "initial_biomass": float(stock.biomass(HISTORY)[0]),
            "limit": figures(float(stock.biomass(RECENT).min()) / stock.unfished, 2),
            "shape": next(iter(models.values()))["changes"][f"stock.species.{name}.shape"],
            "process_sigma": figures(float(residuals.std()), 2),
            "process_correlation": figures(np.corrcoef(residuals[1:], residuals[:-1])[0, 1], 2),
        }

    def relative_rate(years: range) -> Array:
        para, cap = (stock.catch(years) / stock.biomass(years) for stock in stocks.values())
        return np.asarray(np.log(para / cap))

    species["para"]["catchability"] = figures(np.exp(relative_rate(HISTORY).mean()), 3)
    indices = {}
    for name, latin in SPECIES.items():
        for coast in ("wc", "sc"):
            series = rates[f"{coast}_cpue_{latin}"]
            biomass = stocks[name].biomass(range(min(series), max(series) + 1))
            sigma = np.log(np.array(list(series.values())) / biomass).std(ddof=1)
            indices[f"{coast}_cpue_{name}"] = {"sigma": figures(sigma, 2)}
    catch = sum(stock.catch(HISTORY).mean() for stock in stocks.values())
    return {
        "target_harvest_rate": figures(float(np.mean(harvest_rates)), 2),
        "reference_points": {
            "target": {"value": figures(float(np.mean(targets)), 2)},
            "limit": {"value": figures(float(np.mean(targets)) / 2, 2)},
        },
        "world": {
            "stock": {"mix_sigma": figures(relative_rate(INFORMED).std(), 2), "species": species},
            "indices": indices,
            "assumed_history": {"catch": {"value": figures(catch)}},
        },
        "operating_models": models,
    }


if __name__ == "__main__":
    run("sa-hake", calibrate, "hake_assess2015_catch_biomass.csv and hake_glm_cpue_1978_2007.csv")
