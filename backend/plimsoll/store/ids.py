"""Ids that cannot be guessed, since knowing one is the only permission there is."""

import re
import secrets

_ID_BYTES = 16
_POSSIBLE_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")


def new_id() -> str:
    # Hexadecimal, because chat programs cut a final - or _ off a link.
    return secrets.token_hex(_ID_BYTES)


def could_be_id(text: str) -> bool:
    """False for text that PostgreSQL would refuse to look up, such as a NUL."""
    return _POSSIBLE_ID.fullmatch(text) is not None
