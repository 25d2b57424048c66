"""Keeps SQLite's files private, and clear of what has been deleted."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

# Writers wait for as long as this does.
_WAIT_FOR_READERS_SECONDS = 1


def keep_private(file: Path) -> None:
    """SQLite gives its log the same mode. An existing file is not opened: that drops its locks."""
    if not file.exists():
        file.touch(mode=0o600)
    for end in ("", "-wal", "-shm"):
        # It may be absent, or belong to another user.
        with suppress(OSError):
            each = Path(f"{file}{end}")
            each.chmod(each.stat().st_mode & 0o700)


def scrub(file: Path, rewrite: bool = False) -> bool:
    """Empties the log into the file, where deleted text is zeroed. False if that must wait."""
    try:
        with closing(sqlite3.connect(file, timeout=_WAIT_FOR_READERS_SECONDS)) as connection:
            connection.execute("PRAGMA checkpoint_fullfsync = ON")
            if rewrite:
                connection.execute("VACUUM")
            return not connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
    except sqlite3.Error:
        return False
