"""Users' own fisheries: saved once, never listed, and reached only by their link."""

from contextlib import suppress

from plimsoll.errors import NotFoundError
from plimsoll.services.library import Definition, FisheryFile, checked_fishery, file_of
from plimsoll.services.shelf import Link, Shelf
from plimsoll.store.errors import StoreUnavailable


class OwnFisheries:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf

    def save(self, file: FisheryFile, token: str | None = None) -> Link:
        """Saving the same fishery again gives the same link."""
        fishery = checked_fishery(file.definition)
        return self._shelf.put(fishery.name, file_of(fishery).model_dump(), fishery.id, token)

    def check_kept(self, fishery_id: str) -> None:
        # Simulations go on while the database is away.
        with suppress(StoreUnavailable):
            self._shelf.check_kept(fishery_id)

    def definition(self, fishery_id: str) -> Definition | None:
        with suppress(NotFoundError):
            definition: Definition = self._shelf.get(fishery_id)["definition"]
            return definition
        return None
