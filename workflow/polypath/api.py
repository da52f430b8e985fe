"""The public ways in to a network."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from polypath.formats.load import snapshots
from polypath.network.build import Network, build_network
from polypath.network.marking import Rule

if TYPE_CHECKING:
    import pandas as pd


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


def shortest_paths(
    network: Network, offsets: Sequence[float] = (1.0,), *, axis: str = "x", threads: int = 1
) -> "pd.DataFrame":
    """Exact path lengths from every node: columns source, target (atom ids), offset, length.

    The target is the node nearest to the source moved by `offset` cell vectors. The length
    counts bonds, and is missing where there is no path.
    """
    from polypath.network.paths import path_table

    return path_table(network.graph, offsets, axis, threads)
