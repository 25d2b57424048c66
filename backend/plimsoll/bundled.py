"""Finds the folders that ship with the package but live beside it in the repository."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent


def bundled_folder(name: Literal["frontend", "migrations"]) -> Path:
    """The folder inside the installed wheel, or the live one at the root of a checkout."""
    for folder in (_PACKAGE / "_bundled" / name, _PACKAGE.parent.parent / name):
        if folder.is_dir():
            return folder
    raise FileNotFoundError(f"This installation has no {name} folder. Install Plimsoll again.")
