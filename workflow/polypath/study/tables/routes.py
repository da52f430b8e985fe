"""routes.csv and detours.csv: example paths through a network, bead by bead."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.base.cell import AXES
from polypath.base.errors import require
from polypath.network.bead_graph import renumbered
from polypath.network.graph import Graph
from polypath.network.network import Network
from polypath.paths.lengths import Queries, find_targets
from polypath.paths.loads import half_bonds
from polypath.paths.unrolled import Unrolled

CANDIDATES = 101
DETOURS = 3
TRIES = 12  # for them, since many end on another image of the target, to one side


def projected(network: Network, axis: int, offset: float, halves: NDArray) -> pd.DataFrame:
    """A path's beads in sigma, along the axis and across it, with its source at the origin."""
    graph = network.graph
    frame = np.linalg.qr(np.roll(graph.cell, -axis, axis=0).T)
    turn = frame.Q * np.sign(np.diag(frame.R))
    steps = network.steps(half_bonds(network, halves)) @ turn / graph.sigma
    trail = np.vstack([np.zeros(3), steps]).cumsum(axis=0)
    along, across = np.abs(np.diag(frame.R)[:2]) / graph.sigma
    places = {"offset": offset, "along": trail[:, 0], "across": trail[:, 1]}
    return pd.DataFrame(places | {"cell_along": along, "cell_across": across})


def detours(
    graph: Graph, axis: int, reach: int, ask: Queries, halves: NDArray
) -> Iterator[NDArray]:
    """Other paths between a path's ends: each the shortest that avoids the middle half of
    every one before it."""
    kept = np.arange(len(graph.edges))
    for _ in range(TRIES):
        quarter = len(halves) // 4
        middle_edges = halves[quarter : len(halves) - quarter] >> 1
        kept = np.setdiff1d(kept, middle_edges)
        cut = replace(
            graph, edges=graph.edges[kept], weights=graph.weights[kept], shifts=graph.shifts[kept]
        )
        found = Unrolled(cut, axis, reach).routes(*ask, keep=True)
        if found.lengths[0] <= 0:
            return
        halves = renumbered(found.halves[0], kept)
        yield halves


def example_routes(
    network: Network, axis: str, offsets: Sequence[float]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The shortest path at each offset from one typical source, and longer ones at the last."""
    graph = network.graph
    index = AXES.index(axis)
    reach = math.ceil(max(offsets))
    require(graph.is_node.any(), f"{network.beads.source}: there are no cross-links")
    unrolled = Unrolled(graph, index, reach)
    asked = find_targets(graph, index, offsets, max(1, int(graph.is_node.sum()) // CANDIDATES))
    routes = [unrolled.routes(*ask, keep=True) for ask in asked]
    joined = np.flatnonzero(np.all([found.lengths >= 0 for found in routes], axis=0))
    require(len(joined), f"{network.beads.source}: no path spans the cell along {axis}")
    typical = joined[np.argsort(routes[-1].lengths[joined], kind="stable")[len(joined) // 2]]
    shortest = [
        projected(network, index, offset, found.halves[typical])
        for offset, found in zip(offsets, routes, strict=True)
    ]
    source, target, cells = (column[[typical]] for column in asked[-1])
    others = detours(graph, index, reach, (source, target, cells), routes[-1].halves[typical])
    span = network.steps(half_bonds(network, routes[-1].halves[typical])).sum(axis=0)
    alike = (
        halves
        for halves in others
        if np.allclose(network.steps(half_bonds(network, halves)).sum(axis=0), span, atol=1e-6)
    )
    longer = [
        projected(network, index, offsets[-1], halves).assign(part=part)
        for part, halves in enumerate(islice(alike, DETOURS))
    ]
    return pd.concat(shortest), pd.concat(longer or [shortest[0][:0].assign(part=0)])
