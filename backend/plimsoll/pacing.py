"""Long loops pause here, so that whoever runs them can wait, stop them or follow their progress."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count

# Given how much of the present task is done, from 0 to 1, if that is known. It may raise.
Pacer = Callable[[float | None], None]

_pacer: ContextVar[Pacer | None] = ContextVar("pacer", default=None)


def checkpoint(progress: float | None = None) -> None:
    """Call it every few milliseconds, at a point where the work can be abandoned."""
    if pacer := _pacer.get():
        pacer(progress)


@contextmanager
def paced_by(pacer: Pacer) -> Iterator[None]:
    token = _pacer.set(pacer)
    try:
        yield
    finally:
        _pacer.reset(token)


def countdown(usual_steps: int) -> Callable[[], None]:
    """A checkpoint for a search of unknown length. It passes a half at `usual_steps`."""
    steps = count(1)
    return lambda: checkpoint(1 - usual_steps / (usual_steps + next(steps)))


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Progress inside it counts as this stretch of the whole."""
    outer = _pacer.get() or (lambda _: None)
    outer(start)
    with paced_by(lambda done: outer(None if done is None else start + done * (end - start))):
        yield
