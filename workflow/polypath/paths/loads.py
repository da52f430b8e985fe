"""Paths once round the cell: the beads along them, and the load that they put on each bond."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.network.build import Network
from polypath.paths.unrolled import Routes


@dataclass(frozen=True, eq=False)
class Spanning:
    """What the paths from each vertex to its own next image have in common."""

    loads: NDArray  # for each bond, how many nodes' paths use it
    shortest: list[NDArray]  # half-bonds along the shortest distinct paths, shortest first


def half_bonds(network: Network, route: NDArray) -> NDArray:
    """The half-bonds along a route of half-edges."""
    pieces = [np.zeros(0, int)]
    for half in route:
        along = network.halves[network.bounds[half >> 1] : network.bounds[(half >> 1) + 1]]
        pieces.append(along[::-1] ^ 1 if half & 1 else along)
    return np.concatenate(pieces)


def route_beads(network: Network, halves: NDArray) -> NDArray:
    """Indices of the beads along a run of half-bonds."""
    return network.beads.bonds.ravel()[np.append(halves, halves[-1] ^ 1)]


def spanning_paths(network: Network, routes: Routes, keep: int) -> Spanning:
    """Sum up the routes from every vertex. Of several equally short paths, one is counted."""
    graph = network.graph
    used = [np.zeros(0, int), *(routes.halves[node] for node in np.flatnonzero(graph.is_node))]
    edge_loads = np.bincount(np.concatenate(used) >> 1, minlength=len(graph.edges))
    loads = np.zeros(len(network.beads.bonds), int)
    loads[network.halves >> 1] = np.repeat(edge_loads, graph.weights)
    distinct: dict[bytes, NDArray] = {}
    for vertex in np.argsort(routes.lengths, kind="stable"):
        if routes.lengths[vertex] > 0 and len(distinct) < keep:
            route = routes.halves[vertex]
            distinct.setdefault(np.sort(route >> 1).tobytes(), route)
    return Spanning(loads, [half_bonds(network, route) for route in distinct.values()])
