"""Raw records with known answers, as CSV, in arithmetic that shares nothing with the product."""

import random
from datetime import date, timedelta
from math import exp, sin

MONTHS = {11: 0.3, 12: 0.4, 1: 0.2, 2: 0.0, 3: -0.1, 4: -0.3, 5: -0.5}
GROWTH = {"slope": -0.08, "sigma_growth": 1.1, "sigma_measurement": 0.4, "phi": 0.3}
# Growth against the median, and the moult window's peak as days after 1 April.
SUB_AREAS = {
    "CP1": (-0.8, 170),
    "CP2": (-0.5, 170),
    "DI": (0.0, 140),
    "SAL1": (0.6, 110),
    "SAL2": (0.9, 110),
}


def as_csv(headings, rows):
    return "\n".join(",".join(map(str, row)) for row in (headings.split(), *rows)) + "\n"


def abundance(season):
    return exp(0.4 * sin(season / 3))


def survey(seed, seasons=range(2015, 2025)):
    stream, rows = random.Random(seed), []
    strata = [("Cape", "Shallow", 5, 60), ("Cape", "Deep", 3, 25), ("Cape", "Hotspot", 2, 150)]
    strata += [("Dassen", "Shallow", 4, 12), ("Dassen", "Hotspot", 2, 40)]
    for season in seasons:
        for leg in (1, 2):
            for zone, stratum, stations, rate in strata:
                alone = (season, leg, zone, stratum) == (seasons[3], 1, "Cape", "Hotspot")
                for station in range(1, 2 if alone else stations + 1):
                    catch = round(10 * rate * abundance(season) * stream.lognormvariate(-0.08, 0.4))
                    area = (0.5 if stratum == "Hotspot" else 6) + station / 2
                    rows.append((season, zone, leg, stratum, station, area, 10, catch))
    return as_csv("season zone leg stratum station area traps catch", rows)


def logbook(seed, count, seasons=range(2015, 2025), subareas=4):
    """Fishing drifts into the better months, so the nominal catch rate flatters the stock."""
    stream, rows, effects = random.Random(seed), [], {}

    def effect(*key, sigma):
        if key not in effects:
            effects[key] = stream.gauss(0, sigma)
        return effects[key]

    for _ in range(count):
        season = stream.choice(seasons)
        drift = 4 * (seasons.index(season) / len(seasons) - 0.5)
        month = stream.choices(list(MONTHS), [exp(drift * each) for each in MONTHS.values()])[0]
        subarea, gear = stream.randrange(subareas), stream.choice(["bakkie", "bakkie", "deckboat"])
        logs = (
            MONTHS[month] + 0.1 * (subarea % 4) + 0.5 * (gear == "deckboat") + stream.gauss(0, 0.5)
        )
        logs += effect(season, month, sigma=0.15) + effect(season, "in", subarea, sigma=0.1)
        effort = stream.randint(1, 20)
        catch = (
            0 if stream.random() < 0.02 else round(12 * effort * abundance(season) * exp(logs), 1)
        )
        rows.append(
            (
                season,
                month,
                5 + subarea % 2,
                f"S{subarea}",
                gear,
                f"V{stream.randrange(12)}",
                catch,
                effort,
            )
        )
    return as_csv("season month area subarea gear vessel catch effort", sorted(rows))


def increment(season):
    """Of a 70 mm male in the median sub-area, in the moult season that ends in this year."""
    return 4 + 0.8 * sin(season)


def tags(seed, count, years=range(2012, 2023), areas=SUB_AREAS):
    stream, rows, effects = random.Random(seed), [], {}
    for _ in range(count):
        area = stream.choice(list(areas))
        released = date(stream.choice(years), 1, 1) + timedelta(stream.randrange(365))
        recaptured = released + timedelta(stream.randint(30, 900))
        length = first = round(stream.uniform(60, 95), 1)
        for season in range(released.year, recaptured.year + 2):
            day = -1
            while not 0 <= day < 365:
                day = stream.gauss(areas[area][1], 25)
            if released <= date(season - 1, 4, 1) + timedelta(day) < recaptured:
                if (area, season) not in effects:
                    effects[area, season] = stream.gauss(0, GROWTH["phi"])
                mean = increment(season) + areas[area][0] + effects[area, season]
                length += stream.gauss(
                    mean + GROWTH["slope"] * (length - 70), GROWTH["sigma_growth"]
                )
        last = round(stream.gauss(length, GROWTH["sigma_measurement"]), 1)
        found = "Factory" if stream.random() < 0.01 else area
        sex, damage = stream.choices("MF", [19, 1])[0], stream.choices(range(4), [85, 8, 4, 3])[0]
        rows.append((released, recaptured, first, last, area, found, sex, damage))
    return as_csv(
        "release_date recapture_date release_length recapture_length subarea "
        "recapture_subarea sex damage",
        sorted(rows),
    )
