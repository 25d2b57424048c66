"""Installs Plimsoll away from the checkout, without the network."""

import shutil
import subprocess
import sys

from tests.support import REPOSITORY


def copy_from_checkout(names, destination):
    destination.mkdir()
    for name in names:
        source = REPOSITORY / name
        (shutil.copytree if source.is_dir() else shutil.copy)(source, destination / name)
    return destination


def install(requirement, target):
    """Install into `target`; return the `plimsoll` command and the environment that selects it.

    The libraries are borrowed from the test environment, which saves a download.
    """
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", *offline]
    subprocess.run([*pip, "--target", target, requirement], check=True)
    return str(target / "bin" / "plimsoll"), {"PYTHONPATH": str(target)}
