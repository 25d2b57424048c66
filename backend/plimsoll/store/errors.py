"""The one failure that callers of the store need to handle."""


class StoreUnavailable(Exception):
    """The database cannot be used. The message says why, and never holds the password."""
