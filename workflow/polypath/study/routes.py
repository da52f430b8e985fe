"""Example paths through a network, bead by bead."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from polypath.base.cell import AXES
from polypath.base.errors import require
from polypath.network.build import Network
from polypath.paths.lengths import find_targets
from polypath.paths.loads import half_bonds
from polypath.paths.unrolled import Unrolled

CANDIDATES = 101


def example_routes(network: Network, axis: str, offsets: Sequence[float]) -> pd.DataFrame:
    """Paths at each offset from one typical source, in sigma, with that source at the origin."""
    graph, index = network.graph, AXES.index(axis)
    require(graph.is_node.any(), f"{network.beads.source}: there are no cross-links")
    unrolled = Unrolled(graph, index, math.ceil(max(offsets)))
    stride = max(1, int(graph.is_node.sum()) // CANDIDATES)
    routes = [
        unrolled.routes(*ask, keep=True) for ask in find_targets(graph, index, offsets, stride)
    ]
    joined = np.flatnonzero(np.all([found.lengths >= 0 for found in routes], axis=0))
    require(len(joined), f"{network.beads.source}: no path spans the cell along {axis}")
    typical = joined[np.argsort(routes[-1].lengths[joined], kind="stable")[len(joined) // 2]]
    frame = np.linalg.qr(np.roll(graph.cell, -index, axis=0).T)
    turn = frame.Q * np.sign(np.diag(frame.R))
    parts = []
    for offset, found in zip(offsets, routes, strict=True):
        halves = half_bonds(network, found.halves[typical])
        steps = network.steps(halves) @ turn / graph.sigma
        trail = np.vstack([np.zeros(3), steps]).cumsum(axis=0)
        sides = {
            "cell_along": abs(frame.R[0, 0]) / graph.sigma,
            "cell_across": abs(frame.R[1, 1]) / graph.sigma,
        }
        parts.append(
            pd.DataFrame({"offset": offset, "along": trail[:, 0], "across": trail[:, 1]} | sides)
        )
    return pd.concat(parts)
