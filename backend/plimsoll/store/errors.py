"""The failures that callers of the store need to handle."""


class StoreUnavailable(Exception):
    """The database cannot be used. The message says why, and never holds the password."""


class StoreFull(StoreUnavailable):
    """Nothing more can be stored. The message names no address, so a visitor may see it."""
