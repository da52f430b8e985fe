"""From a file to its network, in one call."""

from collections.abc import Sequence
from typing import Any

from polypath.formats.load import snapshots
from polypath.network.build import Network, build_network
from polypath.network.marking import Rule


def read_network(
    source: Any,
    *,
    atom_style: str | None = None,
    topology: Any = None,
    crosslinks: str = "auto",
    crosslink_bond_types: Sequence[int | str] = (),
    crosslink_atom_types: Sequence[int | str] = (),
    nodes: str = "crosslinks",
    sigma: float | None = None,
) -> Network:
    """The network in a file (a trajectory's first frame), or in an MDAnalysis Universe.

    The options are those of the command line; `describe` tells what was decided without them.
    """
    rule = Rule(crosslinks, crosslink_bond_types, crosslink_atom_types)
    return build_network(next(snapshots(source, atom_style, topology)), rule, nodes, sigma)
