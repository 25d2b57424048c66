#!/usr/bin/env python3
"""Set up Plimsoll in .venv, then start it.

python3 run.py [OPTIONS]       serve; OPTIONS are --host, --port and --workers
python3 run.py test [OPTIONS]  run the tests; OPTIONS go to pytest
python3 run.py install         only set up, with the test and lint tools

The first run needs the internet. Later ones do not, until the dependencies change.
"""

# Standard library only, and syntax that Python 3.6 can read far enough to be told it is too old.
import hashlib
import os
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def require_recent_python() -> None:
    if sys.version_info[:2] < OLDEST_PYTHON:
        sys.exit(
            "Plimsoll needs Python {}.{} or newer, and this is Python {}.{}. Install a newer one "
            "from python.org and run this again.".format(*OLDEST_PYTHON, *sys.version_info[:2])
        )


def environment_works() -> bool:
    """False if it is missing or half made, or its Python has been removed or upgraded."""
    try:
        return subprocess.call([PYTHON, "-c", "import pip"], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def create_environment() -> None:
    print(f"Making a Python environment in {ENVIRONMENT}", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
        sys.exit(
            "The environment could not be made. Check that this folder can be written to. "
            "On Debian or Ubuntu, install the python3-venv package first."
        )


def fingerprint() -> str:
    """What an installation depends on. It points at this folder, so moving the folder counts."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("pyproject.toml", "constraints.txt"):
        digest.update((ROOT / name).read_bytes())
    return digest.hexdigest()


def install(*extras: str) -> None:
    """Install Plimsoll with these extras, unless that is already done."""
    if not environment_works():
        create_environment()
    current = fingerprint()
    stamps = [ENVIRONMENT / f"installed-{part}" for part in ("plimsoll", *extras)]
    if all(stamp.is_file() and stamp.read_text() == current for stamp in stamps):
        return
    print("Installing Plimsoll and the libraries it needs. This takes a minute or two.", flush=True)
    project = f".[{','.join(extras)}]" if extras else "."
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--constraint", "constraints.txt", "--editable", project], cwd=ROOT):
        sys.exit(
            "The installation failed; pip's message is above. This step needs the internet, "
            "so check the connection and run this again."
        )
    for stamp in stamps:
        stamp.write_text(current)


def hand_over(module: str, *arguments: str) -> None:
    """Become the module, so that Ctrl+C and the exit code are its own."""
    command = [PYTHON, "-m", module, *arguments]
    if os.name == "nt":  # Windows has no true exec.
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def main(*arguments: str) -> None:
    require_recent_python()
    action = arguments[0] if arguments else None
    if action in ("-h", "--help"):
        print(__doc__)
    elif action == "install":
        install("test", "lint")
    elif action == "test":
        install("test")
        os.chdir(ROOT)
        hand_over("pytest", *arguments[1:])
    else:
        install()
        hand_over("plimsoll", "serve", *(arguments[1:] if action == "serve" else arguments))


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
