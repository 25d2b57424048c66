"""What the words of a column's heading, or of its file's name, say that it is."""

import re
from typing import Literal

Role = Literal["catch", "index", "error", "other"]
Words = tuple[str, ...]


def _listed(text: str) -> frozenset[str]:
    return frozenset(text.split())


CATCH = _listed(
    "catch catches landing landings landed yield yields removal removals harvest harvests "
    "harvested discard discards discarded bycatch obsc"
)
INDEX = _listed("cpue lpue index indices survey surveys abundance obsi fims")
CV = _listed("cv cvs rse pse")
VARIANCE = _listed("var variance")
ERROR = (
    CV
    | VARIANCE
    | _listed(
        "se ses sd sds sem std stdev stddev stdevfac stderr sterr err error errors sigma logse "
        "logsd selog sdlog uncertainty"
    )
)
# South-east, and standardised.
ERROR_OR_NAME = _listed("se std")
# An end of an interval beside what it qualifies, but alone a place: "high seas", "lower gulf".
BOUND_OR_NAME = _listed(
    "lower upper low high lo hi lwr upr l u lb ub lcl ucl lci uci ci min max median n target recr"
)
MONEY = _listed(
    "value values price worth revenue income cost gvp usd aud nzd cad gbp eur nok dkk sek isk jpy "
    "zar euro euros dollar dollars money"
)
WEIGHT_UNITS = _listed("t mt kt tonne tonnes ton tons kg kgs lb lbs pounds")
COMPASS = _listed("n s e w ne nw sw north south east west northern southern eastern western")
GEARS = _listed(
    "trawl line longline handline gillnet net seine trap pot dive dredge inshore offshore "
    "commercial artisanal industrial"
)
# Fleets whose take is usually counted apart from "the catch".
ADDITIONAL = _listed("recreational customary subsistence illegal unreported iuu bycatch")
# A fleet in a file of catches or indices, but alone a measure of effort.
GEAR_OR_EFFORT = _listed("pots traps hooks")
# A catch so headed may be tonnes, or a fraction.
AMOUNT_OR_RATE = _listed("share mortality")

_NEVER_DATA = _listed(
    "tac tacc acl abc ofl eca rbc quota quotas allowable allowed allowance allocation limit limits "
    "cap ceiling guideline permitted authorised authorized advice advised agreed recommended "
    "bound fitted predicted residual residuals length recruits recruitment proportion percent pct "
    "ratio trigger fraction cumulative catchability exploitation nao enso soi pdo amo"
)
_NOT_FISH = _listed(
    "effort vessel vessels boat boats fishers licences licenses permits trips days hours "
    "sites nobs ppos lifts sample samples stations tows hauls records temp temperature sst depth "
    "salinity rainfall month day fbar code id mortality"
)
_SPELLED_OUT = {
    r"\bs\.e\b|standard[\W_]*error": " se ",
    r"\bs\.d\b|standard[\W_]*dev(iation)?": " sd ",
    r"\bc\.v\b|coefficient of variation": " cv ",
    r"[$€£¥]": " money ",
    "%": " percentage ",
    r"[\W_]*(per|/)[\W_]*(year|yr|annum|season)\b": " ",
    # Any other slash joins two names, as in Spain/Portugal.
    r"(?<!trap)(?<!pot)(/\s*|(?<=kg)_)(?=\d|(unit|effort|h|hr|hour|min|day|night|trip|tow|haul|set"
    r"|shot|trap|pot|hook|net|line\W*(hr|hour)|lift|boat|vessel|angler|diver|km|nm|m|ha)s?"
    r"(?![a-z]))": " per ",
    # Fishing areas: the Baltic's SD 22, and 7f or 4T.
    r"(?<![a-z])sd[ _]?(?=[23]\d)": " subdivision ",
    r"(?<!\d)(\d\d?)\.?([a-z])(?![a-z])": r"\1 part\2",
    r"(?<![a-z])v\d+": " revised ",
    r"2 ?se\b": " bound ",
}
_MEANS = ("mean", "weight"), ("mean", "age")
# Names are in lower case by now, so IndexSE and CatchLimit are parted at the words that we know.
_RUN_ON = re.compile(
    r"(bycatch|catchability|catch(?:es)?|landings?|landed|discard(?:s|ed)?|removals?|yields?"
    r"|harvest(?:s|ed)?|[cl]pue|index|surveys?|abundance|allowable|total|vessels|effort)"
)


def heading_of(name: str) -> str:
    """A name has its file's in front if another file has the same heading."""
    return name.rpartition(":")[2].lower()


def words_of(name: str) -> Words:
    text = heading_of(name)
    for spelling, word in _SPELLED_OUT.items():
        text = re.sub(spelling, word, text)
    return tuple(re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", _RUN_ON.sub(r" \1 ", text)))


def subject_of(words: Words) -> Role | None:
    """What it is about, leaving aside the words that depend on the other columns."""
    counted = set(words[: words.index("per")] if "per" in words else words)
    if set(words) & (ERROR - ERROR_OR_NAME):
        return "error"
    if counted & _NEVER_DATA or (words[:2] in _MEANS and "per" not in words):
        return "other"
    if "per" in words and not counted & INDEX:
        return "other" if counted & (_NOT_FISH | MONEY) else "index"
    if counted & INDEX:
        # Such as a survey's depth, or its number of stations.
        about_it = words[-1] in _NOT_FISH and "survey" in counted and words[-1] != "boats"
        about_it |= words[0] in ("effort", "price") or words == ("catch", "survey")
        return "other" if about_it and "per" not in words else "index"
    if counted & {"rate", "rates"}:
        return "index" if counted & {"catch", "landing"} or len(counted) == 1 else "other"
    if counted & CATCH or words == ("ct",):
        no_amount = counted & {"effort", "sites", "percentage"} or words[0] == "f"
        return "other" if no_amount else "catch"
    if words == ("bt",):
        return "index"
    return "other" if counted & _NOT_FISH or words == ("f",) else None


def stem_of(name: str) -> frozenset[str]:
    """What an index and its errors have in common."""
    return frozenset(words_of(name)) - ERROR - {"log", "ln", "of", "percentage"}
