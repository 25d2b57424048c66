"""What a column's heading, or its file's name, plainly says that it is."""

import re
from typing import Literal

Role = Literal["catch", "index", "error", "other"]


def _any_of(words: str) -> re.Pattern[str]:
    """Whole words, where anything but a letter divides them."""
    return re.compile(rf"(?<![a-z])(?:{words})(?![a-z])")


ERROR = _any_of("se|cv|sd|std|stdev|stdevfac|stderr|err|errors?|sigma|logse|logsd|selog|sdlog")
CATCH = re.compile(
    r"catch|landing|landed|yield|removal|harvest|discard|(?<![a-z])(ct|obsc)(?![a-z])"
)
TOTAL = _any_of("total|totals|tot|sum|all")
RATE = re.compile(
    r"[cl]pue|index|indices|survey|abundance|(?<![a-z])((catch)?(rates?|per)|bt|obsi|fims)(?![a-z])"
    r"|/\s*(effort|hour|hr|day|trap|pot|hook|tow|haul|trip)"
)
# These qualify a catch or an index into something else, such as its limit, worth or interval.
_SOMETHING_ELSE = _any_of(
    "t?acc?|acl|abc|ofl|eca|quotas?|allowable|allowed|allowance|allocation|limits?|cap|advi[cs]ed?"
    "|agreed|recommended|target|price|value|worth|revenue|income|cost|usd|aud|eur|euros?|dollars?"
    "|lower|upper|low|high|lo|hi|lwr|upr|[lu]c[il]|ci|min|max|bound|fitted|predicted|residuals?"
    "|length|recruits|recruitment|recr|proportion|percent|pct|share|fraction"
    r"|(harvest|exploitation)[\W_]*rate|mean[\W_]*(weight|age|size)"
)
_NOT_FISH = _any_of(
    "effort|vessels?|boats?|fishers|trips|days|hours|hooks|samples?|stations|tows|hauls|n|records"
    "|temp|temperature|sst|depth|f|fbar|ssb|code|id"
)


def heading_of(name: str) -> str:
    """A name has its file's in front if another file has the same heading."""
    return name.rpartition(":")[2].lower()


def role_of(heading: str) -> Role | None:
    if ERROR.search(heading):
        return "error"
    if _SOMETHING_ELSE.search(heading.removeprefix("value")) or re.search("[$€£¥%]", heading):
        return "other"
    if RATE.search(heading):
        counts = re.search(
            r"^(n|no|number)[\W_]|(stations|tows|hauls|samples|days|effort)$", heading
        )
        return "other" if counts and not re.search("per|/", heading) else "index"
    if CATCH.search(heading):
        return "other" if "effort" in heading else "catch"
    return "other" if _NOT_FISH.search(heading) else None


def stem_of(name: str) -> str:
    """What an index and its errors have in common."""
    return re.sub(r"[\W_]+", "", ERROR.sub(" ", heading_of(name)))
