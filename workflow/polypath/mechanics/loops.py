"""The closed loops of a periodic network, each of which is a point: its winding over its length.

A loop is taut under the gradient F when |F w| = l, so that only the corners of the convex hull
of the points w / l matter. The corner farthest along a direction is a maximum cycle ratio.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.cell import spatial_order
from polypath.mechanics.cycles import STOP, best_cycle
from polypath.network.bead_graph import adjacency, directions, pieces_and_windings, renumbered
from polypath.network.network import Network

NEARBY = 0.5  # the cosine between two directions whose policies are alike
RANK_NOISE = 1e-12  # of the greatest eigenvalue: what arithmetic leaves of a zero


@dataclass(frozen=True, eq=False)
class Loop:
    """A closed loop. Lengths are in the file's units."""

    route: NDArray  # half-edges of the graph (2 edge + backward), in order
    winding: NDArray  # in cell vectors
    vector: NDArray  # from any of its beads to that bead's image at the other end
    length: float  # taut

    @property
    def point(self) -> NDArray:
        """w / l."""
        return self.vector / self.length

    def reversed(self) -> "Loop":
        """The same loop, walked the other way."""
        return Loop(self.route[::-1] ^ 1, -self.winding, -self.vector, self.length)


class Loops:
    """The loops among some edges of a network, which must be connected."""

    def __init__(self, network: Network, edges: NDArray, lengths: NDArray) -> None:
        graph = network.graph
        self.graph = graph
        ends = graph.edges[edges]
        vertices = np.flatnonzero(np.bincount(ends.ravel()))
        vertices = vertices[spatial_order(graph.fractional[vertices])]
        rank = np.empty(len(graph.ids), np.int64)
        rank[vertices] = np.arange(len(vertices))
        near = np.argsort(rank[ends[:, 0]], kind="stable")  # edges too go in spatial order
        edges = edges[near]
        pairs = rank[ends[near]]
        places = graph.fractional[vertices]
        shifts = graph.shifts[edges].astype(np.int32)
        self.starts, halves = adjacency(len(vertices), pairs)
        self.heads = pairs.ravel()[halves ^ 1].astype(np.int32)
        self.halves = renumbered(halves, edges)
        chords = (places[pairs[:, 1]] + shifts - places[pairs[:, 0]]) @ graph.cell
        self.chords = chords[halves >> 1] * directions(halves)[:, None]
        self.arcs = np.stack([np.zeros(len(halves)), lengths[self.halves >> 1]], axis=1)
        windings = pieces_and_windings(len(vertices), pairs, shifts)[1].astype(float)
        # Orthonormal rows that span all windings: fewer than three for a sheet or a fibre.
        weights, axes = np.linalg.eigh(windings.T @ windings)
        spanned = axes.T[weights > RANK_NOISE * weights.max()]
        self.span = np.linalg.qr((spanned @ graph.cell).T)[0].T
        self.found: list[Loop] = []
        self.policies: list[tuple[NDArray, NDArray]] = []

    def farthest(self, direction: NDArray) -> float:
        """The greatest w . direction / l of any loop, for a unit vector; it joins `found`."""
        known = max((abs(loop.point @ direction) for loop in self.found), default=0.0)
        policy = np.full(len(self.starts) - 1, STOP, np.int32)
        if self.policies:  # that of a nearby direction is nearly right
            near, guess = max(self.policies, key=lambda pair: pair[0] @ direction)
            if near @ direction > NEARBY:
                policy = guess.copy()
        self.arcs[:, 0] = self.chords @ direction
        ratio, cycle = best_cycle(self.starts, self.heads, self.arcs, policy, known)
        self.policies.append((direction, policy))
        route = self.halves[cycle]
        winding = directions(route) @ self.graph.shifts[route >> 1]
        if winding.any():
            length = float(self.arcs[cycle, 1].sum())
            self.found.append(Loop(route, winding, winding @ self.graph.cell, length))
        return ratio


def spanning_loops(network: Network) -> Iterator[Loops]:
    """The loops of each piece that spans the cell, in the order of the pieces' numbers."""
    if not network.pieces.count:
        return
    lengths = np.add.reduceat(network.taut[network.halves >> 1], network.bounds[:-1])
    first_beads = network.beads.bonds.ravel()[network.halves[network.bounds[:-1]]]
    piece = network.pieces.spanning[first_beads]
    order = np.argsort(piece, kind="stable")
    for edges in np.split(order, np.cumsum(np.bincount(piece))[:-1])[1:]:
        yield Loops(network, edges, lengths)
