"""The entries of a config that name a user's files."""

from typing import Any

from polypath.base.options import picked
from polypath.network.reading import Reading


def reading(entry: dict[str, Any]) -> dict[str, Any]:
    """The options of `read_network` in a config entry."""
    return picked(Reading, entry)


def entry_files(entry: dict[str, Any]) -> list[str]:
    """The files that a config entry names."""
    topology = [entry["topology"]] if "topology" in entry else []
    return [*(entry.get("files") or [entry["path"]]), *topology]
