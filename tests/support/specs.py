"""Small request bodies."""


def spec_of(*rules, **settings):
    """A quick Torres Strait spec whose candidates are named A, B and so on."""
    candidates = [
        {"name": chr(ord("A") + position), "rule": rule}
        for position, rule in enumerate(rules or [trend()])
    ]
    return {"fishery": "torres-lobster", "replicates": 10, "candidates": candidates} | settings


def trend(**parameters):
    return {"kind": "index-trend"} | parameters


def constant(tac, **parameters):
    return {"kind": "constant-catch", "tac": tac} | parameters
