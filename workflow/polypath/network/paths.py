"""Shortest paths from every node, at given offsets along a cell vector."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.cell import AXES, nearest_images
from polypath.errors import require
from polypath.jit import Progress
from polypath.network.graph import Graph
from polypath.network.unrolled import Unrolled

MAX_OFFSET = 20
Queries = tuple[NDArray, NDArray, NDArray]


def axis_index(axis: str) -> int:
    """0, 1 or 2 for x, y or z."""
    require(axis in tuple(AXES), f"axis must be x, y or z, not {axis!r}")
    return AXES.index(axis)


def check_offsets(offsets: Sequence[float]) -> None:
    """Offsets are fractions of a cell vector."""
    require(len(offsets), "give at least one offset")
    for offset in offsets:
        sound = 0 < offset <= MAX_OFFSET
        require(sound, f"an offset must be above 0 and at most {MAX_OFFSET} cells, not {offset}")


def find_targets(graph: Graph, axis: int, offset: float, stride: int = 1) -> Queries:
    """Every `stride`-th node, the node nearest its offset point, and how many cells on that is."""
    nodes = np.flatnonzero(graph.is_node)
    sources = nodes[::stride]
    if offset == round(offset) or not len(nodes):
        return sources, sources, np.full(len(sources), round(offset))
    points = graph.fractional[sources] + offset * np.eye(3)[axis]
    nearest, shifts = nearest_images(graph.fractional[nodes], points, graph.cell)
    return sources, nodes[nearest], shifts[:, axis].astype(int)


def length_table(
    graph: Graph, offsets: Sequence[float], asked: Sequence[Queries], lengths: NDArray
) -> pd.DataFrame:
    """A row for each node and offset: source, target, offset, length (missing if no path)."""
    sources, targets, _ = (np.concatenate(column) for column in zip(*asked, strict=True))
    return pd.DataFrame(
        {
            "source": graph.ids[sources],
            "target": graph.ids[targets],
            "offset": np.repeat(np.asarray(offsets, float), graph.is_node.sum()),
            "length": pd.arrays.IntegerArray(lengths, lengths < 0),
        }
    )


def path_table(
    graph: Graph,
    offsets: Sequence[float] = (1.0,),
    axis: str = "x",
    threads: int = 1,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """The length of the shortest path from every node, at each offset."""
    check_offsets(offsets)
    index = axis_index(axis)
    asked = [find_targets(graph, index, offset) for offset in offsets]
    lengths = [np.zeros(0, int)]
    if graph.is_node.any():
        unrolled = Unrolled(graph, index, math.ceil(max(offsets)), threads)
        lengths = [unrolled.routes(*ask, progress=progress).lengths for ask in asked]
    return length_table(graph, offsets, asked, np.concatenate(lengths))
