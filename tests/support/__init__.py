"""Servers, databases and checks that the tests share."""

from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
