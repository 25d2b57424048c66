"""Plimsoll: test harvest control rules together. `plimsoll.public` lists the Python API."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plimsoll.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        # Late, so that a plug-in can import plimsoll.extend before the rules are listed.
        is_submodule = name.isidentifier() and find_spec(f"plimsoll.{name}")
        if is_submodule or (name.startswith("__") and name not in ("__all__", "__version__")):
            raise AttributeError(name)
        found = globals()[name] = getattr(import_module("plimsoll.public"), name)
        return found

    def __dir__() -> list[str]:
        return import_module("plimsoll.public").__all__
