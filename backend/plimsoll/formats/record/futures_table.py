"""Every statistic and risk in every future, as tidy CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice

from plimsoll.evaluation.scorecard import Scores

_ROWS_A_CHUNK = 200
_LIKE_A_FORMULA = re.compile(r"\s*[=+\-@]")


def as_text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{text}" if _LIKE_A_FORMULA.match(text) else text


def write_futures(
    scores: Mapping[str, Scores], measures: Sequence[str], models: Sequence[str]
) -> Iterator[bytes]:
    """In chunks. The byte-order mark makes Excel read it as UTF-8."""
    heading = ["candidate", "future", "model", "replicate", "weight", *map(as_text, measures)]
    yield _lines([heading]).encode("utf-8-sig")
    rows = _rows(scores, models)
    while chunk := _lines(islice(rows, _ROWS_A_CHUNK)):
        yield chunk.encode()


def _rows(scores: Mapping[str, Scores], models: Sequence[str]) -> Iterator[list[object]]:
    for name, each in scores.items():
        replicates = len(each.weights) // len(models)
        for future, weight in enumerate(each.weights.tolist()):
            model, replicate = divmod(future, replicates)
            values = (f"{value:.10g}" for value in each.values[:, future].tolist())
            yield [
                as_text(name),
                future + 1,
                as_text(models[model]),
                replicate + 1,
                weight,
                *values,
            ]


def _lines(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()
