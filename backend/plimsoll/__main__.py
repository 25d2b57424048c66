"""`python -m plimsoll`, the same as the `plimsoll` command."""

from plimsoll.cli import app

if __name__ == "__main__":
    app(prog_name="plimsoll")
