"""Contracting the strands of a network to the edges of its graph."""

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import Beads
from polypath.base.cell import wrap
from polypath.network.bead_graph import directions, peel, renumbered, run_ends, runs
from polypath.network.graph import Graph
from polypath.network.marking import Marking, bare_junctions


def contract(
    beads: Beads,
    marking: Marking,
    nodes: NDArray,
    shifts: NDArray,
    sigma: float,
    segments: NDArray | None = None,
) -> tuple[Graph, NDArray, NDArray]:
    """The graph, and the half-bonds along each of its edges. `shifts` is by bond, and so is
    `segments`, the steps that each adds to a path, if not one."""
    core = np.flatnonzero(~peel(beads.bonds, nodes, len(nodes)))
    order, bounds = runs(beads.bonds[core], nodes)
    halves = renumbered(order, core)
    bond = halves >> 1
    pairs = run_ends(beads.bonds, halves, bounds)
    is_vertex = nodes.copy()
    is_vertex[pairs] = True
    signed = shifts[bond] * directions(halves)[:, None].astype(np.int32)
    is_link = np.logical_or.reduceat(marking.links[bond], bounds[:-1])
    weights = np.diff(bounds)
    if segments is not None:
        weights = np.add.reduceat(segments[bond], bounds[:-1])
    graph = Graph(
        ids=beads.ids[is_vertex],
        fractional=wrap(beads.positions[is_vertex], beads.cell, beads.origin),
        is_node=nodes[is_vertex],
        edges=(np.cumsum(is_vertex) - 1)[pairs],
        weights=weights,
        shifts=np.add.reduceat(signed, bounds[:-1], dtype=np.int64),
        is_link=is_link,
        cell=beads.cell,
        sigma=sigma,
        crosslinks=int(marking.links.sum() + bare_junctions(beads, marking).sum()),
        strands=weights[~is_link & nodes[pairs].all(axis=1)],
    )
    return graph, halves, bounds
