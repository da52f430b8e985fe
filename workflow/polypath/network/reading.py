"""The reading options: everything that a user can say about how files become networks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from polypath.base.options import choice, option
from polypath.formats.options import FileOptions

Types = Sequence[int | str]
RULES = ("auto", "molecule", "junctions")
NODES = ("crosslinks", "branch")


def marked_types(what: str, meaning: str) -> Any:
    """The option that names the bond or atom types of cross-links."""
    return option(
        (),
        f"--crosslink-{what}-type",
        {"type": "array", "items": {"type": ["integer", "string"], "minimum": 1}},
        action="append",
        metavar="TYPE",
        help=f"{what}s of this type (number or label) {meaning}; repeatable",
    )


@dataclass(frozen=True)
class Reading(FileOptions):
    """The reading options. `describe` tells what was decided without them."""

    crosslinks: str = choice(
        RULES, "--crosslinks", "cross-links are the bonds between molecule ids, or the junctions"
    )
    crosslink_bond_types: Types = marked_types("bond", "are cross-links")
    crosslink_atom_types: Types = marked_types("atom", "are the cross-linked beads")
    nodes: str = choice(
        NODES, "--nodes", "where paths start and end: cross-linked beads, or beads with 3+ bonds"
    )
    sigma: float | None = option(
        None,
        "--sigma",
        {"type": ["number", "null"], "exclusiveMinimum": 0},
        type=float,
        help="bead size in the file's units (default: rms bond / 0.965)",
    )
