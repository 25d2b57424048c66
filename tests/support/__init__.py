"""Servers, databases and checks that the tests share."""

from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
# Published data that cannot be redistributed. Tests that read it skip where it is absent.
SHARED = REPOSITORY.parent / "shared"
